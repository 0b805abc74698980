"""The slats of a schedule in FreeCAD's terms: solids and placements in millimetres."""

from __future__ import annotations

import FreeCAD
import Part
from slat_schedule import BLADE_LENGTH, BLADE_THICKNESS, Slat, SlatType

UP = FreeCAD.Vector(0, 0, 1)


def blade(kind: SlatType) -> Part.Shape:
    corner = FreeCAD.Vector(-500 * BLADE_LENGTH, -500 * BLADE_THICKNESS, 0)
    box = Part.makeBox(1000 * BLADE_LENGTH, 1000 * BLADE_THICKNESS, 1000 * kind.length, corner)
    return box.transformed(FreeCAD.Rotation(UP, kind.angle).toMatrix(), copy=True)


def placement(slat: Slat) -> FreeCAD.Placement:
    return FreeCAD.Placement(FreeCAD.Vector(*slat.position) * 1000, FreeCAD.Rotation(UP, slat.rotation))
