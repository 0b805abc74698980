"""The model writers beside FreeCAD and IfcOpenShell on the same slats.

Our times include reading the project and encoding its text. The peers start from the finished schedule.
"""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from measure import PEERS, PROGRAM, SAMPLE, Cost, cubes, in_turns, measure, ratio, show

TOWER = """
name = "Tower"
[[building]]
name = "T"
footprint = [[0, 0], [156.25, 0], [156.25, 156.25], [0, 156.25]]
rows = 250
"""


def build(project: Path, out: Path, formats: str, runs: int = 3) -> Cost:
    return measure([PROGRAM, "build", project, "-o", out, "--formats", formats], runs)


def schedule_of(project: Path, out: Path) -> Path:
    build(project, out, "csv", runs=1)
    return out / "schedule.csv"


def count(model: Path, entity: str) -> int:
    with model.open() as lines:
        return sum(entity + "(" in line for line in lines)


def check_slats(model: Path, entity: str, slats: int) -> None:
    """FreeCAD exits with 0 even when its script fails."""
    if not model.exists() or count(model, entity) < slats:
        sys.exit(f"{model.name} does not hold {slats} slats")


def step_beside_freecad(folder: Path) -> None:
    schedule = schedule_of(SAMPLE, folder)
    ours = build(SAMPLE, folder, "step")
    show("STEP, 4264 slats", ours)
    for peer, name, target in (("links", "link arrays", 1.5), ("solids", "loose solids", 15)):
        model = folder / f"{peer}.step"
        env = {"SCHEDULE": str(schedule), "OUTPUT": str(model), "FREECAD_USER_HOME": str(folder)}
        theirs = measure(["freecadcmd", PEERS / f"freecad_{peer}.py"], env=env)
        check_slats(model, "NEXT_ASSEMBLY_USAGE_OCCURRENCE", 4264)
        show(f"FreeCAD with {name}", theirs)
        ratio(f"STEP: times faster than FreeCAD with {name}", theirs.seconds / ours.seconds, at_least=target)
    smaller = (folder / "solids.step").stat().st_size / (folder / "model.step").stat().st_size
    ratio("STEP: times smaller than FreeCAD with loose solids", smaller, at_least=15)


def everything_beside_step(folder: Path) -> None:
    commands = [[PROGRAM, "build", SAMPLE, "-o", folder / name, "--formats", name] for name in ("step", "all")]
    step, everything = in_turns(commands, rounds=41)
    show("The sample: with STEP", step)
    show("The sample: with all formats", everything)
    ratio("Full build: times as long as STEP alone", everything.seconds / step.seconds, at_most=3)


def ifc_beside_ifcopenshell(folder: Path) -> None:
    project = cubes(folder, 20)
    schedule = schedule_of(project, folder / "out")
    ours = build(project, folder / "out", "ifc")
    theirs = measure([sys.executable, PEERS / "ifcopenshell_slats.py", schedule, folder / "peer.ifc"])
    check_slats(folder / "peer.ifc", "IFCSHADINGDEVICE", 42640)
    show("IFC, 42,640 slats", ours)
    show("IfcOpenShell with typed, mapped elements", theirs)
    ratio("IFC: times faster than IfcOpenShell", theirs.seconds / ours.seconds, at_least=10)


def tower(folder: Path) -> None:
    project = folder / "project.toml"
    project.write_text(TOWER)
    cost = build(project, folder / "out", "ifc,csv", runs=1)
    check_slats(folder / "out" / "model.ifc", "IFCSHADINGDEVICE", 250_000)
    show("IFC, schedule and coverage, 250,000 slats", cost)
    ratio("Tower: peak memory in GB", cost.megabytes / 1024, at_most=1)


if __name__ == "__main__":
    for benchmark in (step_beside_freecad, everything_beside_step, ifc_beside_ifcopenshell, tower):
        with tempfile.TemporaryDirectory() as temporary:
            benchmark(Path(temporary))
