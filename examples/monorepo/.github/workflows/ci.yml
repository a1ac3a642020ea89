on: push
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - { id: setup, run: npm ci }
  test:
    runs-on: ubuntu-latest
    steps:
      - { id: setup, run: npm ci } # another job may use the id again
      - { id: setup, run: npm test }
