# pnpm reads this in place of package.json, which cannot have comments.
dependencies:
  zod: ^4.1.0 # checks the orders
devDependencies:
  zod: ^4.0.0
  vitest: ^3.2.0 # for the tests
