name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.x"] # the lowest supported, and the newest released
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
          check-latest: true
          cache: pip
      # One Linux job also runs the linters and builds the manual.
      - if: runner.os == 'Linux' && matrix.python == '3.11'
        run: .ci/run
      - if: runner.os != 'Linux' || matrix.python != '3.11'
        run: python scripts/test
