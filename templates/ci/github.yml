# Builds this repository's Markdown with mdtiles and publishes it on GitHub Pages.
# A pull request is checked for what it breaks.
# Once, under Settings > Pages, set Source to "GitHub Actions".
name: Pages

on:
  push:
    branches:
      - @BRANCH@
  pull_request:
  workflow_dispatch:

env:
  # The repository that mdtiles is installed from.
  # A repository variable named MDTILES_GIT takes its place.
  DEFAULT_MDTILES_GIT: @INSTALL_URL@
  # A tag such as v1.2.3, or nothing for the newest release.
  MDTILES_VERSION: ""
  MDTILES_SOURCE: @SOURCE@
  # Another tool's file, if its site is to be built.
  MDTILES_CONFIG: @CONFIG@

concurrency:
  group: pages-${{ github.ref }}
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: read
    # mdtiles is installed before the checkout, so that no rust-toolchain.toml of yours applies to it.
    steps:
      - name: Download mdtiles
        id: download
        env:
          MDTILES_GIT: ${{ vars.MDTILES_GIT || env.DEFAULT_MDTILES_GIT }}
          MDTILES_HOME: ${{ runner.temp }}/mdtiles
        run: |
          @DOWNLOAD@
          echo "$MDTILES_HOME/bin" >> "$GITHUB_PATH"
          if [ -z "$archive" ]; then
            found=$(git ls-remote --exit-code "$MDTILES_GIT" "${MDTILES_VERSION:-HEAD}")
            echo "commit=${found%%[[:space:]]*}" >> "$GITHUB_OUTPUT"
          fi

      - name: Restore a compiled mdtiles
        id: cache
        if: steps.download.outputs.commit
        uses: actions/cache@v5
        with:
          path: ${{ runner.temp }}/mdtiles
          key: mdtiles-${{ runner.os }}-${{ runner.arch }}-${{ steps.download.outputs.commit }}

      - name: Compile mdtiles, since no release has a binary for this machine
        if: steps.download.outputs.commit && steps.cache.outputs.cache-hit != 'true'
        env:
          MDTILES_GIT: ${{ vars.MDTILES_GIT || env.DEFAULT_MDTILES_GIT }}
          MDTILES_HOME: ${{ runner.temp }}/mdtiles
          COMMIT: ${{ steps.download.outputs.commit }}
        run: |
          rustup update stable --no-self-update
          cargo +stable install --locked --git "$MDTILES_GIT" --rev "$COMMIT" --root "$MDTILES_HOME" mdtiles

      - uses: actions/checkout@v6
        with:
          persist-credentials: false
          # Dates, versions and redirects from Git need 0, which is all of the history.
          fetch-depth: @DEPTH@
          submodules: @SUBMODULES@
          lfs: @LFS@

      # The checkout is a merge, whose first parent is the target branch.
      - name: Check what the change breaks
        if: github.event_name == 'pull_request'
        run: mdtiles check "$MDTILES_SOURCE" ${MDTILES_CONFIG:+--config "$MDTILES_CONFIG"} --since HEAD^1 --format github

      - id: pages
        if: github.event_name != 'pull_request'
        uses: actions/configure-pages@v6

      # Add --strict to let a broken link stop the deployment.
      - name: Build the site
        if: github.event_name != 'pull_request'
        env:
          PAGES_URL: ${{ steps.pages.outputs.base_url }}
        run: mdtiles build "$MDTILES_SOURCE" ${MDTILES_CONFIG:+--config "$MDTILES_CONFIG"} -o _site --fallback-base-url "$PAGES_URL/"

      - if: github.event_name != 'pull_request'
        uses: actions/upload-pages-artifact@v5
        with:
          path: _site
          include-hidden-files: true

  deploy:
    if: github.event_name != 'pull_request'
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
        uses: actions/deploy-pages@v5
