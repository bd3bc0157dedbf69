# Builds and tries the files of a release, and publishes the app to GitHub Pages.
# It has been checked with actionlint, and has not yet run. Pages must be set to deploy from GitHub Actions.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-22.04 # Its older glibc lets the command and the wheel run on more systems.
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
      - uses: actions/upload-pages-artifact@v4
        with:
          path: dist/

  pages:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
