version: 1
catalog: schemas/catalog.json # in place of SchemaStore's, so that nothing need be downloaded
schemas:
  services/*.yaml: schemas/service.yaml
ignore:
  - schemas
