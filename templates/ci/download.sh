if [ -z "$MDTILES_GIT" ]; then
  echo "Set the CI variable MDTILES_GIT to the URL of mdtiles' repository." >&2
  exit 1
fi
release="${MDTILES_GIT%.git}/releases/${MDTILES_VERSION:+download/}${MDTILES_VERSION:-latest/download}"
mkdir -p "$MDTILES_HOME/bin"
work=$(mktemp -d)
case "$release" in
  http://* | https://*) status=$(curl -sSL --retry 3 -o "$work/SHA256SUMS" -w '%{http_code}' "$release/SHA256SUMS") ;;
  *) status=404 ;;
esac
archive=
if [ "$status" = 200 ]; then
  archive=$(grep -o "mdtiles-[^ /]*-$(uname -m)-unknown-linux-gnu\.tar\.gz\$" "$work/SHA256SUMS" || true)
elif [ "$status" != 404 ]; then
  echo "$release/SHA256SUMS gave status $status." >&2
  exit 1
fi
if [ -n "$archive" ]; then
  curl -fsSL --retry 3 -o "$work/$archive" "$release/$archive"
  (cd "$work" && grep -F "$archive" SHA256SUMS | sha256sum -c -)
  tar -xzf "$work/$archive" -C "$MDTILES_HOME/bin" --strip-components=1 "${archive%.tar.gz}/mdtiles"
fi
