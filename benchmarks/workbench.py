"""Making and exporting a screen of 4264 slats in FreeCAD: with the workbench, and by a script as loose solids."""

from __future__ import annotations

import tempfile
from pathlib import Path

from measure import PEERS, PROGRAM, ROOT, SAMPLE, Cost, measure, ratio, show


def in_freecad(script: str, folder: Path, **variables: object) -> Cost:
    environment = {"FREECAD_USER_HOME": folder, "SLATWRIGHT": PROGRAM, **variables}
    command = ["freecadcmd", "-P", ROOT / "plugin" / "freecad", PEERS / script]
    return measure(command, env={name: str(value) for name, value in environment.items()})


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        ours = in_freecad("freecad_workbench.py", folder, MESSAGE=SAMPLE.with_name("message.txt"), OUTPUT=folder)
        model = folder / "loose.step"
        loose = in_freecad("freecad_solids.py", folder, SCHEDULE=folder / "schedule.csv", OUTPUT=model)
        # FreeCAD ends with exit code 0 even if a script fails.
        if not (folder / "model.step").exists() or not model.exists():
            raise SystemExit("A script failed in FreeCAD.")
    show("Workbench: start, make the screen, export STEP", ours)
    show("FreeCAD: start, make loose solids, export STEP", loose)
    ratio("Loose solids / workbench", loose.seconds / ours.seconds, at_least=5)


if __name__ == "__main__":
    main()
