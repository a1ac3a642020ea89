# yaml-language-server: $schema=app.schema.yaml
version: 1.10 # the image's tag
server:
  port: "8080" # behind the proxy
  max_connections: 200
log:
  level: WARN # quiet in production
