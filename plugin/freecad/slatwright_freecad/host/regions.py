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
    face = Part.makeFace([polygon(_corners(loop)) for loop in loops], "Part::FaceMakerBullseye").Faces[0]
    return face if face.normalAt(0, 0).z > 0 else face.reversed().Faces[0]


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
    corners = _corners([(vertex.X, vertex.Y) for vertex in region.OuterWire.OrderedVertexes])
    if sum(a[0] * b[1] - b[0] * a[1] for a, b in zip(corners, corners[1:] + corners[:1])) < 0:
        corners.reverse()
    first = corners.index(min(corners, key=lambda corner: (round(corner[1]), corner[0])))
    return corners[first:] + corners[:first]


def holes_of(region: Any) -> list[Any]:
    """Their bounding boxes, from the left."""
    outer = region.OuterWire
    boxes = [wire.BoundBox for wire in region.Wires if not wire.isSame(outer)]
    holes = [box for box in boxes if min(box.XLength, box.YLength) > _PINHOLE]
    return sorted(holes, key=lambda box: (round(box.XMin), box.YMin))


def _corners(loop: Sequence[Point]) -> list[Point]:
    """Without the points that lie on a straight stretch."""
    corners: list[Point] = []
    for point, after in zip(loop, [*loop[1:], loop[0]]):
        before = corners[-1] if corners else loop[-1]
        area = (point[0] - before[0]) * (after[1] - before[1]) - (point[1] - before[1]) * (after[0] - before[0])
        if abs(area) > TOLERANCE / 10 * math.dist(before, after):
            corners.append(point)
    return corners
