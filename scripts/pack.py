#!/usr/bin/env python3
"""Packs a release: an archive and an npm package for each binary, and the npm package that launches them."""

import argparse
import hashlib
import json
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
CRATE = tomllib.loads((TOP / "Cargo.toml").read_text())["package"]
VERSION: str = CRATE["version"]
PAPERS = ["README.md", "NOTICES.txt", "LICENSE-MIT", "LICENSE-APACHE"]
# Rust's name for a platform, and Node's for its system and processor.
PLATFORMS = {
    "x86_64-unknown-linux-gnu": ("linux", "x64"),
    "aarch64-unknown-linux-gnu": ("linux", "arm64"),
    "x86_64-apple-darwin": ("darwin", "x64"),
    "aarch64-apple-darwin": ("darwin", "arm64"),
    "x86_64-pc-windows-msvc": ("win32", "x64"),
}


def verify_linux(binary: Path, glibc: str) -> None:
    elf = binary.read_bytes()
    # Only a position-independent executable has the type of a shared object.
    if elf[16] != 3:
        sys.exit(f"{binary} is not position-independent")
    needed = max((int(minor) for minor in re.findall(rb"\0GLIBC_2\.(\d+)", elf)), default=0)
    if needed > int(glibc.split(".")[1]):
        sys.exit(f"{binary} needs glibc 2.{needed}, which is newer than {glibc}")


def fill(folder: Path, program: Path, name: str) -> Path:
    folder.mkdir()
    for paper in PAPERS:
        shutil.copy(TOP / paper, folder)
    shutil.copy(program, folder / name)
    (folder / name).chmod(0o755)
    return folder


def npm_pack(folder: Path, manifest: dict[str, object], output: Path) -> None:
    common = {key: CRATE[key] for key in ("version", "description", "license")}
    (folder / "package.json").write_text(json.dumps(manifest | common, indent=2) + "\n")
    subprocess.run(["npm", "pack", "--silent", "--pack-destination", output], cwd=folder, check=True)


def pack(binaries: dict[str, Path], url: str, output: Path, scratch: Path) -> None:
    dependencies = {}
    for target, binary in binaries.items():
        system, processor = PLATFORMS[target]
        program = "mdtiles.exe" if system == "win32" else "mdtiles"
        folder = fill(scratch / f"mdtiles-v{VERSION}-{target}", binary, program)
        shutil.make_archive(str(output / folder.name), "zip" if system == "win32" else "gztar", scratch, folder.name)
        name = f"mdtiles-{system}-{processor}"
        npm_pack(folder, {"name": name, "os": [system], "cpu": [processor], "preferUnplugged": True}, output)
        # By address, since anyone could take these names on a registry.
        dependencies[name] = f"{url}/{name}-{VERSION}.tgz"
    launcher = fill(scratch / "launcher", TOP / "scripts/launcher.mjs", "mdtiles.mjs")
    manifest = {"name": "mdtiles", "bin": {"mdtiles": "mdtiles.mjs"}, "engines": {"node": ">=18"}}
    npm_pack(launcher, {**manifest, "optionalDependencies": dependencies}, output)
    sums = [f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.name}\n" for file in sorted(output.glob("mdtiles-*"))]
    (output / "SHA256SUMS").write_text("".join(sums))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binaries", nargs="+", metavar="TARGET=BINARY", help=f"a target is one of {', '.join(PLATFORMS)}")
    parser.add_argument("--url", required=True, help="the address under which the files will be served")
    parser.add_argument("--output", required=True, type=Path, help="wheels that lie there get a checksum too")
    parser.add_argument("--glibc", default="2.28", help="the newest that a Linux binary may need")
    arguments = parser.parse_args()
    binaries = {target: Path(path) for target, path in (pair.split("=", 1) for pair in arguments.binaries)}
    for target, binary in binaries.items():
        if "linux" in target:
            verify_linux(binary, arguments.glibc)
    arguments.output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        pack(binaries, arguments.url.rstrip("/"), arguments.output.resolve(), Path(scratch))


if __name__ == "__main__":
    main()
