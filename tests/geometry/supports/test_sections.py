"""Hollow, rounded and drawn sections: their area in the order, and their volume in each model."""

import math
import re

import ezdxf
import numpy as np
import pytest
from geometry.envelope.hosts.landing import shapes_of
from geometry.exchange.readers import read_glb
from geometry.supports.fins import HOLLOW, fins, rows_of
from harness import run, run_json

DRAWN = 'profile = "fin.dxf"'


def area_of(project):
    run("build", project, "-o", project.parent / "out", "--formats", "csv")
    (part,) = rows_of(project.parent / "out/parts.csv")
    return float(part["section_mm2"])


def volume(triangles):
    return abs(np.linalg.det(triangles - triangles[0, 0]).sum()) / 6


@pytest.mark.parametrize(
    ("section", "area"),
    [
        (HOLLOW, 1464),
        (HOLLOW + "\ncorner_radius = 0.008", 1464 - (4 - math.pi) * (8**2 - 5**2)),
        ("blade = [0.2, 0.05]\ncorner_radius = 0.025", 150 * 50 + math.pi * 25**2),
        (
            "blade = [0.2, 0.05]\nholes = [[[-0.09, -0.02], [0, -0.02], [0, 0.02]],"
            "[[0.01, 0], [0.01, 0.02], [0.09, 0]]]",
            7400,
        ),
    ],
)
def test_the_order_and_the_models_have_the_true_section(tmp_path, section, area):
    project, out = fins(tmp_path, section, extent=2, wall="rows = 1"), tmp_path / "out"
    assert area_of(project) == pytest.approx(area, rel=5e-4)
    run("build", project, "-o", out)
    solids = [faces for _, _, faces in shapes_of(out / "model.ifc")]
    assert [volume(faces) for faces in solids] == pytest.approx([area * 3.58e-6] * 4, rel=5e-4)
    assert len(read_glb(out / "model.glb")) == 4
    for model in ("model.step", "model.ifc"):
        assert run_json("audit", out / model, "-p", project)["slats"] == 4
    assert run_json("audit", out / "model.step", "-k", out / "key.json")["slats"] == 4


def draw_pieces(space, scale):
    """A bar with round ends, from lines and arcs in any order and direction, one of them twice."""
    for y in (25, -25, 25):
        space.add_line((-75 * scale, y * scale), (75 * scale, y * scale))
    space.add_arc((75 * scale, 0), 25 * scale, -90, 90)
    space.add_arc((75 * scale, 0), 25 * scale, -90, 90, dxfattribs={"extrusion": (0, 0, -1)})
    space.add_circle((0, 0), 10 * scale)
    return 7500 + math.pi * (25**2 - 10**2)


def draw_polylines(space, scale):
    space.add_lwpolyline(
        [(x * scale, y * scale, b) for x, y, b in ((900, 0, 0), (1050, 0, 1), (1050, 50, 0), (900, 50, 1))],
        "xyb",
        close=True,
    )
    space.add_polyline2d([(x * scale, y * scale) for x, y in ((910, 10), (1000, 10), (1000, 40))], close=True)
    space.add_line((0, 25 * scale), (2000 * scale, 25 * scale), dxfattribs={"layer": "Achse"})
    space.add_text("Süd")
    return 7500 + math.pi * 25**2 - 1350


def draw_blocks(space, scale):
    half = space.doc.blocks.new("Half", base_point=(5, 5))
    half.add_lwpolyline([(5, 15, 0), (35, 15, -1), (35, -5, 0), (5, -5, 0)], "xyb")
    whole = space.doc.blocks.new("Whole")
    for side in (1, -1):
        whole.add_blockref("Half", (0, 0), {"xscale": side})
    space.add_blockref("Whole", (7, 9), {"xscale": 2.5 * scale, "yscale": 2 * scale, "rotation": 20})
    return 5 * (1200 + math.pi * 100)


def draw_curves(space, scale):
    space.add_ellipse((0, 0), (100 * scale, 0), 0.25)
    space.add_ellipse((0, 0), (90 * scale, 0), 0.2).to_spline()
    return math.pi * (100 * 25 - 90 * 18)


@pytest.mark.parametrize("draw", [draw_pieces, draw_polylines, draw_blocks, draw_curves])
@pytest.mark.parametrize(("units", "scale"), [(4, 1), (1, 1 / 25.4), (6, 0.001), (0, 1)])
def test_a_makers_drawing_gives_its_area_in_any_unit(tmp_path, draw, units, scale):
    drawing = ezdxf.new(units=units)
    area = draw(drawing.modelspace(), scale)
    drawing.saveas(tmp_path / "fin.dxf")
    assert area_of(fins(tmp_path, DRAWN)) == pytest.approx(area, rel=1e-3)


