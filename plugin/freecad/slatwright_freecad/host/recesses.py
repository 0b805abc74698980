"""Finds the reveals, panes and door leaves behind a wall's openings, so that an opening stays free of slats."""

from __future__ import annotations

from typing import Sequence

import FreeCAD

from .regions import Point, holes_of, outline_of
from .walls import Wall

_DEEPEST = 3000.0  #: Whatever lies further back is a facade in its own right.
_INTO_OPENING = 300.0  #: From a reveal, which need not be square to its wall.


class Recesses:
    def __init__(self, walls: Sequence[Wall]) -> None:
        shapes = [(wall, outline_of(wall.region), holes_of(wall.region)) for wall in walls]
        self._pierced = [(wall, outline, holes) for wall, outline, holes in shapes if holes or len(outline) > 4]

    def contain(self, wall: Wall) -> bool:
        middle = wall.box.Center
        point, outward = wall.surface.point(middle.x, middle.y), wall.surface.outward(middle.x)
        for front, outline, holes in self._pierced:
            _, depth = front.surface.locate(point + outward)
            if not 0 < depth < _DEEPEST:
                continue
            u, _ = front.surface.locate(point + outward * _INTO_OPENING, front.box.XMin)
            place = FreeCAD.Vector(u, point.z, 0)
            if any(hole.isInside(place) for hole in holes) or _is_in_doorway((u, point.z), outline):
                return True
        return False


def _is_in_doorway(point: Point, outline: Sequence[Point]) -> bool:
    """Outside the outline, with wall to the left, to the right and above."""
    u, z = point
    across = _crossings(outline, z)
    left = sum(crossing < u for crossing in across)
    upward = _crossings([corner[::-1] for corner in outline], u)
    return left % 2 == 0 and 0 < left < len(across) and any(crossing > z for crossing in upward)


def _crossings(outline: Sequence[Point], y: float) -> list[float]:
    sides = zip(outline, [*outline[1:], outline[0]])
    return [x0 + (x1 - x0) * (y - y0) / (y1 - y0) for (x0, y0), (x1, y1) in sides if (y0 > y) != (y1 > y)]
