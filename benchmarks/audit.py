"""The audit beside OpenCASCADE's stock STEP reader.

Our times include designing the project again, measuring, comparing and decoding. The peer only reads the file.
"""

from __future__ import annotations

import subprocess
import tempfile
from pathlib import Path

from measure import PEERS, PROGRAM, cubes, measure, ratio, show


def stock_reader(folder: Path) -> Path:
    configure = ["cmake", "-S", str(PEERS / "stock_reader"), "-B", str(folder), "-GNinja", "-DCMAKE_BUILD_TYPE=Release"]
    for command in (configure, ["cmake", "--build", str(folder)]):
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return folder / "stock_reader"


def beside_stock_reader(folder: Path) -> None:
    project = cubes(folder, 6)
    measure([PROGRAM, "build", project, "-o", folder, "--formats", "step"], runs=1)
    ours = measure([PROGRAM, "audit", folder / "model.step", "--project", project])
    theirs = measure([stock_reader(folder / "peer"), folder / "model.step", 12792], runs=1)
    show("Audit of STEP, 12,792 slats", ours)
    show("OpenCASCADE's stock reader alone", theirs)
    ratio("STEP audit: times faster than the stock reader", theirs.seconds / ours.seconds, at_least=3)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        beside_stock_reader(Path(temporary))
