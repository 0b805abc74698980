"""Builds the module: slatwright.js, slatwright.wasm, their data and their licences."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

from .libraries import built
from .licences import write_licences
from .recipes import RECIPES
from .steps import ROOT, emptied, run, step, write
from .toolchain import Toolchain, find_toolchain

BUILD = ROOT / "build/portable"
ONLY_HEADERS = ("boost", "CLI", "fast_float", "nlohmann", "toml++")
# The list in plugin/documents/drawing/fonts.cpp. Chinese, Japanese and Korean have 20 MB a weight, and so get one.
FONTS = (
    "truetype/noto/NotoSans*-Regular.ttf",
    "truetype/noto/NotoSans*-Bold.ttf",
    "truetype/noto/NotoSerifTibetan-*.ttf",
    "truetype/dejavu/DejaVuSans.ttf",
    "truetype/dejavu/DejaVuSans-Bold.ttf",
    "truetype/ancient-scripts/Symbola_hint.ttf",
    "opentype/noto/NotoSansCJK-Regular.ttc",
)
# Their names are those of no script, so the program never asks for them.
UNUSED_FONTS = ("NotoSansDisplay", "NotoSansMono", "NotoSansSymbols-")


def linked(link: Path, target: Path) -> Path:
    link.parent.mkdir(parents=True, exist_ok=True)
    link.unlink(missing_ok=True)
    link.symlink_to(target)
    return link


def build_libraries(toolchain: Toolchain) -> dict[str, Path]:
    """Under names without the recipe's key, so that the compiler's cache outlasts a change of recipe."""
    folders: dict[str, Path] = {}
    for recipe in RECIPES:
        folders[recipe.package] = built(recipe, [folders[name] for name in recipe.needs], toolchain)
    return {package: linked(BUILD / "libraries" / package, folder) for package, folder in folders.items()}


def compile_program(toolchain: Toolchain, libraries: dict[str, Path]) -> Path:
    for name in ONLY_HEADERS:  # The rest of /usr/include is for this machine's processor.
        linked(BUILD / "include" / name, Path("/usr/include") / name)
    folders = [BUILD / "include", libraries["opencascade"] / "include/opencascade"]
    folders += [library / "include" for library in libraries.values()]
    settings = {
        "CMAKE_TOOLCHAIN_FILE": toolchain.emscripten / "cmake/Modules/Platform/Emscripten.cmake",
        "SLATWRIGHT_HEADERS": ";".join(map(str, folders)),
        "SLATWRIGHT_LIBRARIES": ";".join(str(library.resolve() / "library.a") for library in libraries.values()),
        "SLATWRIGHT_WERROR": os.environ.get("SLATWRIGHT_WERROR", "OFF"),
    }
    tree = BUILD / "tree"
    run("cmake", "-S", ROOT, "-B", tree, "-G", "Ninja", *(f"-D{name}={value}" for name, value in settings.items()))
    run("ninja", "--quiet", "-k0", f"-j{os.cpu_count()}", "slatwright", folder=tree)
    return tree


def copy_data(tree: Path, libraries: dict[str, Path], data: Path) -> None:
    shutil.copytree(tree / "share/slatwright", data)
    for name in ("samples", "examples"):
        shutil.copytree(ROOT / name, data / name, ignore=shutil.ignore_patterns("__pycache__"))
    for library in libraries.values():
        if (library / "share").is_dir():
            shutil.copytree(library / "share", data, dirs_exist_ok=True)
    fonts = emptied(data / "fonts")
    for pattern in FONTS:
        found = [font for font in Path("/usr/share/fonts").glob(pattern) if not font.name.startswith(UNUSED_FONTS)]
        if not found:
            raise SystemExit(f"No font matches /usr/share/fonts/{pattern}.")
        for font in found:
            shutil.copy(font, fonts)


def build_module() -> Path:
    with step("Emscripten"):
        toolchain = find_toolchain()
    libraries = build_libraries(toolchain)
    with step("slatwright.wasm"):
        tree = compile_program(toolchain, libraries)
        module = emptied(BUILD / "module")
        for name in ("slatwright.js", "slatwright.wasm"):
            shutil.copy(tree / "bin" / name, module)
        write(module / "package.json", '{"type": "commonjs"}\n')  # Whatever a folder above it says.
        copy_data(tree, libraries, module / "share/slatwright")
        write_licences(libraries, toolchain.licence, module / "licences")
    return module
