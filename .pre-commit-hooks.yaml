- id: pathmend-check
  name: pathmend check
  description: Checks config files against their schemas.
  entry: pathmend check --hook
  language: node
  types: [text]
  require_serial: true
- id: pathmend-fix
  name: pathmend fix
  description: Applies the safe fixes to config files, and lists the issues that remain.
  entry: pathmend fix --write --hook
  language: node
  types: [text]
  require_serial: true
