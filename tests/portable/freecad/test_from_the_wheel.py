"""The workbench as the wheel installs it, in a FreeCAD that was started from a desktop."""

import json

from harness import IS_PORTABLE, NATIVE, PROGRAM, run_json
from plugin.freecad.user import install, run_as

SCRIPT = """
import FreeCAD, slatwright_freecad
from slatwright_freecad.running import program
document = FreeCAD.newDocument()
box = document.addObject("Part::Box", "Box")
box.Length, box.Width, box.Height = 10000, 5000, 3600
screen = slatwright_freecad.make_screen(document, [box], "Hello", supports=True, wind_pressure="800 Pa")
slatwright_freecad.export(screen, "out", ["step"])
slatwright_freecad.save_project(screen, "project.toml")
print(program().command[0], "gives", screen.SlatCount, screen.WindCheck)
"""


def test_freecad_runs_the_wheels_command_that_is_not_on_its_path(tmp_path):
    assert IS_PORTABLE, "Run these tests by scripts/test-package."
    home = tmp_path / "Zoë's home"
    (folder,) = json.loads(install(home, "--json", SLATWRIGHT="portable"))["folders"]
    assert folder == str(home / ".local/share/FreeCAD/Mod/Slatwright")
    (home / "script.py").write_text(SCRIPT)
    assert f"{PROGRAM} gives 96 passed" in run_as(home, "freecadcmd", "script.py", PATH="/usr/bin:/bin")
    audit = run_json("audit", home / "out/model.step", "--project", home, program=NATIVE)
    assert (audit["passed"], audit["text"]) == (True, "Hello")
