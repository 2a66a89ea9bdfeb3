# A tag such as v1.2.3 becomes a release with an archive, a wheel and an npm package for each platform.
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
          - { runner: ubuntu-24.04, target: x86_64-unknown-linux-gnu }
          - { runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: macos-latest, target: aarch64-apple-darwin }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.runner }}
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      # A binary needs a glibc as new as its builder's, so on Linux this runs in a container with 2.28.
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: "2_28"
          rust-toolchain: stable
          args: --profile published --out dist
      - name: Try the binary
        run: |
          mkdir -p "binary/$TARGET"
          program=mdtiles
          if [ "$RUNNER_OS" = Windows ]; then program=mdtiles.exe; fi
          cp "target/$TARGET/published/$program" "binary/$TARGET/"
          "binary/$TARGET/$program" --version | grep -Fw "${GITHUB_REF_NAME#v}"
          "binary/$TARGET/$program" build example-site -o "$RUNNER_TEMP/site" --strict
      - name: Test
        run: |
          rustup update stable --no-self-update
          cargo +stable test --locked --target-dir "$RUNNER_TEMP/target"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: |
            dist
            binary
          if-no-files-found: error

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - name: Pack
        run: |
          binaries=()
          for binary in binary/*/mdtiles*; do
            binaries+=("$(basename "$(dirname "$binary")")=$binary")
          done
          scripts/pack.py --output dist --url "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$GITHUB_REF_NAME" "${binaries[@]}"
      - name: Create the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes dist/mdtiles-* dist/SHA256SUMS
