# Two policies for GitHub workflows. In this folder, try: pathmend check .
version: 1
catalog: none
rules:
  # Whoever opens a pull request or an issue writes these values, and the runner pastes them into
  # the script. The pattern has the usual ones.
  - id: untrusted-input
    files: &workflows .github/workflows/*.{yaml,yml}
    each: jobs.*.steps.*.run
    assert: >-
      !search(@, "(?i)\\$\\{\\{(?:[^}]|\\}[^}])*\\bgithub\\.(?:head_ref|event\\.[\\w.*\\[\\]]*\\b(?:title|body|message|name|email|label|page_name|head_branch|head\\.ref))\\b")
    message: pastes untrusted text into the script; pass it through env

  # A tag can be moved, and a hash cannot. The repository's own actions need none, nor do those
  # of the listed owners.
  - &pinned
    id: pinned-action
    files: *workflows
    each: jobs.*.steps.*.uses
    assert: >-
      match(@, "[^@]+@[0-9a-f]{40}|docker://.+@sha256:[0-9a-f]{64}")
      || lower(split(@, "/")[0]) in [".", "my-org"]
    message: ${split(@, "@")[0]} is not pinned by a hash
  - <<: *pinned
    id: pinned-workflow
    each: jobs.*.uses
