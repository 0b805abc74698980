"""One building with supports in each model, in the sun study and in the audit, as other programs read it."""

import re
from types import SimpleNamespace

import ifcopenshell
import numpy as np
import pytest
import shapely
import trimesh
from geometry.audit.meshes import turned, write_solids
from geometry.exchange.projects import SCHEMAS, in_schema
from geometry.exchange.readers import read_glb, read_ifc, read_steps
from geometry.exchange.test_ifc import errors_of, failed_specifications
from geometry.supports.fins import rows_of
from geometry.supports.jobs import solids_of
from harness import run, run_json, write_project
from ifcopenshell.util import element

HOUSE = """
id = "house"
message.text = "Hi"
coverage = { max = 0.4, min = 0 }
grid = { row_heights = [3, 2.5], short_slats = 0.4 }
supports.panel_width = 2.6
wind.pressure = 300
[[facade]]
name = "S"
path = [[0, 0], [5, 0]]
openings = [[1.3, 0, 2.4, 2.1]]
windows = [[2.8, 3.4, 4.6, 5]]
[[facade]]
name = "E"
path = [[5, 0], { via = [5.4, 2], to = [5, 4] }]
"""


def build(folder, text, formats):
    run("build", write_project(folder, text), "-o", folder / "out", "--formats", formats)
    return folder / "out"


@pytest.fixture(scope="module")
def house(tmp_path_factory):
    out = build(tmp_path_factory.mktemp("house"), HOUSE, "step,glb,csv")
    scene = trimesh.load_scene(out / "model.glb")
    triangles = {}
    for node in scene.graph.nodes_geometry:
        matrix, name = scene.graph[node]
        x, y, z = trimesh.transform_points(scene.geometry[name].vertices, matrix).T
        triangles[node] = np.column_stack([x, -z, y])[scene.geometry[name].faces]
    return SimpleNamespace(out=out, project=out.parent, triangles=triangles)


def figures(solids):
    return {each.name: [each.volume, *each.corners.min(axis=0), *each.corners.max(axis=0)] for each in solids}


def check_alike(solids, others):
    solids, others = figures(solids), figures(others)
    assert solids.keys() == others.keys()
    for name, values in solids.items():
        assert values[0] == pytest.approx(others[name][0], rel=1e-4) and values == pytest.approx(others[name], abs=1e-5)


def test_freecad_reads_the_same_valid_solids_from_step(house):
    check_alike(*read_steps(house.out / "model.step"), read_glb(house.out / "model.glb"))


@pytest.mark.parametrize("schema", SCHEMAS)
def test_ifc_is_valid_with_each_support_in_its_class(house, tmp_path, schema):
    out = build(tmp_path, in_schema(schema, HOUSE), "ifc")
    model = ifcopenshell.open(out / "model.ifc")
    assert errors_of(model) == [] and failed_specifications(model) == []
    check_alike(read_ifc(model), read_glb(house.out / "model.glb"))
    for kind, name, heading in (("IfcMember", "rails", "rail"), ("IfcDiscreteAccessory", "brackets", "bracket")):
        listed = {row[heading]: row["guid"] for row in rows_of(house.out / f"{name}.csv")}
        assert {each.Name: each.GlobalId for each in model.by_type(kind)} == listed
    assert len(model.by_type("IfcPlate")) == 2 * len(rows_of(house.out / "schedule.csv"))
    packed = [row for row in rows_of(house.out / "packing.csv") if row["panel"]]
    for panel in model.by_type("IfcElementAssembly"):
        parts = {part.Name for part in element.get_parts(panel) if not part.is_a("IfcPlate")}
        assert parts == {row["tag"] for row in packed if row["panel"] == panel.Name}
        mass = sum(float(row["kg"]) for row in packed if row["panel"] == panel.Name)
        assert element.get_psets(panel)["Slatwright_Quantities"]["NetWeight"] == pytest.approx(mass, abs=0.05)
    assert all(element.get_container(each) for each in model.by_type("IfcElement"))


def test_another_message_keeps_the_supports_and_their_guids(house, tmp_path):
    out = build(tmp_path, HOUSE.replace('"Hi"', '"Bye"'), "csv")
    assert rows_of(out / "rails.csv") == rows_of(house.out / "rails.csv")


