# A library should not cap its dependencies. In this folder, try: pathmend fix --diff .
version: 1
catalog: none
rules:
  - &uncapped
    id: no-caret
    files: pyproject.toml
    each: tool.poetry.**[?key(@) in ["dependencies", "dev-dependencies"]].*
    assert: '!search(@, "\\^")'
    message: ${@} has an upper bound
    fix:
      - { op: set, path: "@", value: '${replace(@, "\\^\\s*", ">=")}' }
  # The same in a table of options, or in a list of them.
  - <<: *uncapped
    id: no-caret-in-table
    each: tool.poetry.**[?key(@) in ["dependencies", "dev-dependencies"]].*.**.version
