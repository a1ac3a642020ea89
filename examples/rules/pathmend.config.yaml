# Twelve rules for real files. In this folder, try: pathmend fix --diff .
version: 1
catalog: none
rules:
  # 1. Compose no longer reads its version key.
  - id: compose-version
    files: &compose ["compose.{yaml,yml}", "docker-compose.{yaml,yml}"]
    each: version
    message: is obsolete
    fix:
      - { op: delete, path: "@" }

  # 2. No image ends in :latest.
  - id: pinned-image
    files: *compose
    each: services.*.image
    assert: '!like(@, "*:latest")'
    message: ${@} is not pinned
    severity: warning

  # 3. A job needs only jobs that exist, and a service only services.
  - id: needs-a-job
    files: &workflows .github/workflows/*.{yaml,yml}
    each: jobs.*.needs
    refersTo: jobs
  - id: depends-on-a-service
    files: *compose
    each: services.*.depends_on
    refersTo: services

  # 4. A job that runs has a time limit. One that calls another workflow cannot have one.
  - id: job-timeout
    files: *workflows
    each: jobs[?@.runs-on]
    assert: "@.timeout-minutes"
    message: has no time limit
    fix:
      - { op: default, path: "@.timeout-minutes", value: 30 }

  # 5. A newer version of an action.
  - id: checkout-v4
    files: *workflows
    each: jobs.*.steps.*.uses
    assert: '!(@ == "actions/checkout@v3" || like(@, "actions/checkout@v3.*"))'
    message: ${@} is out of date
    fix:
      - { op: set, path: "@", value: actions/checkout@v4 }

  # 6. Of the documents in a stream, only the CronJobs.
  - id: cronjob-v1
    when: kind == "CronJob" && apiVersion == "batch/v1beta1"
    each: apiVersion
    message: ${@} has been removed
    fix:
      - { op: set, path: "@", value: batch/v1 }

  # 7. An Ingress names its service in a new way, and a port by its type.
  - id: ingress-backend
    when: kind == "Ingress"
    each: spec.**[?@.serviceName]
    message: serviceName is now service.name
    fix:
      - { op: move, path: "@.serviceName", to: "@.service.name" }
  - id: ingress-port-number
    when: kind == "Ingress"
    each: spec.**[?type(@.servicePort) == "number"]
    message: servicePort is now service.port.number
    fix:
      - { op: move, path: "@.servicePort", to: "@.service.port.number" }
  - id: ingress-port-name
    when: kind == "Ingress"
    each: spec.**[?type(@.servicePort) == "string"]
    message: servicePort is now service.port.name
    fix:
      - { op: move, path: "@.servicePort", to: "@.service.port.name" }

  # 8. A value that is taken from the data.
  - id: deployment-selector
    when: kind == "Deployment"
    each: spec
    assert: "@.selector.matchLabels || @.selector.matchExpressions"
    message: has no selector
    fix:
      - { op: default, path: "@.selector.matchLabels", value: "${@.template.metadata.labels}" }

  # 9. Two fixes with one condition. The key keeps its place and its comment.
  - id: verbatim-modules
    files: tsconfig*.json
    each: compilerOptions[?key(@) == "importsNotUsedAsValues" && @ == "error"]
    message: is now verbatimModuleSyntax
    fix:
      - { op: move, path: "@", to: compilerOptions.verbatimModuleSyntax }
      - { op: set, path: compilerOptions.verbatimModuleSyntax, value: true }

  # 10. Nothing is in both lists. The two versions may differ, so the fix is unsafe.
  - id: one-dependency-list
    files: package.{json,yaml}
    each: devDependencies[?dependencies[key(@)]]
    message: is also in dependencies
    fix:
      - { op: delete, path: "@" }
    safe: false

  # 11. Ruff's lint settings have a table of their own, which the first move creates.
  - id: ruff-lint
    files: pyproject.toml
    each: tool.ruff[?key(@) == "select" || key(@) == "ignore"]
    message: belongs in tool.ruff.lint
    fix:
      - { op: move, path: "@", to: "tool.ruff.lint[key(@)]" }

  # 12. OpenAPI 3.1 has no nullable. These rules name the places where a schema stands,
  # since ** alone would also match the data in an example.
  - &nullable
    id: nullable-component
    when: like(openapi, "3.1*")
    each: components.schemas[?type(@.type) == "string"]
    assert: "@.nullable != true"
    message: nullable is now the type "null"
    fix:
      - { op: set, path: "@.type", value: ["${@.type}", "null"] }
      - { op: delete, path: "@.nullable" }
  - <<: *nullable
    id: nullable-member
    each: '**[?key(@) == "properties" || like(key(@), "???Of")][?type(@.type) == "string"]'
  - <<: *nullable
    id: nullable-content
    each: '**[?(key(@) == "schema" || key(@) == "items") && type(@.type) == "string"]'
