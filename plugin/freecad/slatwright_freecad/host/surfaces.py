"""The two kinds of wall that can carry slats, and their faces rolled out flat.

On a surface, `u` runs from left to right as seen from outside. A rolled-out face lies in the XY plane: x is `u`, y is
the height.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, Union

import FreeCAD
import Part

from .regions import TOLERANCE, Point, region_within

_PLUMB = math.radians(0.01)
_SAG = 1.0  #: How far a polygon may stray from a curved edge, and a spline from a circle.
_SAMPLES = 13


class Unfit(Exception):
    """Why a face cannot carry slats, as the rest of a sentence that starts with its name."""


@dataclass(frozen=True)
class Plane:
    normal: Any  #: Horizontal, outward.
    distance: float  #: From the origin, along the normal.

    def point(self, u: float, z: float = 0.0) -> Any:
        return self.normal * self.distance + FreeCAD.Vector(-self.normal.y * u, self.normal.x * u, z)

    def outward(self, u: float) -> Any:
        return self.normal

    def locate(self, point: Any, least_u: float = 0.0) -> Point:
        """Its `u`, and how far it lies behind the surface."""
        return point.y * self.normal.x - point.x * self.normal.y, self.distance - point.dot(self.normal)

    def holds(self, other: Surface, face: Any) -> bool:
        """Whether `face`, which lies on `other`, lies on this surface too."""
        if not isinstance(other, Plane) or other.normal.getAngle(self.normal) > _PLUMB:
            return False
        return all(abs(vertex.Point.dot(self.normal) - self.distance) < TOLERANCE for vertex in face.Vertexes)

    def trace(self, face: Any, edge: Any) -> list[Point]:
        return [(self.locate(point)[0], point.z) for point in edge.discretize(Deflection=_SAG)]


@dataclass(frozen=True)
class Cylinder:
    centre: Any  #: At z = 0.
    radius: float
    sense: int  #: 1 if it is convex, so that `u` runs anticlockwise; -1 if it is concave.
    heading: float  #: The direction in which `u` is 0.

    @property
    def girth(self) -> float:
        return math.tau * self.radius

    def point(self, u: float, z: float = 0.0) -> Any:
        return self.centre + self.outward(u) * (self.sense * self.radius) + FreeCAD.Vector(0, 0, z)

    def outward(self, u: float) -> Any:
        angle = self.heading + self.sense * u / self.radius
        return FreeCAD.Vector(math.cos(angle), math.sin(angle), 0) * self.sense

    def locate(self, point: Any, least_u: float = 0.0) -> Point:
        """Its first `u` from `least_u` on, and how far it lies behind the surface."""
        x, y = point.x - self.centre.x, point.y - self.centre.y
        u = self.sense * self.radius * (math.atan2(y, x) - self.heading)
        return least_u + (u - least_u) % self.girth, self.sense * (self.radius - math.hypot(x, y))

    def holds(self, other: Surface, face: Any) -> bool:
        if not isinstance(other, Cylinder) or other.sense != self.sense:
            return False
        return bool((other.centre - self.centre).Length + abs(other.radius - self.radius) < _SAG)

    def trace(self, face: Any, edge: Any) -> list[Point]:
        """Walks out from the face's middle, so `u` does not jump after a whole turn and a seam has two sides."""
        own, (s, t) = face.Surface, _middle_parameters(face)
        middle, _ = self.locate(own.value(s, t))

        def reached(place: Any) -> Point:
            u = middle
            for share in (0.5, 1.0):
                point = own.value(s + (place.x - s) * share, t + (place.y - t) * share)
                u, _ = self.locate(point, u - self.girth / 2)
            return u, point.z

        steps = len(edge.discretize(Deflection=_SAG)) - 1
        curve, first, last = face.curveOnSurface(edge)
        return [reached(curve.value(first + (last - first) * step / steps)) for step in range(steps + 1)]


Surface = Union[Plane, Cylinder]


