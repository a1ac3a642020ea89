openapi: 3.1.0
paths:
  /orders:
    get:
      responses:
        "200": { $ref: "#/components/responses/Orders" }
        "404": { $ref: "errors.yaml#/NotFuond" } # shared with other services
components:
  responses:
    Orders:
      description: The open orders
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Orders" }
