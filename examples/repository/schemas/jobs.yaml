type: object
required: [jobs]
additionalProperties: false
properties:
  jobs:
    type: object
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        run: { type: string }
        strategy:
          type: object
          additionalProperties: false
          properties:
            matrix: { type: object }
            fail-fast: { type: boolean }
