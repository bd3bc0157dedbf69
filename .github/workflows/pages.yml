# Publishes the app of a release. Pages must be set to deploy from GitHub Actions.
# Pages refuses a workflow that runs on a tag. This one follows that, and so runs on the default branch.
name: Pages

on:
  workflow_run:
    workflows: [Release]
    types: [completed]

permissions:
  actions: read
  pages: write
  id-token: write

concurrency: pages

jobs:
  deploy:
    if: github.event.workflow_run.conclusion == 'success' && github.event.workflow_run.event == 'push'
    runs-on: ubuntu-24.04
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/download-artifact@v6
        with:
          name: release
          run-id: ${{ github.event.workflow_run.id }}
          github-token: ${{ github.token }}
      - run: mkdir app && tar -xzf netatlas-*-app.tar.gz -C app --strip-components=1
      - uses: actions/upload-pages-artifact@v4
        with:
          path: app/
      - id: deployment
        uses: actions/deploy-pages@v4
