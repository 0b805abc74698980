"""IFC files that IfcOpenShell has edited, or written from nothing."""

import csv
import json
import math
import random
import zipfile

import ifcopenshell
import ifcopenshell.api.context
import ifcopenshell.api.root
import ifcopenshell.api.unit
import ifcopenshell.guid
import ifcopenshell.util.element
import numpy
import pytest
from geometry.audit.builds import TEXT, build, faults
from harness import SAMPLES, run, run_json, write_project

BOX_FACES = [(1, 3, 2), (1, 4, 3), (5, 6, 7), (5, 7, 8), (1, 2, 6), (1, 6, 5)]
BOX_FACES += [(2, 3, 7), (2, 7, 6), (3, 4, 8), (3, 8, 7), (4, 1, 5), (4, 5, 8)]


def opened(design):
    model = ifcopenshell.open(design / "model.ifc")
    return model, {slat.Tag: slat for slat in model.by_type("IfcShadingDevice")}


def mapped_item(slat):
    return slat.Representation.Representations[0].Items[0]


def give_shape_of(model, slat, other):
    body = slat.Representation.Representations[0]
    shape = model.createIfcShapeRepresentation(
        body.ContextOfItems, "Body", body.RepresentationType, [mapped_item(other)]
    )
    slat.Representation = model.createIfcProductDefinitionShape(None, None, [shape])


def moved(model, slat, by):
    axes = slat.ObjectPlacement.RelativePlacement
    point = model.createIfcCartesianPoint(numpy.add(axes.Location.Coordinates, by).tolist())
    return model.createIfcLocalPlacement(
        slat.ObjectPlacement.PlacementRelTo, model.createIfcAxis2Placement3D(point, axes.Axis, axes.RefDirection)
    )


