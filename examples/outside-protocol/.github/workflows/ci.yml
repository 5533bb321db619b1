# Set the repository variables BATON_REPOSITORY (owner/name) and BATON_REF (the tag or commit that you work against).
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    name: Conformance, and throughput against the parent commit
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - name: Say where Baton is
        if: vars.BATON_REPOSITORY == ''
        run: echo "::error::Set the repository variable BATON_REPOSITORY to owner/name" && exit 1
      - uses: actions/checkout@v4
        with:
          path: protocol
          # A pull request is checked out merged into its base, which is then the first parent.
          fetch-depth: 2
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.BATON_REPOSITORY }}
          ref: ${{ vars.BATON_REF }}
          path: baton
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - name: Install Baton's API
        run: mvn -B -q -Dquick -DskipTests -pl testbed/engine -am install
        working-directory: baton
      - name: Conform and gate
        # The first commit has no parent, and is compared with itself.
        run: ./check.sh ../baton/run.sh "$(git rev-parse -q --verify HEAD^1 || git rev-parse HEAD)"
        working-directory: protocol
