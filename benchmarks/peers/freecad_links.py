"""The slats as FreeCAD link arrays, one for each type, exported as a STEP assembly. They carry no tags.

SCHEDULE=schedule.csv OUTPUT=model.step freecadcmd freecad_links.py
"""

import os
import sys

import FreeCAD
import Import

sys.path.insert(0, os.path.dirname(__file__))
from freecad_blades import blade, placement
from slat_schedule import read_slats

slats = read_slats(os.environ["SCHEDULE"])
document = FreeCAD.newDocument()
arrays = []
for kind in dict.fromkeys(slat.type for slat in slats):
    part = document.addObject("Part::Feature", kind.name)
    part.Shape = blade(kind)
    placements = [placement(slat) for slat in slats if slat.type == kind]
    array = document.addObject("App::Link", f"{kind.name}_slats")
    array.LinkedObject = part
    array.ShowElement = False
    array.ElementCount = len(placements)
    array.PlacementList = placements
    arrays.append(array)
document.recompute()
Import.export(arrays, os.environ["OUTPUT"], legacy=False)
