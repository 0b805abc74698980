"""Where things lie, and how a step is run and timed."""

from __future__ import annotations

import os
import resource
import shutil
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[2]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "slatwright"


def processor_time() -> float:
    usage = [resource.getrusage(whose) for whose in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    return sum(each.ru_utime + each.ru_stime for each in usage)


@contextmanager
def step(name: str) -> Iterator[None]:
    wall, processor = time.monotonic(), processor_time()
    yield
    print(f"{name:<24}{time.monotonic() - wall:6.0f} s, {processor_time() - processor:5.0f} s of CPU", flush=True)


def run(*command: str | Path, folder: Path = ROOT) -> str:
    """Gives what the command prints. All of that is shown only if it fails."""
    words = [str(word) for word in command]
    result = subprocess.run(words, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, errors="replace")
    if result.returncode != 0:
        raise SystemExit(
            f"{result.stdout[-12000:]}{result.stderr[-12000:]}\nThis failed in {folder}: {' '.join(words)}"
        )
    return result.stdout


def write(path: Path, text: str) -> None:
    """Leaves a file alone that is up to date, so that nothing is rebuilt for its sake."""
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.is_file() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")


def emptied(folder: Path) -> Path:
    if folder.exists():
        shutil.rmtree(folder)
    folder.mkdir(parents=True)
    return folder
