"""Times whole processes and prints them side by side."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping, Sequence

ROOT = Path(__file__).resolve().parent.parent
PEERS = ROOT / "benchmarks" / "peers"
PROGRAM = Path(os.environ.get("SLATWRIGHT_BUILD", ROOT / "build")) / "bin" / "slatwright"
SAMPLE = ROOT / "samples" / "ict-cubes" / "project.toml"


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float


def measure(command: Sequence[object], runs: int = 3, env: Mapping[str, str] | None = None) -> Cost:
    """The fastest of some runs of a command, which must succeed."""
    costs = []
    for _ in range(runs):
        # GNU time forks from a small process. A child of this one would start with our own peak memory.
        with tempfile.NamedTemporaryFile("r") as usage:
            start = time.perf_counter()
            result = subprocess.run(
                ["/usr/bin/time", "-f", "%U %S %M", "-o", usage.name, *map(str, command)],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                env={**os.environ, **(env or {})},
            )
            seconds = time.perf_counter() - start
            if result.returncode != 0:
                sys.exit(f"{command} failed:\n{(result.stdout + result.stderr).decode(errors='replace')[-2000:]}")
            user, system, kilobytes = map(float, usage.read().split())
        costs.append(Cost(seconds, user + system, kilobytes / 1024))
    return min(costs, key=lambda cost: cost.seconds)


def in_turns(commands: Sequence[Sequence[object]], rounds: int = 3, env: Mapping[str, str] | None = None) -> list[Cost]:
    """Each command's middle run. They take turns, so that a busy moment does not decide a close ratio."""
    turns = [[measure(command, 1, env) for command in commands] for _ in range(rounds)]
    return [sorted(costs, key=lambda cost: cost.seconds)[rounds // 2] for costs in zip(*turns)]


def show(name: str, cost: Cost) -> None:
    print(f"  {name:<58} {cost.seconds:8.3f} s {cost.cpu_seconds:8.2f} s CPU {cost.megabytes:7.0f} MB", flush=True)


def ratio(name: str, value: float, at_least: float | None = None, at_most: float | None = None) -> None:
    """Prints a ratio beside its target."""
    missed = (at_least is not None and value < at_least) or (at_most is not None and value > at_most)
    target = f"at least {at_least:g}" if at_least is not None else f"at most {at_most:g}" if at_most else "none"
    print(f"{name:<60} {value:8.2f}   target: {target}{'   MISSED' if missed else ''}", flush=True)


def cubes(folder: Path, count: int, rows: int = 13) -> Path:
    """A project of `count` cubes like the sample's, 2132 slats each at 13 rows, as full of text as the sample."""
    folder.mkdir(parents=True, exist_ok=True)
    text = (SAMPLE.parent / "message.txt").read_text(encoding="utf-8").strip() + " "
    size = len(text) * count * rows // 26
    (folder / "message.txt").write_text((text * (size // len(text) + 1))[:size].strip(), encoding="utf-8")
    lines = ['name = "Cubes"', "[message]", 'file = "message.txt"', "[site]", "latitude = 50.779", "longitude = 6.063"]
    for index in range(count):
        x, y, side = 45 * (index % 5), 45 * (index // 5), 25.625
        footprint = [[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
        lines += ["[[building]]", f'name = "B{index + 1}-"', f"footprint = {footprint}", "base = 3.5", f"rows = {rows}"]
    path = folder / "project.toml"
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path
