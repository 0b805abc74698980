"""For a CPython 3 node of Dynamo.

IN: a list of PolyCurves of lines and arcs, the text, the rows, the metres in a unit, and the folder that holds the
package. OUT: coordinate systems, outlines, lengths, types, tags, warnings.
"""

import sys

import clr

curves, text, rows, unit, folder = IN
sys.path.append(folder)
clr.AddReference("ProtoGeometry")
import slatwright
from Autodesk.DesignScript.Geometry import CoordinateSystem, Point, Polygon, Vector


def segments_of(curve):
    pieces = [piece for each in curve.Curves() for piece in each.ApproximateWithArcAndLineSegments()]
    return [[(p.X, p.Y, p.Z) for p in map(piece.PointAtParameter, (0.0, 0.5, 1.0))] for piece in pieces]


def system_of(slat):
    along, inward = Vector.ByCoordinates(*slat.along), Vector.ByCoordinates(-slat.along[1], slat.along[0], 0.0)
    return CoordinateSystem.ByOriginVectors(Point.ByCoordinates(*slat.foot), along, inward)


slats, warnings = slatwright.placements(map(segments_of, curves), text, int(rows), unit=unit)
outlines = [Polygon.ByPoints([Point.ByCoordinates(*p) for p in s.outline]) for s in slats]
lengths, types, tags = [s.length for s in slats], [s.type for s in slats], [s.tag for s in slats]
OUT = [system_of(s) for s in slats], outlines, lengths, types, tags, warnings
