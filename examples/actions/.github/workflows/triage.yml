on: [pull_request, issue_comment]
jobs:
  greet:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: shop/label@0123456789abcdef0123456789abcdef01234567 # v2.1.0
      - uses: ./.github/actions/setup
      - uses: docker://alpine:3.20
      - run: echo "${{ github.event.pull_request.title }}"
      - run: |
          git fetch
          git checkout ${{ format('origin/{0}', github.head_ref) }}
      # The right way: the shell reads it from a variable.
      - run: echo "$BODY on ${{ github.event.issue.number }}"
        env:
          BODY: ${{ github.event.comment.body }}
  scan:
    uses: shop/ci/.github/workflows/scan.yml@main
  release:
    uses: My-Org/ci/.github/workflows/release.yml@main
