# How the shop's Go code is linted.

run:
  timeout: 5m # the runners are slow

linters:
  # New linters must not break the build
  disable-all: true # so each is listed
  enable:
    - errcheck
    # The import order is part of review
    - goimports # with our prefix last
    - gofmt
    - gomnd # prices need a name
    - staticcheck
    - gosimple # finds needless loops
    - misspell
    # - lll # too noisy for now

# Options, by linter
linters-settings: # keep these sorted
  goimports:
    # Both of our hosts
    local-prefixes: shop.example/api,shop.example/lib
  # British, as the docs are
  misspell:
    locale: UK
    ignore-words: # from other people's APIs
      # CSS
      - color
      - center # also a column

issues:
  max-same-issues: 0 # show them all
  exclude-use-default:
    # We want the notes on comments too
    false
  exclude-generated: # only by the official header
    strict
  # Not ours
  exclude-dirs:
    - third_party
  # Written by tools
  exclude-files: # without a header
    # From the schema
    - '.*\.gen\.go$' # make gen
  exclude-rules: # each needs a reason
    # Tests may be sloppy
    - path: _test\.go
      linters: [errcheck, gomnd] # on purpose

severity:
  default-severity: error # for the annotations
# vim: set ts=2:
