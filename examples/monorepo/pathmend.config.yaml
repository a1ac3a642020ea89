# Rules that compare places, also in other files. In this folder, try: pathmend check .
version: 1
catalog: none
rules:
  # 1. A Service selects the pods of some Deployment in its namespace.
  - id: selects-a-deployment
    files: &manifests k8s/**/*.yaml
    when: kind == "Service"
    each: spec.selector
    refersTo:
      path: spec.template.metadata.labels
      when: kind == "Deployment"
      as: subset
    across: *manifests
    by: metadata.namespace
    message: selects no Deployment

  # 2. Each dependency has one version. The fix writes the most common one.
  - id: one-version
    files: &packages package.{json,yaml}
    each: '[?key(@) == "dependencies" || key(@) == "devDependencies"].*'
    same: true
    across: *packages
    safe: true

  # 3. Step ids are unique in their job.
  - id: unique-step-id
    files: .github/workflows/*.{yaml,yml}
    each: jobs.*.steps.*.id
    unique: true
    within: jobs.*

  # 4. Every $ref leads to a value, in its own file or in another.
  - id: ref-resolves
    files: &api api/*.yaml
    each: "**.$ref"
    refersTo: { as: pointer }
    across: *api
