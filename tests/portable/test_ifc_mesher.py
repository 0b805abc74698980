"""The wheel's web-ifc mesher says of each file what ifc_meshes.py says with IfcOpenShell."""

import json
import os
import random
import re
import subprocess
import sys

import ifcopenshell
import ifcopenshell.guid
import numpy
import pytest
from harness import NATIVE, ROOT, SAMPLES, real_data, run, write_project

RUN_THREAD = """
const [thread, ...parameters] = process.argv.slice(1);
const workerData = { parameters, model: new Uint8Array(require("fs").readFileSync(0)) };
new (require("worker_threads").Worker)(thread, { workerData }).on("message", (block) => process.stdout.write(block));
"""
PROJECT = """
message.text = "Mesh"
site = { latitude = 50.78, longitude = 6.06, north = 20, epsg = 25832, easting = 293000, northing = 5629000 }
supports = {}
[[slat]]
name = "Hollow"
symbol = "h"
blade = [0.2, 0.05]
wall = 0.003
corner_radius = 0.01
angle = 30
[[slat]]
name = "Hooked"
symbol = "k"
profile = [[-0.1, 0], [0.1, 0], [0.1, 0.08], [0.08, 0.08], [0.08, 0.02], [-0.1, 0.02]]
[[facade]]
path = [[0, 0], [12, 5]]
rows = 4
"""


def output_of(command, path):
    with open(path, "rb") as model:
        return subprocess.run([*command, "0", "1"], stdin=model, capture_output=True, timeout=600).stdout


def records_of(output):
    """The products, each with its triangles in place, and the other records."""
    meshes, products, others, at = {}, [], [], 0
    while at < len(output):
        end = output.index(b"\n", at)
        record, at = json.loads(output[at:end]), end + 1
        kind = record["record"]
        if kind == "mesh":
            vertices = numpy.frombuffer(output, float, 3 * record["vertices"], at).reshape(-1, 3)
            indices = numpy.frombuffer(output, numpy.int32, 3 * record["triangles"], at + vertices.nbytes)
            meshes[record["key"]], at = vertices[indices], at + vertices.nbytes + indices.nbytes
        elif kind == "product":
            products.append(record)
        elif kind == "shapes":
            placed = [numpy.insert(meshes[key], 3, 1, axis=1) @ numpy.transpose(rows) for key, rows in record["shapes"]]
            triangles = numpy.concatenate([numpy.zeros((0, 3)), *placed]).reshape(-1, 3, 3)
            products[-1].update(whole=record["whole"], has_parts=record["has_parts"], triangles=triangles)
        elif kind == "failed":
            products[-1]["failed"] = record["reason"]
        elif kind != "parsed":
            others.append(record)
    return products, others


def rounded(value):
    """Also without what the program does not read: empty values, and a line's number."""
    if isinstance(value, dict):
        return {key: rounded(each) for key, each in value.items() if each is not None and key != "id"}
    return list(map(rounded, value)) if isinstance(value, list) else round(value, 8) if type(value) is float else value


def measures(triangles):
    """The bounds and the surface's centre, which a mirrored hook would move; and the area."""
    areas = numpy.linalg.norm(numpy.cross(*(triangles[:, 1:] - triangles[:, :1]).swapaxes(0, 1)), axis=1) / 2
    centre = numpy.average(triangles.mean(axis=1), axis=0, weights=areas)
    return numpy.concatenate([triangles.min((0, 1)), triangles.max((0, 1)), centre]), areas.sum()


@pytest.fixture
def web_ifc(installed):
    node, folder = installed
    return lambda path: records_of(output_of([node, "-e", RUN_THREAD, folder / "mesher_thread.cjs"], path))


@pytest.fixture
def compare(web_ifc):
    def check(path, metres):
        expected, setting = records_of(output_of([sys.executable, ROOT / "geometry/exchange/ifc/ifc_meshes.py"], path))
        products, others = web_ifc(path)
        assert rounded(others) == rounded(setting)
        assert len(products) == len(expected) > 0
        for ours, theirs in zip(products, expected):
            assert "failed" not in ours, ours
            our_triangles, their_triangles = ours.pop("triangles"), theirs.pop("triangles")
            assert ours == theirs and (len(our_triangles) > 0) == (len(their_triangles) > 0)
            if len(our_triangles) > 0:
                (places, area), (their_places, their_area) = measures(our_triangles), measures(their_triangles)
                assert places == pytest.approx(their_places, abs=metres), ours
                assert area == pytest.approx(their_area, rel=0.01), ours

    return check


