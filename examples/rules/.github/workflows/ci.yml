# Runs on every push
on: push
jobs:
  build:
    runs-on: ubuntu-latest # the cheapest
    steps:
      - uses: actions/checkout@v3 # no submodules
      - run: make ${{ github.ref_name }}
  test:
    needs: [biuld] # for its cache
    runs-on: ubuntu-latest
    timeout-minutes: 5
    steps:
      - uses: actions/checkout@v4
  release:
    needs: test
    uses: ./.github/workflows/release.yml # shared