def box(x, y, z, length, thickness, height, angle=0):
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    plan = [(a * length / 2, b * thickness / 2) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    return [(x + u * cos - v * sin, y + u * sin + v * cos, level) for level in (z, z + height) for u, v in plan]


def write_meshes(path, products, metres=1):
    """Each product is a list of boxes, which become one mesh of an unnamed proxy."""
    model = ifcopenshell.file(schema="IFC4")
    ifcopenshell.api.root.create_entity(model, "IfcProject")
    if metres == 0.3048:
        unit = ifcopenshell.api.unit.add_conversion_based_unit(model, "foot")
    else:
        unit = ifcopenshell.api.unit.add_si_unit(model, "LENGTHUNIT", "MILLI" if metres == 0.001 else None)
    ifcopenshell.api.unit.assign_unit(model, [unit])
    context = ifcopenshell.api.context.add_context(model, "Model")
    for boxes in products:
        points = model.createIfcCartesianPointList3D((numpy.concatenate(boxes) / metres).tolist())
        faces = [[8 * i + corner for corner in face] for i in range(len(boxes)) for face in BOX_FACES]
        mesh = model.createIfcTriangulatedFaceSet(points, None, True, faces)
        shape = model.createIfcShapeRepresentation(context, "Body", "Tessellation", [mesh])
        representation = model.createIfcProductDefinitionShape(None, None, [shape])
        model.createIfcBuildingElementProxy(ifcopenshell.guid.new(), Representation=representation)
    model.write(path)
    return path


def test_one_left_slat_turned_right_among_4264_is_found_though_coverage_is_unchanged(cubes, tmp_path):
    model, slats = opened(cubes)
    tag = cubes.tags_of("left")[700]
    give_shape_of(model, slats[tag], slats[cubes.tags_of("right")[0]])
    model.write(tmp_path / "built.ifc")

    answer = cubes.audit(tmp_path / "built.ifc", expect=1)
    (finding,) = answer["findings"]
    assert [finding[key] for key in ("tag", "kind", "expected", "found")] == [tag, "wrong_type", "left", "right"]
    assert (answer["slats"], answer["coverage"]) == (4264, cubes.coverage["coverage"])
    assert answer["within_limits"] and not answer["passed"]
    assert answer["text"][:100] == (SAMPLES / "ict-cubes" / "message.txt").read_text(encoding="utf-8")[:100]


def test_a_profile_that_is_derived_from_the_right_one_counts_as_it_comes_out(pavilion, tmp_path):
    model, slats = opened(pavilion)
    mirrored, pierced, shifted, unchanged, twice = pavilion.tags_of("left")[:5]

    def derive(tag, shift=None):
        body = slats[tag].Representation.Representations[0]
        solid = ifcopenshell.util.element.copy(model, body.Items[0].MappingSource.MappedRepresentation.Items[0])
        if shift is None:
            solid.SweptArea = model.createIfcMirroredProfileDef("AREA", None, solid.SweptArea)
        else:
            origin = model.createIfcCartesianPoint((shift, 0.0))
            operator = model.createIfcCartesianTransformationOperator2D(
                None, model.createIfcDirection((0.0, 1.0)), origin
            )
            solid.SweptArea = model.createIfcDerivedProfileDef("AREA", None, solid.SweptArea, operator)
        shape = model.createIfcShapeRepresentation(body.ContextOfItems, "Body", "SweptSolid", [solid])
        slats[tag].Representation = model.createIfcProductDefinitionShape(None, None, [shape])
        return solid, shape

    derive(mirrored)
    derive(shifted, 0.05)
    derive(unchanged, 0.0)
    solid, _ = derive(twice, 0.0)
    solid.SweptArea.ParentProfile = model.createIfcMirroredProfileDef("AREA", None, solid.SweptArea.ParentProfile)
    solid, shape = derive(pierced)
    circle = model.createIfcCircleProfileDef("AREA", None, None, 0.004)
    drill = model.createIfcExtrudedAreaSolid(circle, solid.Position, solid.ExtrudedDirection, 0.02)
    bore = model.createIfcShapeRepresentation(shape.ContextOfItems, "Body", "SweptSolid", [drill])
    hole = model.createIfcOpeningElement(ifcopenshell.guid.new(), ObjectPlacement=slats[pierced].ObjectPlacement)
    hole.Representation = model.createIfcProductDefinitionShape(None, None, [bore])
    model.createIfcRelVoidsElement(ifcopenshell.guid.new(), None, None, None, slats[pierced], hole)
    model.write(tmp_path / "built.ifc")

    answer = pavilion.audit(tmp_path / "built.ifc", expect=1)
    found = {finding["tag"]: finding["found"] for finding in answer["findings"]}
    assert found == {mirrored: "right", pierced: "right", twice: "right", shifted: "left, 50 mm to the right"}


def test_faults_are_found_by_geometry_whatever_the_tags_say_and_written_to_every_report(pavilion, tmp_path):
    model, slats = opened(pavilion)
    for tag, slat in zip(reversed(slats), slats.values()):
        slat.Name = slat.Tag = tag
    wrong = pavilion.tags_of("middle")[0]
    give_shape_of(model, slats[wrong], slats[pavilion.tags_of("left")[0]])
    slats["Süd4.01.02"].ObjectPlacement = moved(model, slats["Süd4.01.02"], (0, 0, 0.011))
    slats["Süd4.01.03"].ObjectPlacement = moved(model, slats["Süd4.01.03"], (0, 0, 0.009))
    twin = slats["Süd3.02.01"]
    model.createIfcMember(ifcopenshell.guid.new(), None, None, None, None, twin.ObjectPlacement, twin.Representation)
    ifcopenshell.api.root.remove_product(model, slats["Süd2.03.12"])
    model.write(tmp_path / "built.ifc")
    with zipfile.ZipFile(tmp_path / "BUILT.IFCZIP", "w") as archive:
        archive.write(tmp_path / "built.ifc", "built.ifc")

    summary = run("audit", tmp_path / "BUILT.IFCZIP", "--project", pavilion.project, "-o", tmp_path, expect=1).stdout
    planted = [(wrong, "wrong_type"), ("Süd2.03.12", "missing"), ("Süd3.02.01", "extra"), ("Süd4.01.02", "misplaced")]
    assert faults(json.loads((tmp_path / "audit.json").read_text(encoding="utf-8"))) == sorted(planted)
    with open(tmp_path / "audit.csv", encoding="utf-8-sig", newline="") as file:
        assert faults({"findings": csv.DictReader(file)}) == sorted(planted)
    page = (tmp_path / "audit.html").read_text(encoding="utf-8")
    assert all(tag in summary and tag in page for tag, _ in planted)
    assert "11 mm too high" in summary and "Tolerance: 10 mm" in summary


@pytest.mark.parametrize(("metres", "merged"), [(0.3048, False), (0.001, True)])
def test_meshes_on_proxies_pass_among_walls_slabs_and_mullions(pavilion, tmp_path, metres, merged):
    boxes = [
        box(*(float(slat[axis]) for axis in "xyz"), 0.31, 0.03, 1.7, float(slat["rotation"]) + float(slat["angle"]))
        for slat in pavilion.slats
    ]
    host = [box(3.75, 0.1, 0, 7.5, 0.2, 5.1), box(3.75, 3.75, 5.1, 7.5, 7.5, 0.25)]
    host += [box(7.5, 0.3125 + 1.25 * i, 0, 0.12, 0.05, 1.7) for i in range(6)]
    random.Random(1).shuffle(boxes)
    products = [boxes + host] if merged else [[one] for one in boxes + host]
    answer = pavilion.audit(write_meshes(tmp_path / "meshes.ifc", products, metres))
    assert (answer["text"], answer["counts"], answer["other_shapes"]) == (TEXT, pavilion.coverage["counts"], len(host))


def test_a_foreign_screen_is_told_from_the_curtain_wall_behind_it(tmp_path):
    fins = [box(0.45 * i, -0.6, 3.6 * row, 0.25, 0.05, 3.2, 90 if i % 3 else 0) for i in range(30) for row in range(3)]
    glass = [box(6.5, 0, 0, 14, 0.03, 10.8)]
    mullions = [box(1.35 * i, 0, 3.6 * row, 0.06, 0.15, 3.5) for i in range(10) for row in range(3)]
    model = write_meshes(tmp_path / "office.ifc", [[one] for one in fins + glass + mullions])
    answer = run_json("audit", model, "-o", tmp_path)
    (facade,) = answer["facades"]
    assert [facade[key] for key in ("slats", "row_count", "pitch")] == [90, 3, 0.45]
    assert facade["coverage"] == pytest.approx((0.25 + 2 * 0.05) / (3 * 0.45) * 3.2 / 3.6)
    assert sorted((kind["width"], kind["slats"]) for kind in answer["types"]) == [(0.05, 60), (0.25, 30)]
    with open(tmp_path / "audit-coverage.csv", newline="") as file:
        (line,) = csv.DictReader(file)
    assert (line["pitch"], float(line["coverage"])) == ("0.45", pytest.approx(facade["coverage"], abs=1e-6))


def test_the_text_is_read_from_the_solids(pavilion):
    assert pavilion.decode(pavilion / "model.ifc") == {"text": TEXT, "intact": True, "warnings": []}


def test_coverage_follows_the_length_of_the_slats_as_built(tmp_path):
    grid = "[grid]\nslat_height = 1.4\nrow_gap = 0.3\n[[facade]]\npath = [[0, 0], [10, 0]]\nrows = 3\n"
    design = build(write_project(tmp_path, grid), tmp_path / "out", "ifc")
    model, _ = opened(design)
    for length in (1.7, 1.0):
        for solid in model.by_type("IfcExtrudedAreaSolid"):
            solid.Depth = length
        model.write(tmp_path / "built.ifc")
        answer = design.audit(tmp_path / "built.ifc", expect=1)
        assert answer["coverage"] == pytest.approx(design.coverage["coverage"] * length / 1.4, abs=1e-5)
        assert answer["within_limits"] == (length < 1.4)
        assert {kind for _, kind in faults(answer)} == {"wrong_type"}


def test_fins_in_pairs_cover_their_share_of_the_wall(tmp_path):
    fins = [[box(x + side, -0.4, 0, 0.05, 0.3, 3)] for x in range(20) for side in (0, 0.2)]
    answer = run_json("audit", write_meshes(tmp_path / "pairs.ifc", fins))
    assert (answer["slats"], answer["coverage"]) == (40, pytest.approx(0.1, abs=0.003))


def test_a_row_of_window_panes_is_no_screen(tmp_path):
    panes = [[box(1.3 * i, 0, 1, 1.05, 0.03, 1.23)] for i in range(12)]
    assert "holds no slats" in run("audit", write_meshes(tmp_path / "panes.ifc", panes), expect=2).stderr
