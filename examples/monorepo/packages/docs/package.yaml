name: docs
devDependencies:
  zod: ^3.23.0 # for the examples
