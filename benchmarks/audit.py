"""The audit beside OpenCASCADE's stock STEP reader, and beside FreeCAD's reading of its own loose solids.

Our times include designing the project again, measuring, comparing and decoding. The peers only read the file.
"""

from __future__ import annotations

import subprocess
import tempfile
from pathlib import Path

from measure import PEERS, PROGRAM, SAMPLE, cubes, in_turns, measure, ratio, show


def stock_reader(folder: Path) -> Path:
    configure = ["cmake", "-S", str(PEERS / "stock_reader"), "-B", str(folder), "-GNinja", "-DCMAKE_BUILD_TYPE=Release"]
    for command in (configure, ["cmake", "--build", str(folder)]):
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return folder / "stock_reader"


def beside_stock_reader(folder: Path) -> None:
    project = cubes(folder, 6)
    measure([PROGRAM, "build", project, "-o", folder, "--formats", "step"], runs=1)
    audit = [PROGRAM, "audit", folder / "model.step", "--project", project]
    ours, theirs = in_turns([audit, [stock_reader(folder / "peer"), folder / "model.step", 12792]])
    show("Audit of STEP, 12,792 slats", ours)
    show("OpenCASCADE's stock reader alone", theirs)
    ratio("STEP audit: times faster than the stock reader", theirs.seconds / ours.seconds, at_least=3)


def beside_freecad(folder: Path) -> None:
    measure([PROGRAM, "build", SAMPLE, "-o", folder, "--formats", "csv"], runs=1)
    model = folder / "loose.step"
    env = {"SCHEDULE": str(folder / "schedule.csv"), "OUTPUT": str(model), "FREECAD_USER_HOME": str(folder)}
    measure(["freecadcmd", PEERS / "freecad_solids.py"], 1, env)
    read = f"import os, Part; os._exit(len(Part.read({str(model)!r}).Solids) != 4264)"
    ours, theirs = in_turns([[PROGRAM, "audit", model, "--project", SAMPLE], ["freecadcmd", "-c", read]], env=env)
    show(f"Audit of 4264 loose solids, {model.stat().st_size / 1e6:.0f} MB", ours)
    show("FreeCAD reading them", theirs)
    ratio("Loose solids: times faster than FreeCAD", theirs.seconds / ours.seconds, at_least=4)
    ratio("Loose solids: peak memory, MB", ours.megabytes, at_most=300)


if __name__ == "__main__":
    for benchmark in (beside_stock_reader, beside_freecad):
        with tempfile.TemporaryDirectory() as temporary:
            benchmark(Path(temporary))
