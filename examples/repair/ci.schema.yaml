type: object
additionalProperties: false
properties:
  strategy:
    properties:
      matrix: { type: object }
  steps:
    type: array
    items:
      required: [run]
      properties: { name: { type: string }, run: { type: string } }
