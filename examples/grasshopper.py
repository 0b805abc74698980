"""For a Python 3 component of Grasshopper in Rhino 8.

Inputs: curves (Curve, list access), text (str), rows (int). Outputs: planes, outlines, lengths, types, tags.
"""

import Rhino
import slatwright
from Rhino.Geometry import Plane, Point3d, Polyline, Vector3d

unit = Rhino.RhinoMath.UnitScale(Rhino.RhinoDoc.ActiveDoc.ModelUnitSystem, Rhino.UnitSystem.Meters)


def segments_of(curve):
    pieces = curve.ToArcsAndLines(0.001 / unit, 0.01, 0, 0).Explode()
    return [[(p.X, p.Y, p.Z) for p in map(piece.PointAtNormalizedLength, (0.0, 0.5, 1.0))] for piece in pieces]


slats, warnings = slatwright.placements(map(segments_of, curves), text, rows, unit=unit)
planes = [Plane(Point3d(*s.foot), Vector3d(*s.along), Vector3d(-s.along[1], s.along[0], 0.0)) for s in slats]
outlines = [Polyline([Point3d(*p) for p in s.outline + s.outline[:1]]).ToPolylineCurve() for s in slats]
lengths, types, tags = [s.length for s in slats], [s.type for s in slats], [s.tag for s in slats]
print("\n".join(warnings))