def surface_of(face: Any, heading: float) -> Surface:
    """The side that the face's normal points to is outside. Raises Unfit."""
    point, normal = middle_of(face)
    if not face.Surface.isPlanar(TOLERANCE):
        centre, radius = _circle_under(face)
        return Cylinder(centre, radius, 1 if normal.dot(point - centre) > 0 else -1, heading)
    if is_level(face):
        raise Unfit("is horizontal; slats need a vertical face")
    if _lean(normal.z) > _PLUMB:
        raise Unfit(f"leans by {math.degrees(_lean(normal.z)):.3g}°; slats need a vertical face")
    normal = _in_plan(normal).normalize()
    return Plane(normal, normal.dot(point))


def _circle_under(face: Any) -> tuple[Any, float]:
    """The centre and radius of a cylinder in plan. Scaling, and many other programs, store one as a spline."""
    own = face.Surface
    if isinstance(own, Part.Cylinder):
        lean = _lean(math.hypot(own.Axis.x, own.Axis.y))
        if lean > _PLUMB:
            raise Unfit(f"is a cylinder whose axis leans by {math.degrees(lean):.3g}°; slats need a vertical face")
        return _in_plan(own.Center), own.Radius
    points = _plan_samples(face)
    first = points[0]
    second = max(points, key=first.distanceToPoint)
    third = max(points, key=lambda point: point.distanceToLine(first, second - first))
    if third.distanceToLine(first, second - first) > TOLERANCE:
        circle = Part.Circle(first, second, third)
        if all(abs(point.distanceToPoint(circle.Center) - circle.Radius) < _SAG for point in points):
            return circle.Center, circle.Radius
    raise Unfit("is neither planar nor cylindrical; model it with planes and circular arcs")


def _plan_samples(face: Any) -> list[Any]:
    s_first, s_last, t_first, t_last = face.ParameterRange
    shares = [step / _SAMPLES for step in range(_SAMPLES + 1)]
    return [
        _in_plan(face.valueAt(s_first + (s_last - s_first) * along, t_first + (t_last - t_first) * across))
        for along in shares
        for across in shares
    ]


def _in_plan(point: Any) -> Any:
    return FreeCAD.Vector(point.x, point.y, 0)


def _middle_parameters(face: Any) -> Point:
    s_first, s_last, t_first, t_last = face.ParameterRange
    return (s_first + s_last) / 2, (t_first + t_last) / 2


def middle_of(face: Any) -> tuple[Any, Any]:
    """A point of its surface, and the normal there."""
    middle = _middle_parameters(face)
    return face.valueAt(*middle), face.normalAt(*middle)


def _lean(sine: float) -> float:
    return math.asin(min(abs(sine), 1.0))


def is_level(shape: Any) -> bool:
    return bool(shape.BoundBox.ZLength < TOLERANCE)


def rolled_out(face: Any, surface: Surface) -> Any:
    return region_within([_joined([surface.trace(face, edge) for edge in _sides(wire, face)]) for wire in face.Wires])


def _sides(wire: Any, face: Any) -> list[Any]:
    """Its edges, and a seam once for each of its sides, which no list of FreeCAD 1.0 gives.

    A face may have only one side of a seam. It has both where the loop would otherwise end at the seam's foot.
    """
    sides = list(wire.Edges)
    for seam in sorted((edge for edge in sides if edge.isSeam(face)), key=lambda edge: edge.BoundBox.ZMin):
        foot = min(seam.Vertexes, key=lambda vertex: vertex.Z)
        if sum(foot.isSame(end) for edge in sides if not edge.isClosed() for end in edge.Vertexes) % 2:
            sides.append(seam.reversed().Edges[0])
    return sides


def _joined(traces: list[list[Point]]) -> list[Point]:
    """The loop that polylines form, in whichever order and direction they come."""
    loop = traces.pop()
    while traces:
        ways = [(index, way) for index, trace in enumerate(traces) for way in (trace, trace[::-1])]
        index, nearest = min(ways, key=lambda each: math.dist(each[1][0], loop[-1]))
        del traces[index]
        loop += nearest[1:]
    return loop[:-1]