@pytest.mark.parametrize(
    ("rings", "cause"),
    [
        ([[(0, 0), (200, 0), (200, 50), (0, 50), (0, 3)]], "is open: its ends are at (0, 0) and (0, 3)"),
        ([[(0, 0), (200, 50), (200, 0), (0, 50), (0, 0)]], "crosses or touches itself"),
        ([[(x, 0), (x + 50, 0), (x, 20), (x, 0)] for x in (0, 90)], "beside each other"),
        ([], "no lines"),
    ],
)
def test_a_drawing_that_is_no_section_is_refused(tmp_path, rings, cause):
    drawing = ezdxf.new(units=4)
    for ring in rings:
        drawing.modelspace().add_lwpolyline(ring)
    drawing.saveas(tmp_path / "fin.dxf")
    assert cause in run("preview", fins(tmp_path, DRAWN), expect=2).stderr


@pytest.mark.parametrize(
    ("draw", "status", "cause"),
    [
        (lambda space: space.add_spline([(10, 10), (90, 10), (90, 40), (10, 10)]), 2, "without control points"),
        (lambda space: space.add_circle((50, 25), 9, dxfattribs={"extrusion": (0, 1, 1)}), 2, "tilted plane"),
        (lambda space: space[0].dxf.set("const_width", 3), 0, "along its middle"),
        (lambda space: space.add_lwpolyline([(-9, -9), (288, -9), (288, 201), (-9, 201)], close=True), 0, "a frame"),
    ],
)
def test_what_may_be_meant_otherwise_is_told_with_its_line(tmp_path, draw, status, cause):
    drawing = ezdxf.new(units=4)
    drawing.modelspace().add_lwpolyline([(0, 0), (200, 0), (200, 50), (0, 50)], close=True)
    draw(drawing.modelspace())
    drawing.saveas(tmp_path / "fin.dxf")
    project = fins(tmp_path, DRAWN)
    project.write_text(project.read_text().replace("max = 0.4", "max = 0.7"))
    assert re.search(rf"fin\.dxf:\d+: .*{cause}", run("preview", project, expect=status).stderr)


def test_a_plan_whose_size_fits_no_unit_is_refused(tmp_path):
    drawing = ezdxf.new(units=0)
    drawing.modelspace().add_lwpolyline([(0, 0), (1200, 0), (1200, 600), (0, 600)], close=True)
    drawing.saveas(tmp_path / "plan.dxf")
    assert "INSUNITS" in run("import", tmp_path / "plan.dxf", "-o", tmp_path, "--height", 7, expect=2).stderr


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("wall = 0.025", "no hollow"),
        ("corner_radius = 0.03", "too short"),
        ("holes = [[[0, 0], [0.1, 0], [0, 0.01]]]", "clear of its edge"),
    ],
)
def test_an_impossible_section_is_refused_with_its_line(tmp_path, more, cause):
    error = run("preview", fins(tmp_path, f"blade = [0.2, 0.05]\n{more}"), expect=2).stderr
    assert cause in error and "project.toml:8:" in error


def test_a_plan_becomes_facades(tmp_path):
    drawing = ezdxf.new(units=4)
    space, walls = drawing.modelspace(), {"layer": "Wände"}
    space.add_lwpolyline([(0, 0, 0), (30e3, 0, 1), (30e3, 20e3, 0), (0, 20e3, 0)], "xyb", close=True, dxfattribs=walls)
    space.add_lwpolyline([(8e3, 6e3), (18e3, 6e3), (18e3, 14e3), (8e3, 14e3)], close=True, dxfattribs=walls)
    space.add_lwpolyline([(-9e3, -9e3), (60e3, -9e3), (60e3, 60e3)], dxfattribs={"layer": "Site"})
    drawing.saveas(tmp_path / "plan.dxf")
    assert "--height" in run("import", tmp_path / "plan.dxf", "-o", tmp_path, expect=2).stderr
    answer = run_json("import", tmp_path / "plan.dxf", "-o", tmp_path, "--layer", "wände", "--height", 7)
    assert sorted(facade["length"] for facade in answer["facades"]) == pytest.approx(
        [8, 8, 10, 10, 20, 30, 30, 10 * math.pi], abs=0.02
    )
    assert "courtyards" in answer["warnings"][0] and {facade["height"] for facade in answer["facades"]} == {7}
