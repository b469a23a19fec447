name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    # .ci/run installs Chromium and Redis with apt. Ubuntu has Chromium only as a snap.
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      # Some tests ask git for the list of files, and the container's user does not own them.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
