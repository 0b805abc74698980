"""Adds the WebAssembly module and its host to the wheel that hatchling builds.

The variable SLATWRIGHT_MODULE names a module that is built already. Without it, `scripts/package` builds one.
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

THREADS = ["host", "program_thread", "mesher_thread"]
WAY_OUT = (
    "Take the file slatwright-*.whl from a release instead, and install that: python -m pip install FILE. "
    "It is the same file for Windows, macOS and Linux, and needs no tools. See docs/install.md."
)


class WheelHook(BuildHookInterface):  # type: ignore[type-arg, unused-ignore]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = tempfile.TemporaryDirectory(prefix="slatwright-")
        if version == "editable":
            return  # That runs the checkout's native program.
        root, portable = Path(self.root), Path(self.scratch.name) / "portable"
        shutil.copytree(
            module_folder(root), portable, ignore=shutil.ignore_patterns("__pycache__", ".*", "package.json")
        )
        (portable / "slatwright.js").rename(portable / "slatwright.cjs")  # Whatever a package.json above it says.
        add_host(root, portable)
        build_data["force_include"][str(portable)] = "slatwright/portable"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()


def module_folder(root: Path) -> Path:
    chosen = os.environ.get("SLATWRIGHT_MODULE")
    if chosen:
        return Path(chosen)
    if not (shutil.which("apt-get") and shutil.which("bash")):
        sys.exit(f"Slatwright can be built from its source only on Debian. {WAY_OUT}")
    run_script(root, "scripts/package module")
    return root / "build" / "portable" / "module"


def add_host(root: Path, portable: Path) -> None:
    sources = [f"plugin/system/node/{name}.ts" for name in THREADS]
    options = ["--bundle", "--platform=node", "--target=node20", "--minify-whitespace", "--log-level=warning"]
    output = ["--out-extension:.js=.cjs", f"--outdir={portable}"]
    script = 'source scripts/setup.sh && require web && node_modules/.bin/esbuild "$@"'
    run_script(root, script, *sources, *options, *output)
    packages = root / "node_modules"
    shutil.copy(packages / "web-ifc" / "web-ifc-node.wasm", portable)
    shutil.copy(packages / "three" / "LICENSE", portable / "licences" / "three.txt")
    source = "web-ifc is used unchanged. Its source is at https://github.com/ThatOpen/engine_web-ifc\n\n"
    (portable / "licences" / "web-ifc.txt").write_bytes(
        source.encode() + (packages / "web-ifc/LICENSE.md").read_bytes()
    )


def run_script(root: Path, script: str, *arguments: str) -> None:
    # pip hides the machine's Python packages from a build, and so would hide those of the project's own venv.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    if subprocess.call(["bash", "-c", script, "bash", *arguments], cwd=root, env=environment) != 0:
        sys.exit(f"Slatwright could not be built from its source: the lines above say why. {WAY_OUT}")
