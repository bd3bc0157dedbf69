# Builds and tries the files of a release. It has been checked with actionlint, and has not yet run.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    env:
      NETATLAS_CHROMIUM: google-chrome
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: npm run release
      - run: tests/install/run.sh
      - uses: actions/upload-artifact@v6
        with:
          name: release
          path: release/
