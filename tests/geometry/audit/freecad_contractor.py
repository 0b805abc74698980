"""Run by freecadcmd: what a contractor's CAD program might hand back. $JOBS is a JSON list of files to write.

A job has `to` and either `source`, a STEP file whose solids are saved again loose, unnamed and shuffled, or `fins`.
Lengths are in millimetres.
"""

import json
import os
import random

import FreeCAD
import Part
from FreeCAD import Vector

UP = Vector(0, 0, 1)


def nearest(solids, foot):
    return min(solids, key=lambda solid: (solid.BoundBox.Center - Vector(*foot) - UP * 850).Length)


def edited(source, edits):
    solids = [solid.copy() for solid in Part.read(source).Solids]
    for edit in edits:
        solid = nearest(solids, edit["at"])
        if edit.get("remove"):
            solids = [other for other in solids if other is not solid]
        if edit.get("copy"):
            solid = solid.copy()
            solids.append(solid)
        solid.rotate(Vector(*edit["at"]), UP, edit.get("turn", 0))
        solid.translate(Vector(*edit.get("move", (0, 0, 0))))
    return solids


def fin(x, y, z, angle, shape):
    if shape == "ellipse":
        outline = Part.Wire(Part.Ellipse(Vector(), 200, 40).toShape())
    else:
        outline = Part.Wire(Part.makeCircle(60))
    solid = Part.Face(outline).extrude(UP * 3000)
    solid.rotate(Vector(), UP, angle)
    solid.translate(Vector(x, y, z))
    return solid


def reworked(solid, work):
    centre = solid.BoundBox.Center
    if work == "rounded":
        return solid.makeFillet(6, [edge for edge in solid.Edges if edge.Length > 1000])
    if work == "drilled":
        return solid.cut(Part.makeCylinder(4, 40, centre - UP * 850))
    return solid.cut(Part.makeBox(60, 600, 300, centre + Vector(-30, -300, 500)))


def baked(solid, placement):
    solid = solid.copy()
    solid.transformShape(placement.toMatrix(), True)
    loose = solid.copy()
    loose.Placement = FreeCAD.Placement()
    loose.transformShape(solid.Placement.toMatrix(), True)
    return loose


for job in json.loads(os.environ["JOBS"]):
    solids = edited(job["source"], job["edits"]) if "source" in job else [fin(*values) for values in job["fins"]]
    solids += [Part.makeBox(*size, Vector(*corner)) for corner, size in job.get("boxes", [])]
    solids = [reworked(solid, job["work"]) for solid in solids] if "work" in job else solids
    if "rails" in job:
        rails = [Part.makeBox(*size, Vector(*corner)) for corner, size in job["rails"]]
        solids = rails[0].fuse(solids + rails[1:]).removeSplitter().Solids
    if "within" in job:
        solids = [solid for solid in solids if FreeCAD.BoundBox(*job["within"]).isInside(solid.BoundBox.Center)]
    if job.get("faces"):
        solids = [face.copy() for solid in solids for face in solid.Faces]
    random.Random(1).shuffle(solids)
    whole = FreeCAD.Placement(Vector(*job.get("shift", (0, 0, 0))), FreeCAD.Rotation(UP, job.get("turn", 0)))
    Part.setStaticValue("write.step.unit", job.get("unit", "MM"))
    Part.makeCompound([baked(solid, whole) for solid in solids]).exportStep(job["to"])
