"""The audit beside OpenCASCADE's stock STEP reader, and beside itself at ten times the size.

Our times include designing the project again, measuring, comparing and decoding. The peer only reads the file.
"""

from __future__ import annotations

import subprocess
import tempfile
from pathlib import Path

from measure import PEERS, PROGRAM, cubes, measure, ratio, show


def built(folder: Path, count: int, formats: str) -> Path:
    project = cubes(folder, count)
    measure([PROGRAM, "build", project, "-o", folder, "--formats", formats], runs=1)
    return project


def stock_reader(folder: Path) -> Path:
    configure = ["cmake", "-S", str(PEERS / "stock_reader"), "-B", str(folder), "-GNinja", "-DCMAKE_BUILD_TYPE=Release"]
    for command in (configure, ["cmake", "--build", str(folder)]):
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return folder / "stock_reader"


def beside_stock_reader(folder: Path) -> None:
    project = built(folder, 6, "step")
    ours = measure([PROGRAM, "audit", folder / "model.step", "--project", project])
    theirs = measure([stock_reader(folder / "peer"), folder / "model.step", 12792], runs=1)
    show("Audit of STEP, 12,792 slats", ours)
    show("OpenCASCADE's stock reader alone", theirs)
    ratio("STEP audit: times faster than the stock reader", theirs.seconds / ours.seconds, at_least=3)


def growth(folder: Path) -> None:
    projects = built(folder / "small", 2, "step,ifc"), built(folder / "large", 20, "step,ifc")
    for name, model, compared, runs in (
        ("STEP", "model.step", True, 3),
        ("STEP without a project", "model.step", False, 3),
        ("IFC", "model.ifc", True, 1),
    ):
        before, after = (
            measure([PROGRAM, "audit", project.parent / model, *(["--project", project] if compared else [])], runs)
            for project in projects
        )
        show(f"Audit of {name}, 4264 slats", before)
        show(f"Audit of {name}, 42,640 slats", after)
        ratio(f"{name}: time for ten times the slats", after.seconds / before.seconds, at_most=13)


if __name__ == "__main__":
    for benchmark in (beside_stock_reader, growth):
        with tempfile.TemporaryDirectory() as temporary:
            benchmark(Path(temporary))
