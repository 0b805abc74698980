"""The slats as loose solids in FreeCAD: one document object each, named by its tag.

SCHEDULE=schedule.csv OUTPUT=model.step freecadcmd freecad_solids.py

An OUTPUT that ends in .FCStd saves the document instead, and without one it is only built.
"""

import os
import sys

import FreeCAD
import Import

sys.path.insert(0, os.path.dirname(__file__))
from freecad_blades import blade, placement
from slat_schedule import read_slats

slats = read_slats(os.environ["SCHEDULE"])
blades = {kind: blade(kind) for kind in {slat.type for slat in slats}}
document = FreeCAD.newDocument()
for number, slat in enumerate(slats):
    feature = document.addObject("Part::Feature", f"Slat{number}")
    feature.Label = slat.tag
    feature.Shape = blades[slat.type].copy()
    feature.Placement = placement(slat)
document.recompute()

output = os.environ.get("OUTPUT", "")
if output.endswith(".FCStd"):
    document.saveAs(output)
elif output:
    Import.export(document.Objects, output)
