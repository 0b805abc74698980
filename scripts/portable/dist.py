"""Writes dist/. Each package has a builder of its own, beside its code."""

from __future__ import annotations

import shutil
import sys
import tarfile
import tempfile
from pathlib import Path

from .sources import downloaded
from .steps import ROOT, emptied, run, step

UNDER_LGPL = ("cairo", "libexif", "opencascade")


def write_wheel(module: Path, dist: Path) -> None:
    run("env", f"SLATWRIGHT_MODULE={module}", sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", dist)


def write_studio(module: Path, dist: Path) -> None:
    run("node", "plugin/studio/build.mjs", module, dist / "studio")


def write_blender_extension(_module: Path, dist: Path) -> None:
    run(sys.executable, "packaging/blender_zip.py", dist / "slatwright-blender.zip")


def write_debian_package(_module: Path, dist: Path) -> None:
    run("bash", "-euo", "pipefail", "-c", 'source scripts/setup.sh; compile "$build" "slatwright installable"')
    with tempfile.TemporaryDirectory() as folder:
        run("cpack", "--config", "build/CPackConfig.cmake", "-B", folder)
        (package,) = Path(folder).glob("*.deb")
        shutil.copy(package, dist)


def write_sources(module: Path, dist: Path) -> None:
    """What the LGPL asks for: all that it takes to link the module with a changed library."""
    shutil.copytree(module / "licences", dist / "licences")
    if not (ROOT / ".git").exists():
        print("This is no clone, so slatwright-sources.tar is left out.")
        return
    with tarfile.open(dist / "slatwright-sources.tar", "w") as archive:
        for name in run("git", "ls-files", "-z").split("\0")[:-1]:
            archive.add(ROOT / name, f"slatwright-sources/{name}")
        for package in UNDER_LGPL:
            archive.add(downloaded(package), f"slatwright-sources/third-party/{package}")


def write_dist(module: Path) -> None:
    dist = emptied(ROOT / "dist")
    for name, writer in (
        ("The wheel", write_wheel),
        ("The studio", write_studio),
        ("Blender's extension", write_blender_extension),
        ("The Debian package", write_debian_package),
        ("Sources and licences", write_sources),
    ):
        with step(name):
            writer(module, dist)
    print(*(f"dist/{path.name}" for path in sorted(dist.iterdir())), sep="\n")
