type: object
required: [name]
additionalProperties: false
properties:
  name: { type: string }
  port: { type: integer }
  replicas: { type: integer, minimum: 1 }
