# A tag such as v1.2.3 becomes a release with one archive for each platform.
name: Release

on:
  push:
    tags: ["v[0-9]*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      matrix:
        include:
          # A binary needs a glibc at least as new as its builder's, hence the older Ubuntu.
          - { runner: ubuntu-24.04, target: x86_64-unknown-linux-gnu }
          - { runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: macos-latest, target: aarch64-apple-darwin }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.runner }}
    env:
      TARGET: ${{ matrix.target }}
    steps:
      # Templates are compiled in, so their line ends must be the same on every platform.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - name: Build
        run: |
          rustup update stable --no-self-update
          rustup target add "$TARGET"
          cargo build --locked --release --target "$TARGET"
      - name: Try the binary
        run: |
          "target/$TARGET/release/mdtiles" --version | grep -Fw "${GITHUB_REF_NAME#v}"
          "target/$TARGET/release/mdtiles" build example-site -o "$RUNNER_TEMP/site" --strict
      - name: Pack
        run: |
          name="mdtiles-$GITHUB_REF_NAME-$TARGET"
          mkdir "$name" dist
          cp README.md CREDITS.md LICENSE-* "$name"
          if [ "$RUNNER_OS" = Windows ]; then
            cp "target/$TARGET/release/mdtiles.exe" "$name"
            7z a "dist/$name.zip" "$name"
          else
            cp "target/$TARGET/release/mdtiles" "$name"
            tar czf "dist/$name.tar.gz" "$name"
          fi
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: dist/*
          if-no-files-found: error

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - name: Create the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum mdtiles-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes mdtiles-* SHA256SUMS
