# The main changes from version 1 of golangci-lint's config to version 2, with every comment kept.
# In this folder, try: pathmend fix --diff .
version: 1
catalog: none
rules:
  - id: default-none
    files: &golangci .golangci.{yaml,yml}
    each: linters.disable-all
    assert: "@ != true"
    message: is now default
    fix:
      - { op: move, path: "@", to: linters.default }
      - { op: set, path: linters.default, value: none }
  - id: default-all
    files: *golangci
    each: linters.enable-all
    assert: "@ != true"
    message: is now default
    fix:
      - { op: move, path: "@", to: linters.default }
      - { op: set, path: linters.default, value: all }

  # Formatters and their settings have a section of their own.
  - id: formatters
    files: *golangci
    each: linters.enable[?@ in ["gci", "gofmt", "gofumpt", "goimports"]]
    message: ${@} is a formatter
    fix:
      - { op: move, path: "@", to: formatters.enable.- }
  - id: formatter-settings
    files: *golangci
    each: linters.settings[?key(@) in ["gci", "gofmt", "gofumpt", "goimports"]]
    message: belongs in formatters.settings
    fix:
      - { op: move, path: "@", to: "formatters.settings[key(@)]" }
  - id: linter-settings
    files: *golangci
    each: linters-settings
    message: is now linters.settings
    fix:
      - { op: move, path: "@", to: linters.settings }

  # Linters and options with a new name.
  - id: staticcheck
    files: *golangci
    each: linters.enable[?@ in ["gosimple", "stylecheck", "megacheck"]]
    message: ${@} is now part of staticcheck
    fix:
      - { op: set, path: "@", value: staticcheck }
  - id: listed-once
    files: *golangci
    each: linters.enable.*
    unique: true
    fix:
      - { op: delete, path: "@" }
  - id: short-names
    files: *golangci
    each: linters.**[?key(@) in ["enable", "disable", "linters"]][?@ in ["goerr113", "gomnd"]]
    message: ${@} has lost its prefix
    fix:
      - { op: set, path: "@", value: '${replace(@, "^go", "")}' }
  - id: ignore-rules
    files: *golangci
    each: linters.settings.misspell.ignore-words
    message: is now ignore-rules
    fix:
      - { op: move, path: "@", to: linters.settings.misspell.ignore-rules }
  - id: local-prefixes
    files: *golangci
    each: formatters.settings.goimports.local-prefixes
    assert: type(@) != "string"
    message: is now a list
    fix:
      - { op: set, path: "@", value: '${split(@, ",")}' }
  - id: default-severity
    files: *golangci
    each: severity.default-severity
    message: is now default
    fix:
      - { op: move, path: "@", to: severity.default }

  # What is excluded is now said under linters.
  - id: exclusion-rules
    files: *golangci
    each: issues.exclude-rules
    message: is now linters.exclusions.rules
    fix:
      - { op: move, path: "@", to: linters.exclusions.rules }
  - id: exclusion-dirs
    files: *golangci
    each: issues.exclude-dirs
    message: is now linters.exclusions.paths
    fix:
      - { op: move, path: "@", to: linters.exclusions.paths }
  - id: exclusion-files
    files: *golangci
    when: "!issues.exclude-dirs"
    each: issues.exclude-files.*
    message: belongs in linters.exclusions.paths
    fix:
      - { op: move, path: "@", to: linters.exclusions.paths.- }
  - id: exclusion-files-left
    files: *golangci
    each: issues.exclude-files
    assert: count(@.*) > 0
    message: is obsolete
    fix:
      - { op: delete, path: "@" }
  - id: exclusion-generated
    files: *golangci
    each: issues.exclude-generated
    message: is now linters.exclusions.generated
    fix:
      - { op: move, path: "@", to: linters.exclusions.generated }
  - id: no-presets
    files: *golangci
    each: issues.exclude-use-default
    assert: "@ != false"
    message: is now linters.exclusions.presets
    fix:
      - { op: move, path: "@", to: linters.exclusions.presets }
      - { op: set, path: linters.exclusions.presets, value: [] }
  - id: usual-presets
    files: *golangci
    each: issues.exclude-use-default
    assert: "@ != true"
    message: is now linters.exclusions.presets
    fix:
      - { op: move, path: "@", to: linters.exclusions.presets }
      - op: set
        path: linters.exclusions.presets
        value: &presets [comments, common-false-positives, legacy, std-error-handling]

  # Once those two settings have moved: the version, and what version 1 did without them.
  - id: version
    files: *golangci
    when: "!issues.exclude-generated && !issues.exclude-use-default"
    assert: version
    message: has no version
    fix:
      - { op: insert, path: version, value: "2", before: run }
      - { op: default, path: linters.exclusions.generated, value: lax }
      - { op: default, path: linters.exclusions.presets, value: *presets }
