"""Curves to placements, and the scripts for Grasshopper and Dynamo against stand-ins for their hosts."""

import cmath
import math
import runpy
import sys
from collections import namedtuple
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
import slatwright
from harness import ROOT

Point = namedtuple("Point", "X Y Z")
#: Clockwise and in millimetres, with an arc at its east end.
PLAN = [
    [(0, 0, 3000), (0, 6000, 3000), (0, 12000, 3000)],
    [(0, 12000, 3000), (10000, 12000, 3000), (20000, 12000, 3000)],
    [(20000, 12000, 3000), (24000, 6000, 3000), (20000, 0, 3000)],
    [(20000, 0, 3000), (10000, 0, 3000), (0, 0, 3000)],
]


def check(frames, outlines, lengths, types, tags):
    """Against the same building as a project, and against the manual's conventions."""
    footprint = [[0, 0], [0, 12], [20, 12], {"via": [24, 6], "to": [20, 0]}]
    project = {"message": {"text": "Grüße"}, "building": [{"footprint": footprint, "base": 3, "rows": 2}]}
    screen = slatwright.preview(project)["screen"]
    slats = screen["slats"]
    assert (tags, types) == (
        [tag.replace("A", "C1-") for tag in slats["tag"]],
        [screen["types"][kind]["name"] for kind in slats["type"]],
    )
    origins, along, inward = np.array(frames).transpose(1, 0, 2)
    assert origins == pytest.approx(1000 * np.c_[slats["x"], slats["y"], slats["z"]])
    assert lengths == pytest.approx([1700] * len(tags))
    assert np.allclose(np.cross(along, inward), (0, 0, 1))
    assert (np.sum(inward * ((12000, 6000, 3000) - origins), axis=1) > 0).all()
    for origin, right, back, outline, kind in zip(origins, along, inward, outlines, types):
        corners = np.array(outline) - origin
        assert np.ptp(corners @ right) == pytest.approx(310 if kind == "middle" else 180, abs=0.01)
        if kind != "middle":
            assert (corners[(corners @ back).argmin()] @ right < 0) == (kind == "left")


def pieces():
    at = [dict(zip((0, 0.5, 1), map(Point._make, segment))).get for segment in PLAN]
    return [SimpleNamespace(PointAtNormalizedLength=each, PointAtParameter=each) for each in at]


def test_the_script_for_grasshopper(monkeypatch):
    geometry = SimpleNamespace(Point3d=Point, Vector3d=Point, Plane=lambda *frame: frame)
    geometry.Polyline = lambda points: SimpleNamespace(ToPolylineCurve=lambda: points)
    rhino = SimpleNamespace(
        RhinoMath=SimpleNamespace(UnitScale=lambda source, target: source / target),
        RhinoDoc=SimpleNamespace(ActiveDoc=SimpleNamespace(ModelUnitSystem=0.001)),
        UnitSystem=SimpleNamespace(Meters=1),
    )
    monkeypatch.setitem(sys.modules, "Rhino", rhino)
    monkeypatch.setitem(sys.modules, "Rhino.Geometry", geometry)
    curve = SimpleNamespace(ToArcsAndLines=lambda *tolerances: SimpleNamespace(Explode=pieces))
    made = runpy.run_path(str(ROOT / "examples/grasshopper.py"), {"curves": [curve], "text": "Grüße", "rows": 2})
    check(*(made[name] for name in ("planes", "outlines", "lengths", "types", "tags")))
    assert all(outline[0] == outline[-1] for outline in made["outlines"])


def test_the_script_for_dynamo(monkeypatch):
    makers = SimpleNamespace(ByCoordinates=Point, ByPoints=list, ByOriginVectors=lambda *frame: frame)
    geometry = SimpleNamespace(**dict.fromkeys(["CoordinateSystem", "Point", "Polygon", "Vector"], makers))
    monkeypatch.setitem(sys.modules, "clr", SimpleNamespace(AddReference=str))
    monkeypatch.setitem(sys.modules, "Autodesk.DesignScript.Geometry", geometry)
    monkeypatch.setattr(sys, "path", list(sys.path))
    parts = [SimpleNamespace(ApproximateWithArcAndLineSegments=lambda piece=piece: [piece]) for piece in pieces()]
    inputs = [[SimpleNamespace(Curves=lambda: parts)], "Grüße", 2.0, 0.001, str(Path.cwd())]
    check(*runpy.run_path(str(ROOT / "examples/dynamo.py"), {"IN": inputs})["OUT"][:5])


def test_an_open_curve_has_its_slats_on_its_right():
    slats, _ = slatwright.placements([[[(10, 0, 1), (5, 0, 1), (0, 0, 1)]]], "", 1)
    assert np.allclose([slat.foot for slat in slats], [(10 - 0.625 * (i + 0.5), 0.4, 1) for i in range(16)])


@pytest.mark.parametrize("arcs", [1, 2, 40])
def test_a_circle_in_any_number_of_arcs_gets_slats_all_round(arcs):
    points = [cmath.rect(10, math.pi * i / arcs) for i in range(2 * arcs + 1)]
    circle = [[(p.real, p.imag, 0) for p in points[i : i + 3]] for i in range(0, 2 * arcs, 2)]
    slats, _ = slatwright.placements([circle], "", 1)
    assert [math.hypot(*slat.foot) for slat in slats] == pytest.approx([10.4] * 100)


def test_an_inner_corner_and_a_seam_in_mid_wall_give_the_cells_of_the_same_building():
    corners = [(0, 0), (20, 0), (20, 10), (10, 10), (10, 20), (0, 20)]
    ring = np.array([(x, y, 0) for x, y in [(3, 0), *corners[1:], corners[0], (3, 0)]])
    slats, _ = slatwright.placements([[(a, (a + b) / 2, b) for a, b in zip(ring, ring[1:])]], "", 2)
    wanted = slatwright.preview({"building": [{"footprint": corners, "rows": 2}]})["screen"]["slats"]
    assert np.allclose([slat.foot for slat in slats], np.c_[wanted["x"], wanted["y"], wanted["z"]])


def test_curves_that_slope_or_break_are_refused():
    with pytest.raises(slatwright.SlatwrightError, match="Curve 1 rises by 1 m"):
        slatwright.placements([[[(0, 0, 0), (5, 0, 0.5), (10, 0, 1)]]], "", 1)
    with pytest.raises(slatwright.SlatwrightError, match="Curve 2 has a gap after its segment 1"):
        slatwright.placements([PLAN, [PLAN[0], PLAN[1][::-1]]], "", 1, unit=0.001)


def circle(x, radius, z=0):
    return [[(x + radius, 0, z), (x - radius, 0, z), (x + radius, 0, z)]]


@pytest.mark.parametrize(("x", "z", "reach"), [(0, 0, 4.6), (12, 0, 4.6), (0, 3.4, 5.4), (30, 0, 5.4)])
def test_a_curve_within_another_at_its_height_is_a_courtyard(x, z, reach):
    slats, _ = slatwright.placements([circle(0, 20), circle(x, 5, z)], "Yard", rows=2)
    for name, middle, radius in [("C1-", 0, 20.4), ("C2-", x, reach)]:
        reaches = [math.dist(slat.foot[:2], (middle, 0)) for slat in slats if slat.tag.startswith(name)]
        assert len(reaches) > 50 and reaches == pytest.approx([radius] * len(reaches), abs=0.001)
