type: object
additionalProperties: false
properties:
  locale: { type: string }
  retries: { type: integer }
