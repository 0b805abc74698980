"""Our side of the workbench's benchmark: screens two cubes, and writes the slats as STEP and as a schedule.

MESSAGE=message.txt OUTPUT=out freecadcmd freecad_workbench.py
"""

import os
from pathlib import Path

import FreeCAD
import slatwright_freecad

text = Path(os.environ["MESSAGE"]).read_text(encoding="utf-8").strip()
output = Path(os.environ["OUTPUT"])
document = FreeCAD.newDocument()
cubes = [document.addObject("Part::Box", "Cube") for _ in range(2)]
for cube, x in zip(cubes, (0, 45000)):
    cube.Length, cube.Width, cube.Height = 25625, 25625, 22100
    cube.Placement.Base = FreeCAD.Vector(x, 0, 0)
document.recompute()
screen = slatwright_freecad.make_screen(document, cubes, message=text)
assert screen.isValid() and screen.SlatCount == 4264
slatwright_freecad.export(screen, output, ["step", "csv"])