def test_the_holes_lie_on_each_slats_long_axis_and_in_its_rail(house):
    solids = solids_of(house.out / "model.glb")
    holes = rows_of(house.out / "drilling.csv")
    assert len(holes) == 2 * len(rows_of(house.out / "schedule.csv"))
    for row in (row for row in holes if row["rail"].startswith("S")):
        rail, plate = solids[row["rail"]], solids[row["slat"] + (".F" if row["face"] == "top" else ".H")]
        assert plate.low - rail.high == pytest.approx(0 if row["face"] == "top" else -0.075, abs=1e-5)
        left = rail.plan.intersection(shapely.LineString([(-9, -0.4), (9, -0.4)])).bounds[0]
        for x, y in (("x1_mm", "y1_mm"), ("x2_mm", "y2_mm")):
            hole = shapely.Point(left + float(row[x]) / 1000, float(row[y]) / 1000 - 0.4)
            assert rail.plan.contains(hole.buffer(0.007)) and plate.plan.contains(hole.buffer(0.0148))


@pytest.mark.parametrize(("azimuth", "altitude"), [(180, 55), (215, 30)])
def test_supports_cast_the_shadows_of_their_solids(house, azimuth, altitude):
    a, h = np.radians([azimuth, altitude])
    sun = np.array([np.sin(a) * np.cos(h), np.cos(a) * np.cos(h), np.sin(h)])
    triangles = np.concatenate([each for each in house.triangles.values() if each[..., 1].max() < 1e-6])
    shadows = shapely.polygons((triangles - triangles[..., 1:2] / sun[1] * sun)[..., ::2])
    shade = shapely.union_all(shadows[shapely.area(shadows) > 1e-10], grid_size=1e-7)
    south = run_json("sun", house.project, "--direction", f"{azimuth},{altitude}")["facades"][0]
    areas = [shapely.box(0, 3, 5, 5.5), shapely.box(0, 0, 5, 3), shapely.box(2.8, 3.4, 4.6, 5)]
    expected = [1 - shade.intersection(area).area / area.area for area in areas]
    assert [each["sunlit"] for each in south["rows"] + south["windows"]] == pytest.approx(expected, abs=2e-4)


def audited(house, folder, solids, expect):
    delivery = write_solids(folder / "delivery.ifc", solids.values())
    return run_json("audit", delivery, "--project", house.project, expect=expect)


def test_the_audit_passes_its_own_model_and_says_what_a_model_of_slats_leaves_out(house, tmp_path):
    whole = run_json("audit", house.out / "model.step", "--key", house.out / "key.json")
    assert {"rails", "brackets", "end plates"} <= set(whole["checked"])
    slats = {name: each for name, each in house.triangles.items() if re.fullmatch(r"\w\.\d+\.\d+", name)}
    bare = audited(house, tmp_path, slats, 0)
    assert "rails" not in bare["checked"] and any("rails were not checked" in line for line in bare["not_checked"])
    assert bare["coverage"] == pytest.approx(whole["coverage"]) == run_json("preview", house.project)["coverage"]


def test_the_audit_finds_supports_that_are_missing_or_moved_and_a_short_slat_that_is_too_short(house, tmp_path):
    solids = {name: each for name, each in house.triangles.items() if name not in ("E.R02.01", "S.02.05.H")}
    solids["S.R02.01.B2"] = solids["S.R02.01.B2"] + (0.04, 0, 0)
    solids["S.01.03"] = solids["S.01.03"].copy()
    solids["S.01.03"][..., 2] = np.minimum(solids["S.01.03"][..., 2], 2.9)
    middle = solids["S.02.02.F"].mean(axis=(0, 1))
    solids["S.02.02.F"] = turned(solids["S.02.02.F"] - middle, 90) + middle
    solids["another rail"] = solids["S.R02.01"] + (0, 0, 1.2)
    findings = audited(house, tmp_path, solids, 1)["findings"]
    assert {finding["tag"]: finding["kind"] for finding in findings} == {
        "E.R02.01": "missing",
        "S.02.05.H": "missing",
        "S.R02.01.B2": "misplaced",
        "S.01.03": "wrong_type",
        "S.02.02.F": "missing",
        "S.02.02": "extra",
    }
