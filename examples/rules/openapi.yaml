openapi: 3.1.0
paths:
  /notes:
    get:
      parameters:
        - name: page
          in: query
          schema:
            type: integer # from 1
            nullable: true
components:
  schemas:
    Column:
      type: object
      nullable: true
      properties:
        # Shown in the header
        title:
          type: string # plain text
          nullable: true
      example:
        # Data, not a schema
        type: string
        nullable: true
