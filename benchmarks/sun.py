"""The year's direct shading beside Radiance, and how the sun study grows with the slats.

Radiance needs minutes for a year, so it traces every 20th sun, and its time for those rays is scaled to all suns.
With --whole-year it traces them all.
"""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

import numpy as np
from measure import PEERS, PROGRAM, SAMPLE, Cost, cubes, measure, ratio, show
from numpy.typing import NDArray

TOLERANCE = 0.005
FACADES = 8


def radiance(folder: Path, suns: NDArray[np.float64], sensors: int) -> tuple[Cost, NDArray[np.float64]]:
    np.savetxt(folder / "suns.txt", suns)
    files = [SAMPLE, folder / "schedule.csv", folder / "suns.txt", sensors, folder / "shares.txt"]
    cost = measure([sys.executable, PEERS / "radiance_shading.py", *files], runs=1)
    return cost, np.loadtxt(folder / "shares.txt", ndmin=2)


def beside_radiance(folder: Path, stride: int) -> None:
    measure([PROGRAM, "build", SAMPLE, "-o", folder, "--formats", "csv"], runs=1)
    ours = measure([PROGRAM, "sun", SAMPLE, "--direct-only", "-o", folder], runs=1)
    whole = measure([PROGRAM, "sun", SAMPLE, "-o", folder], runs=1)
    hours = np.loadtxt(folder / "sun-hourly.csv", delimiter=",", skiprows=1, usecols=range(4, 6 + FACADES))
    daylight = hours[hours[:, 1] >= 0]
    suns, shares = daylight[::stride, :2], daylight[::stride, 2:]
    print(f"The sample: {len(daylight)} suns, of which Radiance traces {len(suns)}")
    show("slatwright sun --direct-only", ours)
    show("slatwright sun, with sky, ground and report", whole)

    start, _ = radiance(folder, suns[:1], 1)
    scale = len(daylight) / len(suns)
    for sensors in (2**power for power in range(11, 18)):
        cost, traced = radiance(folder, suns, sensors)
        seconds = start.seconds + scale * (cost.seconds - start.seconds)
        cpu_seconds = start.cpu_seconds + scale * (cost.cpu_seconds - start.cpu_seconds)
        error = np.abs(traced - shares).max()
        name = f"Radiance, {sensors} sensors a facade: up to {100 * error:.2f} points off"
        show(name, Cost(seconds, cpu_seconds, cost.megabytes))
        if error <= TOLERANCE:
            break
    ratio("Radiance's largest difference, in points", 100 * error, at_most=100 * TOLERANCE)
    ratio("Radiance / slatwright, direct shading, time", seconds / ours.seconds, at_least=50)
    ratio("Radiance / slatwright, direct shading, CPU time", cpu_seconds / ours.cpu_seconds, at_least=50)


def stretched(folder: Path) -> Path:
    """Two cubes with sides ten times as long."""
    project = cubes(folder, 2)
    text = project.read_text(encoding="utf-8")
    for old, new in (("70.625", "531.875"), ("25.625", "256.25"), ("[45,", "[275.625,")):
        text = text.replace(old, new)
    project.write_text(text, encoding="utf-8")
    return project


def growth(folder: Path) -> None:
    def study(name: str, project: Path, runs: int) -> Cost:
        cost = measure([PROGRAM, "sun", project, "-o", project.parent / "out"], runs=runs)
        show(name, cost)
        return cost

    print("\nThe whole study, with ten times the slats")
    base = study("2 cubes, 4,264 slats", cubes(folder / "base", 2), 3)
    larger = {
        "more rows": cubes(folder / "rows", 2, rows=130),
        "longer facades": stretched(folder / "columns"),
        "more buildings": cubes(folder / "buildings", 20),
    }
    costs = {name: study(f"{name}, 42,640 slats", project, 1) for name, project in larger.items()}
    for name, cost in costs.items():
        ratio(f"{name} / 2 cubes, CPU time", cost.cpu_seconds / base.cpu_seconds, at_most=12)
    ratio("peak memory, MB", max(cost.megabytes for cost in costs.values()), at_most=500)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        beside_radiance(Path(scratch), 1 if "--whole-year" in sys.argv else 20)
        growth(Path(scratch))
