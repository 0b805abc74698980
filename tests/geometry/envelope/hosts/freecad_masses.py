"""Run by freecadcmd: saves buildings as STEP files in the folder $MASSES. Arguments are metres."""

import os

import Part
from FreeCAD import Vector


def at(x, y, z):
    return Vector(x, y, z) * 1000


def box(x0, y0, z0, x1, y1, z1):
    return Part.makeBox(*at(x1 - x0, y1 - y0, z1 - z0), at(x0, y0, z0))


def moved(shape, turn, to):
    shape.rotate(Vector(), Vector(0, 0, 1), turn)
    shape.translate(at(*to))
    return shape


def separate_walls():
    south = box(0, 0, 0, 15, 0.3, 7).cut([box(2, -1, 1, 5, 1, 2.5), box(8, -1, 0, 10, 1, 2.2)])
    others = [box(0, 9.7, 0, 15, 10, 7), box(0, 0.3, 0, 0.3, 9.7, 7), box(14.7, 0.3, 0, 15, 9.7, 7)]
    inside = [box(0.3, 5, 0, 14.7, 5.1, 6.8), box(0.3, 0.3, 6.8, 14.7, 9.7, 7)]
    return Part.makeCompound([south, *others, *inside])


def house():
    gable = [at(0, y, z) for y, z in [(0, 0), (10, 0), (10, 4), (5, 9), (0, 4), (0, 0)]]
    return Part.Face(Part.makePolygon(gable)).extrude(at(12, 0, 0))


def rounded():
    block = box(0, 0, 0, 30, 20, 7)
    return block.makeFillet(4000, [edge for edge in block.Edges if edge.BoundBox.ZLength > 1])


MASSES = {
    "block": box(0, 0, 0, 20, 12, 10.5),
    "far_block": moved(box(0, 0, 0, 20, 12, 10.5), 30, (292_900, 5_629_300, 180)),
    "separate_walls": separate_walls(),
    "house": house(),
    "cylinder": Part.makeCylinder(8000, 7000),
    "rounded": rounded(),
    "atrium": box(0, 0, 0, 30, 26, 7).cut(box(10, 8, -1, 20, 18, 8)),
    "overlapping": Part.makeCompound([box(0, 0, 0, 30, 20, 4), box(0, 5, 0, 15, 15, 14.5)]),
    "cantilever": Part.makeCompound([box(0, 0, 0, 10, 10, 3.5), box(0, 0, 3.5, 20, 10, 10.5)]),
    "sheets": Part.makeCompound([face for face in box(0, 0, 0, 20, 12, 7).Faces if face.BoundBox.ZLength > 1]),
    "pyramid": Part.makeCone(10_000, 0, 12_000),
    "tiny": box(0, 0, 0, 0.02, 0.012, 0.0105),
}
for name, shape in MASSES.items():
    shape.exportStep(os.path.join(os.environ["MASSES"], name + ".step"))
