"""The licences of everything in the module."""

from __future__ import annotations

import re
import shutil
from pathlib import Path

from .steps import ROOT, emptied

# Debian's packages whose files are taken as they are installed.
INSTALLED = """fonts-dejavu-core fonts-noto-cjk fonts-noto-core fonts-symbola libboost1.74-dev libcli11-dev
    libfast-float-dev libtomlplusplus-dev nlohmann-json3-dev proj-data"""
COMMON = Path("/usr/share/common-licenses")


def write_licences(libraries: dict[str, Path], emscripten: Path, folder: Path) -> None:
    emptied(folder)
    shutil.copy(ROOT / "LICENSE", folder / "slatwright.txt")
    shutil.copy(ROOT / "packaging/third_party.txt", folder / "README.txt")
    shutil.copy(emscripten, folder / "emscripten.txt")
    shutil.copy(ROOT / "node_modules/three/LICENSE", folder / "three.js.txt")
    for package, library in libraries.items():
        shutil.copy(library / "licence.txt", folder / f"{package}.txt")
    for package in INSTALLED.split():
        shutil.copy(Path("/usr/share/doc") / package / "copyright", folder / f"{package}.txt")
    # Debian's files refer to these, which other systems lack.
    texts = "".join(path.read_text("utf-8") for path in folder.iterdir())
    for licence in COMMON.iterdir():
        if re.search(re.escape(str(licence)) + r"(?![-\w]|\.\d)", texts):
            shutil.copy(licence, folder / f"common-{licence.name}.txt")