def test_the_sample_building(compare):
    compare(SAMPLES / "office.ifc", 2e-4)
    if "SLATWRIGHT_REAL_DATA" in os.environ:
        for path in real_data("models").glob("*.ifc"):
            compare(path, 5e-3)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_our_own_models(schema, compare, tmp_path):
    project = write_project(tmp_path, PROJECT)
    run("build", project, "-o", tmp_path, "--formats", "ifc", "--ifc-schema", schema, "--context", program=NATIVE)
    compare(tmp_path / "model.ifc", 3e-4)


class Workshop:
    """Adds to the sample building what exporters do, and web-ifc alone would get wrong."""

    def __init__(self):
        self.model = ifcopenshell.open(SAMPLES / "office.ifc")
        self.context = self.model.by_type("IfcGeometricRepresentationContext")[0]

    def point(self, *coordinates):
        return self.model.createIfcCartesianPoint(list(map(float, coordinates)))

    def direction(self, ratios):
        return ratios and self.model.createIfcDirection(list(map(float, ratios)))

    def axes(self, at=(0, 0, 0), z=None, x=None):
        return self.model.createIfcAxis2Placement3D(self.point(*at), self.direction(z), self.direction(x))

    def prism(self, corners, height, at=(0, 0, 0)):
        points = [self.point(*corner) for corner in corners]
        profile = self.model.createIfcArbitraryClosedProfileDef(
            "AREA", None, self.model.createIfcPolyline([*points, points[0]])
        )
        return self.model.createIfcExtrudedAreaSolid(profile, self.axes(at), self.direction((0, 0, 1)), height)

    def box(self, size, at=(0, 0, 0)):
        return self.prism([(0, 0), (size, 0), (size, size), (0, size)], size, at)

    def hook(self):
        return self.prism([(0, 0), (4, 0), (4, 3), (3, 3), (3, 1), (0, 1)], 2.0)

    def shape(self, *items, name="Body"):
        return self.model.createIfcShapeRepresentation(self.context, name, "SweptSolid", items)

    def mapped(self, x=None, y=None, z=None, scales=(None, None, None)):
        source = self.model.createIfcRepresentationMap(self.axes((1, 0, 0)), self.shape(self.hook()))
        x, y, z = map(self.direction, (x, y, z))
        operator = self.model.createIfcCartesianTransformationOperator3DnonUniform
        return self.model.createIfcMappedItem(source, operator(x, y, self.point(5, 6, 7), scales[0], z, *scales[1:]))

    def product(self, *shapes, kind="IfcMember", name="Grüße 世界 'x'"):
        placement = self.model.createIfcLocalPlacement(None, self.axes((100, 20, 3), x=(3, 4, 1)))
        definition = self.model.createIfcProductDefinitionShape(None, None, shapes) if shapes else None
        return self.model.create_entity(kind, ifcopenshell.guid.new(), None, name, None, None, placement, definition)

    def pierce(self, element):
        shapes = self.shape(self.box(1.0, (1, 0.5, 0.5))), self.shape(self.box(9.0), name="Clearance")
        opening = self.product(*shapes, kind="IfcOpeningElement")
        self.model.createIfcRelVoidsElement(ifcopenshell.guid.new(), None, None, None, element, opening)


def test_mirrors_other_representations_and_a_whole_s_openings(compare, tmp_path):
    shop = Workshop()
    for axes in [
        {"y": (0, -1, 0)},
        {"x": (-1, 0, 0)},
        {"x": (0.6, 0.8, 0)},
        {"z": (0, 0, -1)},
        {"scales": (2, 3, 0.5)},
    ]:
        shop.product(shop.shape(shop.mapped(**axes)))
    shop.product(shop.shape(shop.mapped(), shop.box(1.0)))
    shop.product(shop.shape(shop.box(9.0), name="Clearance"), shop.shape(shop.hook()))
    shop.pierce(shop.product(shop.shape(shop.box(9.0), name="Clearance"), shop.shape(shop.hook())))
    whole, part = shop.product(kind="IfcWall"), shop.product(shop.shape(shop.hook()), kind="IfcBuildingElementPart")
    shop.model.createIfcRelAggregates(ifcopenshell.guid.new(), None, None, None, whole, [part])
    shop.pierce(whole)
    shop.model.write(tmp_path / "odd.ifc")
    compare(tmp_path / "odd.ifc", 2e-4)


