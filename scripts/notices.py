#!/usr/bin/env python3
"""Writes NOTICES.txt: the licences of all that the binary bundles, on any platform.

With --check it writes nothing, and fails if the file is stale.
"""

import json
import re
import struct
import subprocess
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

TOP = Path(__file__).resolve().parent.parent
TARGET = TOP / "NOTICES.txt"
PLATFORMS = [
    "x86_64-unknown-linux-gnu",
    "aarch64-unknown-linux-gnu",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
    "x86_64-pc-windows-msvc",
]
NOTICE_NAME = re.compile(r"(?i)(.*[-_])?(licen[sc]e|copying|copyright|notices?)([-_.].*)?")
NOT_BUNDLED = {"tests", "test", "testdata", "benches", "examples", "fixtures", "docs"}

# Data that no crate carries: what it is, its copyright line, and its licence.
DATA = [
    ("Material Design Icons", "Copyright (c) Pictogrammers", "Apache-2.0"),
    ("Octicons", "Copyright (c) GitHub Inc.", "MIT"),
    ("Font Awesome Free icons, reduced to their paths", "Copyright (c) Fonticons, Inc.", "CC-BY-4.0"),
    ("Lucide icons", "Copyright (c) Lucide Icons and Contributors", "ISC"),
    ("Feather icons, in Lucide", "Copyright (c) 2013-present Cole Bemis", "MIT"),
    ("Simple Icons", "Dedicated to the public domain by the Simple Icons Collaborators", "CC0-1.0"),
    ("gemoji's codes", "Copyright (c) 2019 GitHub, Inc.", "MIT"),
    ("The Rust standard library", "Copyright (c) The Rust Project Contributors", "MIT"),
]

Package = dict[str, Any]
Notice = tuple[str, str]


def bundled_crates() -> list[Package]:
    """Those whose code is in the binary: not those that only tests, build scripts or macros use."""
    filters = [f"--filter-platform={platform}" for platform in PLATFORMS]
    command = ["cargo", "metadata", "--locked", "--format-version=1", *filters]
    metadata = json.loads(subprocess.run(command, cwd=TOP, check=True, stdout=subprocess.PIPE).stdout)
    targets = [f"--target={platform}" for platform in PLATFORMS]
    command = ["cargo", "tree", "--locked", "--edges=normal,no-proc-macro", "--prefix=none", *targets]
    tree = subprocess.run(command, cwd=TOP, check=True, stdout=subprocess.PIPE, text=True).stdout
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    crates = [it for it in metadata["packages"] if it["source"] and (it["name"], "v" + it["version"]) in used]
    return sorted(crates, key=lambda crate: (crate["name"], crate["version"]))


def standard_text(licence: str, crates: list[Package]) -> str:
    """A licence's terms without a copyright line, or the address of its terms."""
    if licence == "Apache-2.0":
        return (TOP / "LICENSE-APACHE").read_text()
    start = {"MIT": "Permission is hereby granted", "ISC": "Permission to use, copy"}.get(licence)
    files = [TOP / "LICENSE-MIT", *(file for it in crates if it["license"] == licence for file in notice_files(it))]
    for text in (file.read_text() for file in files):
        if start and start in text:
            return text[text.index(start) :]
    return f"Licensed under {licence}: https://spdx.org/licenses/{licence}.html"


def notice_files(crate: Package) -> list[Path]:
    folder = Path(crate["manifest_path"]).parent
    named = (file for file in folder.rglob("*") if file.is_file() and NOTICE_NAME.fullmatch(file.name))
    return sorted(
        file
        for file in named
        if file.suffix not in (".rs", ".py", ".json") and not NOT_BUNDLED & set(file.relative_to(folder).parts)
    )


def crate_notices(crate: Package, crates: list[Package]) -> Iterator[Notice]:
    name, folder = f"{crate['name']} {crate['version']}", Path(crate["manifest_path"]).parent
    files = notice_files(crate)
    # Where there is a choice, MIT is taken.
    if " AND " not in crate["license"] and any("MIT" in file.name.upper() for file in files):
        files = [file for file in files if file.parent != folder or "APACHE" not in file.name.upper()]
    for file in files:
        part = "" if file.parent == folder else f" ({file.parent.name})"
        yield name + part, file.read_text(errors="replace")
    if not any(file.parent == folder for file in files):
        authors = ", ".join(re.sub(r" *<.*>", "", author) for author in crate["authors"])
        licence = "MIT" if "MIT" in crate["license"] else crate["license"]
        yield name, f"Copyright (c) {authors or 'the authors of ' + crate['name']}\n\n{standard_text(licence, crates)}"
    if crate["license"] == "MPL-2.0":
        yield name, f"Its source, which is used unchanged, is at {crate['repository']}"


def grammar_notices(two_face: Package) -> Iterator[Notice]:
    """two-face keeps them as bincode: a count, then for each a kind, a text and a path."""
    data = zlib.decompress((Path(two_face["manifest_path"]).parent / "generated/acknowledgements_full.bin").read_bytes())
    at = 8
    for _ in range(struct.unpack_from("<Q", data)[0]):
        at += 4
        fields = []
        for _ in range(2):
            length = struct.unpack_from("<Q", data, at)[0]
            fields.append(data[at + 8 : at + 8 + length].decode())
            at += 8 + length
        yield f"the grammar {Path(fields[1]).parent.name}", fields[0]


def notices() -> str:
    crates = bundled_crates()
    found = [("mdtiles (or Apache-2.0, at your choice)", (TOP / "LICENSE-MIT").read_text())]
    found += [(name, f"{holder}\n\n{standard_text(licence, crates)}") for name, holder, licence in DATA]
    found += [notice for crate in crates for notice in crate_notices(crate, crates)]
    found += [notice for crate in crates if crate["name"] == "two-face" for notice in grammar_notices(crate)]
    # Texts that differ only in white space stand once.
    groups: dict[str, tuple[str, dict[str, None]]] = {}
    for name, text in found:
        tidy = "\n".join(line.rstrip() for line in text.splitlines()).strip("\n")
        groups.setdefault("".join(text.split()), (tidy, {}))[1][name] = None
    rule = "=" * 79
    parts = [f"{rule}\n" + "\n".join(names) + f"\n{rule}\n\n{text}\n" for text, names in groups.values()]
    return "mdtiles and the work that it bundles. scripts/notices.py writes this file.\n\n" + "\n".join(parts)


def main() -> None:
    fresh = notices().encode()
    if sys.argv[1:] != ["--check"]:
        TARGET.write_bytes(fresh)
    elif TARGET.read_bytes() != fresh:
        sys.exit("NOTICES.txt is stale: run scripts/notices.py")


if __name__ == "__main__":
    main()
