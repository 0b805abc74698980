"""Editing the message of a 4264-slat screen in FreeCAD, beside making and exporting the same slats as loose solids."""

from __future__ import annotations

import tempfile
from pathlib import Path

from measure import PEERS, PROGRAM, ROOT, SAMPLE, Cost, measure, ratio, show

EDITS = 10


def in_freecad(script: str, folder: Path, runs: int = 3, **variables: object) -> Cost:
    environment = {"FREECAD_USER_HOME": folder, "SLATWRIGHT": PROGRAM, **variables}
    command = ["freecadcmd", "-P", ROOT / "plugin" / "freecad", PEERS / script]
    return measure(command, runs, {name: str(value) for name, value in environment.items()})


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        given = {"MESSAGE": SAMPLE.with_name("message.txt"), "OUTPUT": folder}
        made = in_freecad("freecad_workbench.py", folder, 3, EDITS=0, **given)
        edited = in_freecad("freecad_workbench.py", folder, 3, EDITS=EDITS, **given)
        model = folder / "loose.step"
        loose = in_freecad("freecad_solids.py", folder, 1, SCHEDULE=folder / "schedule.csv", OUTPUT=model)
        # FreeCAD ends with exit code 0 even if a script fails.
        if (folder / "edits.txt").read_text() != str(EDITS) or not model.exists():
            raise SystemExit("A script failed in FreeCAD.")
    count = 1 / EDITS
    edit = Cost(
        (edited.seconds - made.seconds) * count, (edited.cpu_seconds - made.cpu_seconds) * count, edited.megabytes
    )
    show("Workbench: start, make the screen, write its schedule", made)
    show(f"Workbench: one edit of the message, mean of {EDITS}", edit)
    show("FreeCAD: start, make loose solids, export STEP", loose)
    ratio("Loose solids / one edit", loose.seconds / edit.seconds, at_least=10)


if __name__ == "__main__":
    main()
