jobs:
  test:
    run: npm test
    fail-fast: false # one old Node must not hide the others
    strategy:
      matrix:
        node: [20, 22]
    snapshot: test-image # newer than the schema
