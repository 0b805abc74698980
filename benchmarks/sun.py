"""The sun study beside Radiance, and how it grows with the slats.

Radiance needs minutes for a year, so it traces every 20th sun, and some of the cells, and its time for those rays is
scaled to all. With --whole-year it traces all suns.
"""

from __future__ import annotations

import json
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from measure import PEERS, PROGRAM, SAMPLE, Cost, cubes, measure, ratio, show
from numpy.typing import NDArray

TOLERANCE = 0.005
FACADES = 8
SENSORS_A_CELL = 89
ROWS, COLUMNS, PITCH, HEIGHT = 13, 41, 0.625, 1.7


def scaled(start: Cost, cost: Cost, factor: float) -> Cost:
    """With `factor` times the work that comes after the `start`."""
    seconds = start.seconds + factor * (cost.seconds - start.seconds)
    return Cost(seconds, start.cpu_seconds + factor * (cost.cpu_seconds - start.cpu_seconds), cost.megabytes)


def radiance(folder: Path, suns: NDArray[np.float64], sensors: int) -> tuple[Cost, NDArray[np.float64]]:
    np.savetxt(folder / "suns.txt", suns)
    files = [SAMPLE, folder / "schedule.csv", folder / "suns.txt", sensors, folder / "shares.txt"]
    cost = measure([sys.executable, PEERS / "radiance_shading.py", *files], runs=1)
    return cost, np.loadtxt(folder / "shares.txt", ndmin=2)


def beside_radiance(folder: Path, stride: int) -> Cost:
    """Returns what the hourly shares cost Radiance."""
    measure([PROGRAM, "build", SAMPLE, "-o", folder, "--formats", "csv"], runs=1)
    ours = measure([PROGRAM, "sun", SAMPLE, "--direct-only", "-o", folder], runs=1)
    hours = np.loadtxt(folder / "sun-hourly.csv", delimiter=",", skiprows=1, usecols=range(4, 6 + FACADES))
    daylight = hours[hours[:, 1] >= 0]
    suns, shares = daylight[::stride, :2], daylight[::stride, 2:]
    print(f"The sample: {len(daylight)} suns, of which Radiance traces {len(suns)}")
    show("slatwright sun --direct-only", ours)

    start, _ = radiance(folder, suns[:1], 1)
    for sensors in (2**power for power in range(11, 18)):
        cost, traced = radiance(folder, suns, sensors)
        whole = scaled(start, cost, len(daylight) / len(suns))
        error = np.abs(traced - shares).max()
        name = f"Radiance, {sensors} sensors a facade: up to {100 * error:.2f} points off"
        show(name, whole)
        if error <= TOLERANCE:
            break
    ratio("Radiance's largest difference, in points", 100 * error, at_most=100 * TOLERANCE)
    ratio("Radiance / slatwright, direct shading, time", whole.seconds / ours.seconds, at_least=50)
    ratio("Radiance / slatwright, direct shading, CPU time", whole.cpu_seconds / ours.cpu_seconds, at_least=50)
    return whole


def year_behind_cells(project: Path, weather: Path, folder: Path) -> tuple[Cost, NDArray[np.float64]]:
    """kWh/m2 by facade and cell, as the report maps them."""
    cost = measure([PROGRAM, "sun", project, "--weather", weather, "-o", folder])
    page = (folder / "report.html").read_text(encoding="utf-8")
    facades = json.JSONDecoder().raw_decode(page, page.index('"sun":[') + 6)[0]
    return cost, np.array([facade["cells"] for facade in facades])


def reflection_beside_radiance(folder: Path, hours: Cost) -> None:
    """Both find the share of a year that reaches each cell. Radiance gets the rays that make it as exact as we are.

    Our study also gives the hourly shares, for which Radiance takes `hours`.
    """
    package = find_spec("pyenergyplus")
    assert package and package.origin
    weather = next(Path(package.origin).parent.glob("data/weather/*Golden*.epw"))
    text = SAMPLE.read_text(encoding="utf-8").replace("message.txt", (SAMPLE.parent / "message.txt").as_posix())
    project = folder / "golden.toml"
    text = "\n".join(line for line in text.splitlines() if not line.startswith(("latitude", "longitude", "time_zone")))
    project.write_text(text, encoding="utf-8")
    ours, year = year_behind_cells(project, weather, folder)
    show("\nslatwright sun, with sky, reflection and report", ours)

    # On facades that nothing else shades, every cell has the same light without slats.
    random = np.random.default_rng(1)
    cells = [(facade, cell) for facade in (0, 3, 5, 6) for cell in random.choice(ROWS * COLUMNS, 8, replace=False)]
    corners = [(facade, PITCH * (cell % COLUMNS), HEIGHT * (cell // COLUMNS)) for facade, cell in cells]
    np.savetxt(folder / "cells.txt", [(facade, x, z, x + PITCH, z + HEIGHT) for facade, x, z in corners])
    (folder / "no-slats.csv").write_text((folder / "schedule.csv").read_text().splitlines()[0])

    def traced(schedule: str, rays: int, sensors: int = 0) -> tuple[Cost, NDArray[np.float64]]:
        files = [project, folder / schedule, weather, 0.5, folder / "cells.txt", rays, sensors, folder / "year.txt"]
        cost = measure([sys.executable, PEERS / "radiance_year.py", *files], runs=1)
        return cost, np.loadtxt(folder / "year.txt")

    free = traced("no-slats.csv", 2**17)[1]
    truth = traced("schedule.csv", 2**19)[1] / free
    walls = json.loads((folder / "sun.json").read_text(encoding="utf-8"))["facades"]
    shares = np.array([year[facade, cell] / walls[facade]["without_slats_kwh_m2"] for facade, cell in cells])
    our_error = float(np.sqrt(np.mean((shares - truth) ** 2)))
    print(f"Our shares of {len(cells)} cells differ from Radiance's best by {100 * our_error:.2f} points rms")

    ratio("slatwright, a year with reflection, seconds", ours.seconds, at_most=5)
    ratio("slatwright, a year with reflection, MB", ours.megabytes, at_most=200)

    start, _ = traced("schedule.csv", 1)
    for rays in (2**power for power in range(12, 20)):
        cost, found = traced("schedule.csv", rays, SENSORS_A_CELL)
        error = float(np.sqrt(np.mean((found / free - truth) ** 2)))
        whole = scaled(start, cost, year.size / len(cells))
        show(f"Radiance, {rays} rays a cell: {100 * error:.2f} points rms", whole)
        if error <= our_error:
            break
    ratio("Radiance, cells alone / slatwright, time", whole.seconds / ours.seconds)
    ratio("Radiance, cells and hours / slatwright, time", (whole.seconds + hours.seconds) / ours.seconds, at_least=200)
    cpu_seconds = whole.cpu_seconds + hours.cpu_seconds
    ratio("Radiance, cells and hours / slatwright, CPU time", cpu_seconds / ours.cpu_seconds, at_least=200)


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
        hourly = beside_radiance(Path(scratch), 1 if "--whole-year" in sys.argv else 20)
        reflection_beside_radiance(Path(scratch), hourly)
        growth(Path(scratch))
