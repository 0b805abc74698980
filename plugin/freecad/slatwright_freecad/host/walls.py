"""Faces that continue one another become one wall; walls are put in reading order."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Sequence

from .regions import TOLERANCE, rectangle, shifted, united
from .surfaces import Cylinder, Plane, Surface, rolled_out


@dataclass(frozen=True)
class NamedFace:
    name: str  #: As the user knows it: "Box.Face3".
    face: Any


@dataclass(frozen=True)
class Wall:
    name: str
    surface: Surface
    region: Any  #: Rolled out.

    @cached_property
    def box(self) -> Any:
        return self.region.BoundBox

    @cached_property
    def start(self) -> Any:
        """Its lower left corner as seen from outside."""
        return self.surface.point(self.box.XMin, self.box.YMin)

    @cached_property
    def end(self) -> Any:
        return self.surface.point(self.box.XMax, self.box.YMin)

    def above(self, z: float) -> list[Wall]:
        box = self.box
        if z < box.YMin + TOLERANCE:
            return [self]
        if z > box.YMax - TOLERANCE:
            return []
        parts = self.region.common(rectangle(box.XMin - 1, z, box.XMax + 1, box.YMax + 1)).Faces
        return [replace(self, region=part) for part in parts]


@dataclass
class _Sheet:
    """The faces that lie on one surface."""

    surface: Surface
    names: list[str] = field(default_factory=list)
    regions: list[Any] = field(default_factory=list)


def walls_of(faces: Sequence[tuple[NamedFace, Surface]]) -> list[Wall]:
    sheets: list[_Sheet] = []
    for named, surface in faces:
        sheet = next((each for each in sheets if each.surface.holds(surface, named.face)), None)
        if sheet is None:
            sheet = _Sheet(surface)
            sheets.append(sheet)
        sheet.names.append(named.name)
        sheet.regions.append(rolled_out(named.face, sheet.surface))
    return [wall for sheet in sheets for wall in _walls_on(sheet)]


def _walls_on(sheet: _Sheet) -> list[Wall]:
    regions = sheet.regions
    if isinstance(sheet.surface, Cylinder):
        girth = sheet.surface.girth
        regions = [shifted(each, -girth * ((each.BoundBox.XMin + TOLERANCE) // girth)) for each in regions]
        wholes = _united_round(regions, girth)
    else:
        wholes = united(regions)
    middles = [region.BoundBox.Center for region in regions]
    return [Wall(_name_of(whole, sheet.names, middles), sheet.surface, whole) for whole in wholes]


def _name_of(whole: Any, names: Sequence[str], middles: Sequence[Any]) -> str:
    box = whole.BoundBox
    box.enlarge(TOLERANCE)
    return next((name for name, middle in zip(names, middles) if box.isInside(middle)), names[0])


def _united_round(regions: Sequence[Any], girth: float) -> list[Any]:
    """Unites across the seam too, by laying three turns side by side. A whole ring is cut where `u` is 0."""
    wholes = []
    for whole in united([shifted(region, turn * girth) for turn in (-1, 0, 1) for region in regions]):
        box = whole.BoundBox
        if box.XLength > 2 * girth:
            wholes += whole.common(rectangle(0, box.YMin - 1, girth, box.YMax + 1)).Faces
        elif 0 <= box.XMin + TOLERANCE < girth:
            wholes.append(whole)
    return wholes


def in_reading_order(walls: Sequence[Wall], heading: float) -> list[Wall]:
    """From the host's front, each wall followed by the one that starts nearest to its right end.

    That is anticlockwise round a solid. A run of walls that is open at both ends is read from its left end.
    """
    left = sorted(walls, key=lambda wall: _front_first(wall, heading))
    ordered = left[:1]
    del left[:1]
    while left:
        ordered.append(left.pop(min(range(len(left)), key=lambda index: _gap(ordered[-1], left[index]))))
    breaks = [index for index in range(len(ordered)) if _gap(ordered[index - 1], ordered[index])[0] > 0]
    first = breaks[-1] if breaks and breaks[0] > 0 else 0
    return ordered[first:] + ordered[:first]


def _gap(before: Wall, after: Wall) -> tuple[int, int]:
    step = after.start - before.end
    return round(math.hypot(step.x, step.y)), round(abs(step.z))


def _front_first(wall: Wall, heading: float) -> tuple[float, ...]:
    """The front is the lowest, foremost planar wall that faces the host's own -Y, or the next one anticlockwise."""
    outward, start = wall.surface.outward(wall.box.XMin), wall.start
    turn = round(math.degrees(math.atan2(outward.y, outward.x) - heading) + 90, 2) % 360
    cos, sin = math.cos(heading), math.sin(heading)
    depth, side = start.y * cos - start.x * sin, start.x * cos + start.y * sin
    return not isinstance(wall.surface, Plane), turn, round(start.z), round(depth), round(side)
