# Builds this repository's Markdown with mdtiles and publishes it on GitHub Pages.
# Once, under Settings > Pages, set Source to "GitHub Actions".
name: Pages

on:
  push:
    branches:
      - @BRANCH@
  workflow_dispatch:

env:
  # The Git repository that mdtiles is installed from.
  # A repository variable named MDTILES_GIT takes its place.
  DEFAULT_MDTILES_GIT: @INSTALL_URL@

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: read
    steps:
      - name: Find the newest mdtiles
        id: mdtiles
        env:
          MDTILES_GIT: ${{ vars.MDTILES_GIT || env.DEFAULT_MDTILES_GIT }}
        run: |
          if [ -z "$MDTILES_GIT" ]; then
            echo "::error::Set the variable MDTILES_GIT to the Git URL of mdtiles, under Settings > Secrets and variables > Actions > Variables."
            exit 1
          fi
          head=$(git ls-remote --exit-code "$MDTILES_GIT" HEAD)
          echo "commit=${head%%[[:space:]]*}" >> "$GITHUB_OUTPUT"
          echo "MDTILES_GIT=$MDTILES_GIT" >> "$GITHUB_ENV"

      - name: Restore mdtiles
        id: cache
        uses: actions/cache@v5
        with:
          path: ~/.cargo/bin/mdtiles
          key: mdtiles-${{ runner.os }}-${{ runner.arch }}-${{ steps.mdtiles.outputs.commit }}

      - name: Install mdtiles
        if: steps.cache.outputs.cache-hit != 'true'
        env:
          COMMIT: ${{ steps.mdtiles.outputs.commit }}
        run: |
          rustup update stable --no-self-update
          cargo install --locked --git "$MDTILES_GIT" --rev "$COMMIT" mdtiles

      - uses: actions/checkout@v6
        with:
          persist-credentials: false

      - id: pages
        uses: actions/configure-pages@v6

      # Add --strict to let a broken link stop the deployment.
      - name: Build the site
        env:
          SOURCE: @SOURCE@
          BASE_URL: ${{ steps.pages.outputs.base_url }}
        run: mdtiles build "$SOURCE" -o _site --base-url "$BASE_URL/"

      - uses: actions/upload-pages-artifact@v5
        with:
          path: _site
          include-hidden-files: true

  deploy:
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
