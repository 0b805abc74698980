"""Emscripten: the one on the PATH, or else Debian 13's."""

from __future__ import annotations

import os
import re
import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path

from .steps import CACHE, ROOT, run, write

OLDEST = (3, 1, 69)
LLVM_TOOLS = ("clang", "clang++", "wasm-ld", "llvm-ar", "llvm-nm", "llvm-objcopy", "llvm-ranlib", "llvm-strip")
BINARYEN_TOOLS = ("wasm-opt", "wasm-emscripten-finalize", "wasm-metadce")


@dataclass(frozen=True)
class Toolchain:
    emscripten: Path
    llvm: Path
    version: str
    flags: str
    """What emcc would pass to Clang. Calling Clang directly saves a start of Python for each of 3,500 files."""

    @property
    def licence(self) -> Path:
        """It covers the C and C++ libraries that end up in the module."""
        own = self.emscripten / "LICENSE"
        return own if own.is_file() else self.emscripten.parent / "doc/emscripten/copyright"


def version_of(emcc: str | Path) -> str:
    return str(re.findall(r"\d+\.\d+\.\d+", run(emcc, "--version"))[0])


def write_launcher(debian: Path, program: str, launcher: Path) -> None:
    """Starts a program of the Debian 13 folder from outside, on that folder's C library. It then sees our files."""
    (loader,) = debian.glob("usr/lib/*-linux-gnu/ld-linux*")
    words = [str(loader), "--library-path", str(loader.parent), str(debian / program)]
    if launcher.name.startswith("clang"):
        words.append("-no-canonical-prefixes")  # Or it would look for its headers beside the loader.
    write(launcher, f'#!/bin/sh\nexec {shlex.join(words)} "$@"\n')
    launcher.chmod(0o755)


def from_debian_13() -> Path:
    debian = Path(run(ROOT / "scripts/debian13", "install", "emscripten").strip())
    tools = CACHE / "emscripten"
    for name in LLVM_TOOLS:
        write_launcher(debian, f"usr/lib/llvm-19/bin/{name}", tools / "bin" / name)
    for name in BINARYEN_TOOLS:
        write_launcher(debian, f"usr/bin/{name}", tools / "bin" / name)
    modules = CACHE / "node_modules"  # Where Node finds it from any folder of the cache.
    if not modules.is_symlink():
        modules.symlink_to(debian / "usr/share/nodejs")
    emscripten = debian / "usr/share/emscripten"
    settings = {
        "LLVM_ROOT": str(tools / "bin"),
        "BINARYEN_ROOT": str(tools),
        "NODE_JS": shutil.which("node"),
        "CACHE": str(emscripten / "cache"),
        "FROZEN_CACHE": True,
    }
    write(tools / "config", "".join(f"{name} = {value!r}\n" for name, value in settings.items()))
    os.environ["EM_CONFIG"] = str(tools / "config")
    return emscripten


def find_toolchain() -> Toolchain:
    emcc = shutil.which("emcc")
    if emcc and tuple(map(int, version_of(emcc).split("."))) >= OLDEST:
        emscripten = Path(run("em-config", "EMSCRIPTEN_ROOT").strip())
    else:
        emscripten = from_debian_13()
    llvm = Path(run(emscripten / "em-config", "LLVM_ROOT").strip())
    flags = run(emscripten / "emcc", "-fwasm-exceptions", "--cflags").strip()
    return Toolchain(emscripten, llvm, version_of(emscripten / "emcc"), flags)
