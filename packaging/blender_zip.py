"""Writes the Blender extension, with the Python package inside it: blender_zip.py OUTPUT.zip"""

from __future__ import annotations

import re
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXTENSION = ROOT / "plugin" / "blender" / "slatwright_blender"
PACKAGE = ROOT / "plugin" / "python" / "slatwright"
MANIFEST = "blender_manifest.toml"


def contents() -> dict[str, bytes]:
    (version,) = re.findall(rb"project\(slatwright VERSION (\S+)", (ROOT / "CMakeLists.txt").read_bytes())
    return {
        MANIFEST: (EXTENSION / MANIFEST).read_bytes().replace(b"{version}", version),
        "LICENSE": (ROOT / "LICENSE").read_bytes(),
        **{path.name: path.read_bytes() for path in sorted(EXTENSION.glob("*.py"))},
        **{f"slatwright/{path.name}": path.read_bytes() for path in sorted(PACKAGE.glob("*.py"))},
    }


def main(output: Path) -> None:
    output.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(output, "w") as archive:
        for name, content in contents().items():
            entry = zipfile.ZipInfo(name)  # Without a date, so that the same sources give the same bytes.
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
