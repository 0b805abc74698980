"""Polygons with holes, kept as faces in the XY plane so that FreeCAD can unite and clip them."""

from __future__ import annotations

import math
from typing import Any, Iterable, Sequence, Tuple

import FreeCAD
import Part

Point = Tuple[float, float]

TOLERANCE = 0.01  #: Millimetres. Whatever is closer touches.
_PINHOLE = 1.1  #: The program takes no opening under a millimetre.


def polygon(corners: Iterable[Sequence[float]]) -> Any:
    points = [FreeCAD.Vector(*corner) for corner in corners]
    return Part.makePolygon([*points, points[0]])


def region_within(loops: Sequence[Sequence[Point]]) -> Any:
    """One loop is the outline, the others are holes."""
    outline, *holes = sorted((_anticlockwise(_corners(loop)) for loop in loops), key=_area, reverse=True)
    face = Part.Face(Part.Plane(), polygon(outline))
    if holes:
        face.cutHoles([polygon(hole[::-1]) for hole in holes])
    return face


def rectangle(left: float, bottom: float, right: float, top: float) -> Any:
    return region_within([[(left, bottom), (right, bottom), (right, top), (left, top)]])


def united(regions: Sequence[Any]) -> list[Any]:
    """Regions that touch along an edge become one."""
    if len(regions) == 1:
        return list(regions)
    pieces = regions[0].fuse(regions[1:], TOLERANCE).Faces
    return list(Part.makeShell(pieces).removeSplitter().Faces)


def shifted(region: Any, distance: float) -> Any:
    return region.translated(FreeCAD.Vector(distance, 0, 0))


def outline_of(region: Any) -> list[Point]:
    """Anticlockwise from the lowest corner on the left."""
    corners = _anticlockwise(_corners([(vertex.X, vertex.Y) for vertex in region.OuterWire.OrderedVertexes]))
    first = corners.index(min(corners, key=lambda corner: (round(corner[1]), corner[0])))
    return corners[first:] + corners[:first]


def holes_of(region: Any) -> list[Any]:
    """Their bounding boxes, from the left."""
    outer = region.OuterWire
    boxes = [wire.BoundBox for wire in region.Wires if not wire.isSame(outer)]
    holes = [box for box in boxes if min(box.XLength, box.YLength) > _PINHOLE]
    return sorted(holes, key=lambda box: (round(box.XMin), box.YMin))


def _area(corners: list[Point]) -> float:
    """Negative if they run clockwise."""
    left = corners[0][0]
    return sum((a[0] + b[0] - 2 * left) * (b[1] - a[1]) for a, b in zip(corners, corners[1:] + corners[:1])) / 2


def _anticlockwise(corners: list[Point]) -> list[Point]:
    return corners if _area(corners) > 0 else corners[::-1]


def _corners(loop: Sequence[Point]) -> list[Point]:
    """Without the points that lie on a straight stretch."""
    corners: list[Point] = []
    for point, after in zip(loop, [*loop[1:], loop[0]]):
        before = corners[-1] if corners else loop[-1]
        area = (point[0] - before[0]) * (after[1] - before[1]) - (point[1] - before[1]) * (after[0] - before[0])
        if abs(area) > TOLERANCE / 10 * math.dist(before, after):
            corners.append(point)
    return corners
