name: web
dependencies:
  react: ^19.0.0
  zod: ^4.1.0
