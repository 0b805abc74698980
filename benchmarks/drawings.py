"""The full build beside STEP alone, and the drawings and schedules beside themselves at ten times the size."""

from __future__ import annotations

import tempfile
from pathlib import Path

from measure import PROGRAM, SAMPLE, Cost, cubes, measure, ratio, show


def build(project: Path, out: Path, formats: str, runs: int) -> Cost:
    return measure([PROGRAM, "build", project, "-o", out, "--formats", formats], runs)


def full_build(folder: Path) -> None:
    step, everything = (build(SAMPLE, folder / formats, formats, runs=7) for formats in ("step", "all"))
    show("STEP alone, 4264 slats", step)
    show("All formats, 4264 slats", everything)
    ratio("Full build: times as long as STEP alone", everything.seconds / step.seconds, at_most=3)


def growth(folder: Path) -> None:
    small, large = cubes(folder / "small", 2), cubes(folder / "large", 20)
    for name in ("pdf", "dxf", "svg", "xlsx", "csv"):
        before, after = (build(project, project.parent / name, name, runs=3) for project in (small, large))
        show(f"{name}, 4264 slats", before)
        show(f"{name}, 42,640 slats", after)
        ratio(f"{name}: time for ten times the slats", after.seconds / before.seconds, at_most=12)
        ratio(f"{name}: memory for ten times the slats", after.megabytes / before.megabytes, at_most=12)


if __name__ == "__main__":
    for benchmark in (full_build, growth):
        with tempfile.TemporaryDirectory() as temporary:
            benchmark(Path(temporary))
