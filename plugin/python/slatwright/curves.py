"""Curves and a text to placed slats, for Grasshopper, Dynamo and the like."""

from __future__ import annotations

import cmath
import math
from typing import Any, Iterable, List, Mapping, NamedTuple, Sequence

from .commands import preview
from .errors import SlatwrightError
from .gltf import Point

#: A line or an arc: its start, its middle and its end, each as x, y and z.
Segment = Sequence[Sequence[float]]

_TOLERANCE = 0.001  #: Metres.
_LEAST_CORNER = math.radians(5)
_Arc = List[complex]  #: A segment in plan.


class Placement(NamedTuple):
    tag: str
    type: str
    foot: Point  #: Of the slat's axis.
    along: Point  #: A unit vector along the wall, to the right as seen from outside.
    outline: list[Point]  #: Of the turned section at the foot, anticlockwise.
    length: float


def placements(
    curves: Iterable[Sequence[Segment]],
    text: str,
    rows: int,
    *,
    unit: float = 1.0,
    settings: Mapping[str, Any] | None = None,
) -> tuple[list[Placement], list[str]]:
    """The slats and the warnings. They stand outside a closed curve or in a courtyard, and right of an open curve.

    Curves and slats are in a `unit` of so many metres. `settings` are further tables of a project, in metres.
    """
    if {"facade", "building"} & set(settings or {}):
        raise SlatwrightError("The facades come from the curves. Take facade and building out of the settings.", 2)
    scaled = [[[[unit * value for value in point] for point in segment] for segment in curve] for curve in curves]
    for number, segments in enumerate(scaled, 1):
        _check(segments, number)
    levels = [(segments[0][0][2], _in_plan(segments)) for segments in scaled]
    facades = []
    for number, (base, arcs) in enumerate(levels, 1):
        others = [other for height, other in levels if other is not arcs and abs(height - base) < _TOLERANCE]
        is_courtyard = _is_closed(arcs) and sum(_surrounds(other, arcs) for other in others) % 2 == 1
        for count, run in enumerate(_sides([arc[::-1] for arc in reversed(arcs)] if is_courtyard else arcs), 1):
            path = [_pair(run[0][0]), *(_step(*arc) for arc in run)]
            facades.append({"name": f"C{number}-{count}", "path": path, "base": base, "rows": rows})
    project = {**(settings or {}), "facade": facades, **({"message": {"text": text}} if text else {})}
    answer = preview(project)
    slats = answer["screen"]["slats"]
    columns = zip(*(slats[name] for name in ("tag", "type", "x", "y", "z", "rotation", "length")))
    types = answer["screen"]["types"]
    placed = [_placed(tag, types[kind], (x, y, z), turn, length, unit) for tag, kind, x, y, z, turn, length in columns]
    return placed, answer["warnings"] + ([] if answer["passed"] else ["The slats break a limit on coverage."])


def _check(segments: Sequence[Segment], number: int) -> None:
    heights = [z for segment in segments for _, _, z in segment]
    if not heights:
        raise SlatwrightError(f"Curve {number} has no segments. Leave it out.", 2)
    if max(heights) - min(heights) > _TOLERANCE:
        raise SlatwrightError(f"Curve {number} rises by {max(heights) - min(heights):g} m. Draw it level.", 2)
    for count, (before, after) in enumerate(zip(segments, segments[1:]), 1):
        if math.dist(before[2], after[0]) > _TOLERANCE:
            raise SlatwrightError(f"Curve {number} has a gap after its segment {count}. Join it head to tail.", 2)


def _in_plan(segments: Sequence[Segment]) -> list[_Arc]:
    """A closed curve runs anticlockwise."""
    arcs = [[complex(x, y) for x, y, _ in segment] for segment in segments]
    return _anticlockwise(arcs) if _is_closed(arcs) else arcs


def _is_closed(arcs: list[_Arc]) -> bool:
    return abs(arcs[0][0] - arcs[-1][2]) < _TOLERANCE


def _surrounds(outer: list[_Arc], inner: list[_Arc]) -> bool:
    def winds_round(point: complex) -> bool:
        return abs(sum(_sweep(point, *arc) for arc in outer)) > math.pi

    return _is_closed(outer) and all(winds_round(point) for arc in inner for point in arc)


def _sweep(point: complex, start: complex, middle: complex, end: complex) -> float:
    """The angle of an arc as seen from a point. From between the arc and its chord, it goes the long way round."""
    seen, inscribed = (cmath.phase((end - eye) * (start - eye).conjugate()) for eye in (point, middle))
    return seen - math.copysign(math.tau, seen) if seen * inscribed > inscribed**2 else seen


def _sides(arcs: list[_Arc]) -> list[list[_Arc]]:
    """From corner to corner."""
    sides = [[arcs[0]]]
    for before, after in zip(arcs, arcs[1:]):
        if _is_corner(before, after):
            sides.append([])
        sides[-1].append(after)
    if _is_closed(arcs) and len(sides) > 1 and not _is_corner(arcs[-1], arcs[0]):
        sides[0][:0] = sides.pop()
    return sides


def _anticlockwise(arcs: list[_Arc]) -> list[_Arc]:
    start = arcs[0][0]
    if len(arcs) == 1:
        opposite = arcs[0][1]
        centre, quarter = (start + opposite) / 2, 0.5j * (start - opposite)
        return [[start, centre + quarter, opposite], [opposite, centre - quarter, start]]
    arcs[-1][2] = start
    ring = [point - start for arc in arcs for point in arc]
    twice_the_area = sum((first.conjugate() * second).imag for first, second in zip(ring, ring[1:]))
    return arcs if twice_the_area > 0 else [arc[::-1] for arc in reversed(arcs)]


def _heading(start: complex, middle: complex, end: complex) -> float:
    """At the start of an arc, by the angle between tangent and chord."""
    return cmath.phase(middle - start) + cmath.phase(end - start) - cmath.phase(end - middle)


def _is_corner(before: _Arc, after: _Arc) -> bool:
    return abs(math.remainder(_heading(*after) - _heading(*before[::-1]) - math.pi, math.tau)) > _LEAST_CORNER


def _step(start: complex, middle: complex, end: complex) -> Any:
    twice_the_area = abs(((middle - start) * (end - start).conjugate()).imag)
    return _pair(end) if twice_the_area <= _TOLERANCE * abs(end - start) else {"via": _pair(middle), "to": _pair(end)}


def _pair(point: complex) -> list[float]:
    return [point.real, point.imag]


def _placed(tag: str, kind: Any, foot: Point, degrees: float, length: float, unit: float) -> Placement:
    turn = cmath.rect(1, math.radians(degrees))
    x, y, z = (value / unit for value in foot)
    corners = [complex(x, y) + turn * complex(*corner) / unit for corner in kind["outline"]]
    outline = [(corner.real, corner.imag, z) for corner in corners]
    return Placement(tag, kind["name"], (x, y, z), (turn.real, turn.imag, 0.0), outline, length / unit)
