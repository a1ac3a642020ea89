# yaml-language-server: $schema=ci.schema.yaml
matrix: { node: [20, 22] } # oldest first
steps:
  - name: Test
  - run: npm test # with coverage
