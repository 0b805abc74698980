"""Tells the walls of a room from outer ones, for solids that are modelled hollow."""

from __future__ import annotations

from typing import Any

import FreeCAD
import Part

from .regions import TOLERANCE
from .walls import Wall

_UP = FreeCAD.Vector(0, 0, 1)
_BELOW_TOP = 10.0  #: Up here, lintels close the ring of walls that doors break.
_THICKEST_WALL = 1500.0  #: Whatever is deeper is a wing of a building.


class Rooms:
    def __init__(self, solid: Any) -> None:
        self._solid = solid
        self._plans: dict[float, list[Any]] = {}

    def contain(self, wall: Wall) -> bool:
        """A wall faces a room if the solid rings it in, unless that is a yard: open above, with wings around it."""
        box = wall.box
        z = box.YMax - min(_BELOW_TOP, box.YLength / 2)
        level = Part.makeLine((box.XMin - 1, z, 0), (box.XMax + 1, z, 0))
        u = max(level.common(wall.region).Edges, key=lambda edge: edge.Length).CenterOfMass.x
        on_wall, outward = wall.surface.point(u, z), wall.surface.outward(u)
        in_front = on_wall + outward
        if not any(ring.isInside(in_front, TOLERANCE, True) for ring in self._plan(z)):
            return False
        roofed = self._solid.section(Part.makeLine(in_front, in_front + _UP * self._solid.BoundBox.ZLength)).Vertexes
        return bool(roofed) or not self._solid.isInside(on_wall - outward * _THICKEST_WALL, TOLERANCE, True)

    def _plan(self, z: float) -> list[Any]:
        """What each contour of the solid encloses at that height."""
        z = round(z, 3)
        if z not in self._plans:
            self._plans[z] = [Part.Face(wire) for wire in self._solid.slice(_UP, z) if wire.isClosed()]
        return self._plans[z]
