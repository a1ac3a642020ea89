name: api
dependencies:
  zod: ^4.1.0
