#!/usr/bin/env python3
"""Writes src/markdown/extensions/icons/icons.bin from Iconify's npm packages.

The file starts with a line `first-name length` for each chunk, and a blank line. The chunks follow,
each deflated by itself so that one icon costs one small chunk. A chunk has a line for each icon,
sorted by name: `name<TAB>width height<TAB>SVG content`, or `name<TAB>another name`.
"""

import json
import subprocess
import tempfile
import zlib
from pathlib import Path

# The prefix of a shortcode, and the package that has its icons.
SETS = {
    "fontawesome-brands": "fa7-brands@1.2.4",
    "fontawesome-regular": "fa7-regular@1.2.3",
    "fontawesome-solid": "fa7-solid@1.2.5",
    "lucide": "lucide@1.2.164",
    "material": "mdi@1.2.3",
    "octicons": "octicon@1.2.36",
    "simple": "simple-icons@1.2.106",
}
CHUNK_BYTES = 24 * 1024
TARGET = Path(__file__).parent.parent / "src/markdown/extensions/icons/icons.bin"


def read_icons(folder: Path) -> dict[str, str]:
    packages = [f"@iconify-json/{package}" for package in SETS.values()]
    subprocess.run(["npm", "install", "--silent", "--ignore-scripts", "--prefix", folder, *packages], check=True)
    icons = {}
    for prefix, package in SETS.items():
        data = json.loads((folder / "node_modules/@iconify-json" / package.split("@")[0] / "icons.json").read_text())
        for name, alias in data.get("aliases", {}).items():
            icons[f"{prefix}-{name}"] = f"{prefix}-{alias['parent']}"
        for name, icon in data["icons"].items():
            width, height = (icon.get(side, data.get(side, 16)) for side in ("width", "height"))
            # An id would repeat on a page that shows the icon twice.
            if ' id="' not in icon["body"]:
                icons[f"{prefix}-{name}"] = f"{width} {height}\t{icon['body']}"
    return icons


def pack(icons: dict[str, str]) -> bytes:
    chunks = [""]
    for name, icon in sorted(icons.items()):
        if len(chunks[-1]) >= CHUNK_BYTES:
            chunks.append("")
        chunks[-1] += f"{name}\t{icon}\n"
    packed = [zlib.compress(chunk.encode(), 9, wbits=-15) for chunk in chunks]
    index = "".join(f"{chunk.split()[0]} {len(data)}\n" for chunk, data in zip(chunks, packed, strict=True))
    return f"{index}\n".encode() + b"".join(packed)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        TARGET.write_bytes(pack(read_icons(Path(folder))))