def test_profiles_that_are_unplaced_rounded_or_derived(compare, tmp_path):
    shop = Workshop()
    model = shop.model

    def derived(parent, x=None, y=None, scales=(None, None)):
        axes = shop.direction(x), shop.direction(y)
        operator = model.createIfcCartesianTransformationOperator2DnonUniform(*axes, shop.point(1, 2), *scales)
        return model.createIfcDerivedProfileDef("AREA", None, parent, operator)

    hook = shop.hook().SweptArea
    profiles = [model.createIfcMirroredProfileDef("AREA", None, hook), derived(hook, scales=(2.0, 3.0))]
    profiles += [derived(hook, (0.6, 0.8)), derived(hook, (-1, 0), (0, 1)), derived(profiles[0], (0, 1))]
    profiles += [derived(hook, None, (0, 1)), derived(hook, None, (0.6, 0.8))]
    for position in [None, model.createIfcAxis2Placement2D(shop.point(1, 2), shop.direction((3, 4)))]:
        for kind, *sizes in [
            ("Rectangle", 0.3, 0.1),
            ("Circle", 0.05),
            ("RoundedRectangle", 0.3, 0.1, 0.03),
            ("RoundedRectangle", 0.3, 0.1, 0.049),
            ("RectangleHollow", 0.3, 0.1, 0.01),
            ("RectangleHollow", 0.3, 0.1, 0.01, 0.02, 0.03),
            ("RectangleHollow", 0.3, 0.1, 0.01, None, 0.02),
        ]:
            profiles.append(model.create_entity(f"Ifc{kind}ProfileDef", "AREA", "Größe 'x'", position, *sizes))
    profiles += [derived(parent, (0, 1), (1, 0)) for parent in profiles[-7:]]
    for profile in profiles:
        solid = model.createIfcExtrudedAreaSolid(profile, shop.axes(), shop.direction((0, 0, 1)), 2.0)
        shop.product(shop.shape(solid), name=str(profile))
    model.write(tmp_path / "profiles.ifc")
    compare(tmp_path / "profiles.ifc", 1e-3)


def test_a_shape_that_can_be_read_only_in_part_is_reported_and_left_out(web_ifc, tmp_path):
    shop = Workshop()
    common = shop.model.createIfcBooleanResult("INTERSECTION", shop.hook(), shop.box(1.0))
    flat = shop.hook()
    flat.SweptArea = shop.model.createIfcProfileDef("AREA")
    looped = shop.product(shop.shape(shop.hook()), name="faulty")
    looped.ObjectPlacement.PlacementRelTo = looped.ObjectPlacement
    shop.product(shop.shape(shop.box(1.0), flat), name="faulty")
    shop.product(shop.shape(shop.box(1.0), common), name="common")
    shop.model.write(tmp_path / "faulty.ifc")
    products, others = web_ifc(tmp_path / "faulty.ifc")
    assert ["failed" in product for product in products if product["name"] == "faulty"] == [True, True]
    assert "failed" in products[-1] or measures(products[-1]["triangles"])[1] == pytest.approx(12)
    assert others[-1] == {"record": "done"}


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_file_gives_well_formed_records(seed, web_ifc, tmp_path):
    chance = random.Random(seed)
    head, data = (SAMPLES / "office.ifc").read_text(encoding="utf-8").split("DATA;")
    spoilers = ["$", "*", "()", "#1", "#99999", "'x'", "1.E400", "-0.", ".T."]
    spoilt = re.sub(r"(?<=[(,])[^(),;']+", lambda m: chance.choice(spoilers) if chance.random() < 0.01 else m[0], data)
    (tmp_path / "spoilt.ifc").write_text(f"{head}DATA;{spoilt}", encoding="utf-8")
    products, others = web_ifc(tmp_path / "spoilt.ifc")
    assert others[0] == {"record": "ready"}
    assert others[-1]["record"] == "refused" or products
    assert all("failed" in product or "triangles" in product for product in products[:-1])
