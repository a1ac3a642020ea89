$schema: https://json-schema.org/draft/2020-12/schema
type: object
required: [version, server, log]
additionalProperties: false
properties:
  version: { type: string }
  server:
    type: object
    required: [port]
    additionalProperties: false
    properties:
      port: { type: integer, minimum: 1, maximum: 65535 }
      maxConnections: { type: integer, minimum: 1 }
  log:
    type: object
    required: [level, format]
    additionalProperties: false
    properties:
      level: { enum: [debug, info, warn, error] }
      format: { enum: [json, text], default: json }
