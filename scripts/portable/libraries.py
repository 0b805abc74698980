"""Builds a recipe into the cache.

The libraries' own build systems would spend longer probing the compiler than compiling, so a recipe lists the files.
"""

from __future__ import annotations

import hashlib
import shutil
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator

from .sources import downloaded, unpack
from .steps import CACHE, emptied, run, step, write
from .toolchain import Toolchain

COMMON_FLAGS = "-DNDEBUG -w -ffp-contract=off -ffile-prefix-map=source/="


@dataclass(frozen=True)
class Part:
    """Files that are compiled alike."""

    files: str
    """Patterns, between blanks. One that starts with ! takes files out again."""
    flags: str = ""
    precompiled: str = ""
    """Headers, between blanks, that most of these files include."""


@dataclass(frozen=True)
class Recipe:
    package: str
    """Debian's source package."""
    parts: list[Part]
    headers: dict[str, str]
    """The patterns of the public headers, by their folder below include/."""
    flags: str = "-O2"
    """Folders of the source are named as in -Isource/src."""
    needs: list[str] = field(default_factory=list)
    written: dict[str, str] = field(default_factory=dict)
    """Files that the library's own configuration would write."""
    prepare: str = ""
    """A shell command, run in the source. What it puts in ../share goes with the program's data."""
    licence: str = "debian/copyright"


def matching(source: Path, patterns: str) -> list[Path]:
    found: set[Path] = set()
    for pattern in patterns.split():
        paths = set(source.glob(pattern.lstrip("!")))
        if not paths:
            raise SystemExit(f"Nothing in {source} matches {pattern}. Its recipe is for another version.")
        found = found - paths if pattern.startswith("!") else found | paths
    return sorted(found)


def lay_out(recipe: Recipe, folder: Path) -> None:
    source = emptied(folder) / "source"
    unpack(recipe.package, source)
    for name, text in recipe.written.items():
        write(source / name, text)
    run("bash", "-euc", recipe.prepare, folder=source)
    for place, patterns in recipe.headers.items():
        (folder / "include" / place).mkdir(parents=True, exist_ok=True)
        for header in matching(source, patterns):
            shutil.copy(header, folder / "include" / place)
    write(folder / "licence.txt", "\n\n".join(path.read_text("utf-8") for path in matching(source, recipe.licence)))
    for number, part in enumerate(recipe.parts):
        write(source / f"part{number}.hpp", "".join(f"#include <{name}>\n" for name in part.precompiled.split()))


def ninja_lines(recipe: Recipe, folder: Path, needed: list[Path], toolchain: Toolchain) -> Iterator[str]:
    includes = " ".join(f"-I../{other.name}/include" for other in needed)
    flags = f"{toolchain.flags} {COMMON_FLAGS} {recipe.flags} -Iinclude {includes}"
    yield f"rule compile\n  command = '{toolchain.llvm}/clang' {flags} $flags -c $in -o $out"
    yield f"rule archive\n  command = '{toolchain.llvm}/llvm-ar' qcs $out @$out.list"
    yield "  rspfile = $out.list\n  rspfile_content = $in"
    objects: list[str] = []
    for number, part in enumerate(recipe.parts):
        header = f"part{number}.pch" if part.precompiled else ""
        if header:
            yield f"build {header}: compile source/part{number}.hpp\n  flags = {part.flags} -fpch-instantiate-templates"
        for path in matching(folder / "source", part.files):
            objects.append(f"objects/{len(objects)}-{path.stem}.o")
            yield f"build {objects[-1]}: compile {path.relative_to(folder)} | {header}"
            yield f"  flags = {part.flags} {'-include-pch' if header else ''} {header}"
    yield f"build library.a: archive {' '.join(objects)}\n"


def built(recipe: Recipe, needed: list[Path], toolchain: Toolchain) -> Path:
    """A folder with library.a, include/, licence.txt and perhaps share/. A build that was cut short carries on."""
    files = sorted(path.name for path in downloaded(recipe.package).iterdir())
    inputs = (recipe, files, [other.name for other in needed], toolchain.version, COMMON_FLAGS)
    folder = CACHE / "libraries" / f"{recipe.package}-{hashlib.sha256(repr(inputs).encode()).hexdigest()[:12]}"
    if (folder / "complete").exists():
        return folder
    with step(recipe.package):
        if not (folder / "build.ninja").exists():
            lay_out(recipe, folder)
        write(folder / "build.ninja", "\n".join(ninja_lines(recipe, folder, needed, toolchain)))
        run("ninja", "--quiet", folder=folder)
        (folder / "complete").touch()
        for leftover in ("source", "objects"):
            shutil.rmtree(folder / leftover)
        for header in folder.glob("*.pch"):
            header.unlink()
    return folder
