"""What every test of the program needs: where things are, and a way to run it."""

import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "samples"
BUILD = Path(os.environ.get("SLATWRIGHT_BUILD", ROOT / "build"))
NATIVE = BUILD / "bin" / "slatwright"
# scripts/test-package names the command of the installed wheel, which SLATWRIGHT=portable keeps to its WebAssembly.
PROGRAM = Path(os.environ.get("SLATWRIGHT_PROGRAM", NATIVE))
IS_PORTABLE = PROGRAM != NATIVE
LARGEST_MODEL = "256 MB" if IS_PORTABLE else "1 GB"
LARGEST_SCAN = "50,000,000" if IS_PORTABLE else "200,000,000"


def run(*arguments, expect=0, env=None, program=PROGRAM, **options):
    """Runs the program and checks its exit code. `env` adds to the environment."""
    result = subprocess.run(
        [str(program), *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, **(env or {})},
        **options,
    )
    assert result.returncode == expect, f"exit code {result.returncode}\n{result.stdout}\n{result.stderr}"
    return result


def run_json(*arguments, **options):
    return json.loads(run(*arguments, "--json", **options).stdout)


def sample(name):
    return SAMPLES / name / "project.toml"


def write_project(folder, text):
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / "project.toml"
    path.write_text(text, encoding="utf-8")
    return path


def read_sequence(path):
    """A sequence file as {facade: rows from the top}."""
    facades = {}
    for line in Path(path).read_text(encoding="utf-8").splitlines():
        if line.startswith("# "):
            rows = facades.setdefault(line[2:], [])
        elif line:
            rows.append(line)
    return facades


def real_data(relative):
    """A public weather file or building model. Only the tests in tests/real_data use these."""
    return Path(os.environ["SLATWRIGHT_REAL_DATA"]) / relative
