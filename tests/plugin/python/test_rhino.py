"""3dm out and in, read and made with rhino3dm."""

import csv
import ctypes
import json
import math
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import rhino3dm as rhino
import slatwright
import tomllib
import trimesh
from harness import ROOT, run, sample
from rhino3dm import Point3d, Transform, Vector3d
from scipy.spatial import KDTree

WALL = {"facade": [{"path": [[0, 0], [10, 0]], "rows": 4}], "message": {"text": "one"}}


def command(*arguments, expect=0, before="", **options):
    script = f"import sys; {before}from slatwright.__main__ import main; sys.exit(main())"
    env = {**os.environ, "PYTHONPATH": str(ROOT / "plugin" / "python")}
    line = [sys.executable, "-c", script, *map(str, arguments)]
    result = subprocess.run(line, env=env, capture_output=True, encoding="utf-8", **options)
    assert result.returncode == expect, result.stderr
    return result


def pieces_of(path):
    """{name: (layer, block, vertices in place)}"""
    model = rhino.File3dm.Read(str(path))
    assert model.Settings.ModelUnitSystem == rhino.UnitSystem.Meters
    blocks = {}
    for block in model.InstanceDefinitions:
        (mesh,) = [model.Objects.FindId(each).Geometry for each in block.GetObjectIds()]
        assert mesh.IsValid and mesh.IsClosed
        blocks[block.Id] = block.Name, np.array([(point.X, point.Y, point.Z, 1) for point in mesh.Vertices])
    pieces = {}
    for item in model.Objects:
        if not item.Attributes.IsInstanceDefinitionObject:
            name, points = blocks[item.Geometry.ParentIdefId]
            matrix = np.array([[getattr(item.Geometry.Xform, f"M{i}{j}") for j in range(4)] for i in range(3)])
            assert item.Attributes.Name not in pieces
            pieces[item.Attributes.Name] = model.Layers[item.Attributes.LayerIndex].Name, name, points @ matrix.T
    return pieces


def test_the_school_has_every_piece_where_another_reader_finds_it_in_gltf():
    answer = slatwright.build(sample("school"), "out", ["3dm", "glb", "csv"])
    assert "model.3dm" in answer["files"]
    pieces = pieces_of("out/model.3dm")
    scene = trimesh.load("out/model.glb")
    assert set(pieces) == set(scene.graph.nodes_geometry)
    for name, (_, _, points) in pieces.items():
        matrix, part = scene.graph[name]
        x, y, z = trimesh.transform_points(scene.geometry[part].vertices, matrix).T
        assert KDTree(np.c_[x, -z, y]).query(points)[0].max() < 1e-5
    with open("out/schedule.csv", encoding="utf-8-sig") as file:
        slats = list(csv.DictReader(file))
    assert len(pieces) > len(slats) == answer["slats"]
    for slat in slats:
        layer, block, _ = pieces[slat["tag"]]
        assert layer == slat["facade"] and block.startswith(slat["type"])


def test_a_left_slat_has_its_outer_edge_on_the_left_at_map_coordinates():
    east, north = 292_900.123, 5_629_300.456
    slatwright.build({**WALL, "facade": [{"path": [[east, north], [east + 10, north]], "rows": 4}]}, "out", "3dm")
    assert not Path("out/model.glb").exists()
    lefts = {tag: points for tag, (_, block, points) in pieces_of("out/model.3dm").items() if block == "left"}
    assert len(lefts) > 10
    for tag, points in lefts.items():
        axis = east + 0.625 * (int(tag[-2:]) - 0.5), north - 0.4
        assert (points.min(axis=0) + points.max(axis=0))[:2] / 2 == pytest.approx(axis, abs=1e-5, rel=0)
        assert points[points[:, 1].argmin(), 0] < axis[0] - 0.05


def test_names_that_rhino_refuses_or_confuses_stay_apart():
    names = ["(Süd)", "a::b", "Parts", "北"]
    facades = [{"name": name, "path": [[0, 9 * i], [10, 9 * i]], "rows": 2} for i, name in enumerate(names)]
    types = [
        {"name": "[fin]", "symbol": "a", "blade": [0.1, 0.03]},
        {"name": "_[Fin]", "symbol": "b", "blade": [0.3, 0.03]},
    ]
    slatwright.build({"facade": facades, "slat": types}, "out", "3dm")
    pieces = pieces_of("out/model.3dm")
    assert {layer for layer, _, _ in pieces.values()} == {"_(Süd)", "a:_:b", "Parts", "北"}
    assert {block for _, block, _ in pieces.values()} == {"_[fin]", "_[Fin] (2)"}
    assert "_(Süd).01.01" in pieces


def test_the_model_is_one_whole_with_the_set():
    slatwright.build(WALL, "out", ["3dm"])
    first = Path("out/model.3dm").read_bytes()
    slatwright.build(WALL, "out", ["csv"])
    Path("out/model.step").mkdir()
    other = {**WALL, "message": {"text": "two"}}
    with pytest.raises(slatwright.SlatwrightError, match="model.step"):
        slatwright.build(other, "out", ["3dm", "step"])
    assert Path("out/model.3dm").read_bytes() == first
    assert "model.3dm" in run("build", "-", "-o", "out", "--formats", "none", input=slatwright.toml_text(other)).stderr
    assert not Path("out/model.3dm").exists()


def test_the_program_takes_no_model_of_another_design():
    slatwright.build(WALL, "made", ["3dm", "glb"])
    refusal = run("build", sample("curved"), "-o", "out", "--formats", "none", "--with-3dm", "made/model.3dm", expect=2)
    assert "was not made from" in refusal.stderr
    assert not Path("out").exists()


def test_the_command_writes_it_and_says_what_is_lacking_without_the_extra():
    answer = command(
        "build", "-", "--formats=CSV,.3DM", "-o", "o t", "--context", "--json", input=slatwright.toml_text(WALL)
    )
    assert {"model.3dm", "schedule.csv"} <= set(json.loads(answer.stdout)["files"])
    assert pieces_of("o t/model.3dm")["Wall F1"][0] == "Context"
    line = ["build", sample("curved"), "-o", "out", "--formats", "3dm"]
    assert "pip install rhino3dm" in command(*line, expect=3, before="sys.modules['rhino3dm'] = None; ").stderr
    assert "Python package" in run(*line, expect=2).stderr
    assert not Path("out").exists()


def mesh_of(shape):
    mesh = rhino.Mesh()
    for point in shape.vertices:
        mesh.Vertices.Add(*point)
    for face in shape.faces.tolist():
        mesh.Faces.AddFace(*face)
    return mesh


def set_render_mesh(owner, shape):
    """rhino3dm lets both Python and the owner free the mesh, so Python must never."""
    mesh = mesh_of(shape)
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(mesh))
    owner.SetMesh(mesh, rhino.MeshType.Render)


def box(*size):
    return trimesh.creation.box(bounds=[(0, 0, 0), size])


def new_model(unit="Meters", layers=("Massing",)):
    model = rhino.File3dm()
    model.Settings.ModelUnitSystem = getattr(rhino.UnitSystem, unit)
    for name in layers:
        model.Layers.AddLayer(name, (0, 0, 0, 255))
    return model


def on(layer, name="", visible=True):
    attributes = rhino.ObjectAttributes()
    attributes.LayerIndex, attributes.Name, attributes.Visible = layer, name, visible
    return attributes


def block_of(model, name, geometry):
    index = model.InstanceDefinitions.Add(name, "", "", "", Point3d(0, 0, 0), (geometry,), (on(0),))
    return model.InstanceDefinitions.FindIndex(index).Id


def polyline(*points, z=0):
    return rhino.PolylineCurve([Point3d(x, y, z) for x, y in points])


def imported(model, **options):
    assert model.Write("my mass.3dm", 7)
    answer = slatwright.import_model("my mass.3dm", force=True, **options)
    return answer, tomllib.loads(Path("project.toml").read_text(encoding="utf-8"))["facade"]


@pytest.mark.parametrize("unit, in_a_metre", [("Millimeters", 1000), ("Feet", 1 / 0.3048)])
def test_a_mesh_in_nested_and_mirrored_blocks_lands_in_metres(unit, in_a_metre):
    model = new_model(unit)
    inner = block_of(model, "inner", mesh_of(box(20, 10, 7).apply_scale(in_a_metre)))
    outer = block_of(
        model, "outer", rhino.InstanceReference(inner, Transform.Translation(Vector3d(5 * in_a_metre, 0, 0)))
    )
    place = Transform.Identity()
    place.M00, place.M01, place.M10, place.M11, place.M03 = 0, 2, 1, 0, 100 * in_a_metre
    model.Objects.AddInstanceObject(rhino.InstanceReference(outer, place), on(0))
    answer, facades = imported(model)
    assert np.allclose([facade["path"][0] for facade in facades], [[100, 5], [120, 5], [120, 25], [100, 25]], atol=1e-3)
    assert (answer["slats"], answer["warnings"]) == (4 * 32 * 4, [])


def test_solids_count_by_their_render_meshes_and_the_rest_is_named():
    model = new_model(layers=["Massing", "Off"])
    model.Layers[1].Visible = False
    extrusion = rhino.Extrusion.Create(polyline((0, 0), (20, 0), (20, 10), (0, 10), (0, 0)), 7, True)
    model.Objects.AddExtrusion(extrusion, on(0, "Unshaded"))
    set_render_mesh(extrusion, box(20, 10, 7))
    model.Objects.AddExtrusion(extrusion, on(0))
    brep = rhino.Brep.CreateFromBoundingBox(rhino.BoundingBox(40, 0, 0, 50, 10, 7))
    shape = box(10, 10, 7).apply_translation((40, 0, 0))
    for face, triangles in zip(brep.Faces, shape.facets):
        set_render_mesh(face, shape.submesh([triangles], append=True))
    model.Objects.AddBrep(brep, on(0))
    model.Objects.AddMesh(mesh_of(box(90, 90, 9)), on(1, "Site limit"))
    model.Objects.AddMesh(mesh_of(box(80, 80, 9)), on(0, "Old option", visible=False))
    model.Objects.AddTextDot("North", Point3d(0, 0, 0), on(0))
    model.Objects.AddCurve(polyline((0, 0), (1, 1)), on(0))
    answer, _ = imported(model)
    assert [facade["length"] for facade in answer["facades"]] == [20, 10, 20, 10, 10, 10, 10, 10]
    for name in ("Unshaded on layer Massing", "Site limit on layer Off", "Old option", "TextDot", "only with --height"):
        assert name in " ".join(answer["warnings"])


def test_footprints_keep_their_arcs_their_level_and_their_layer():
    model = new_model("Centimeters", ["Trees", "Plan"])
    model.Objects.AddCurve(polyline((2000, 1200), (0, 1200), (0, 0), (2000, 0), z=350), on(1))
    model.Objects.AddArc(rhino.Arc(Point3d(2000, 0, 350), Point3d(2400, 600, 350), Point3d(2000, 1200, 350)), on(1))
    model.Objects.AddCircle(rhino.Circle(Point3d(6000, 0, 0), 800), on(0))
    with pytest.raises(slatwright.SlatwrightError, match="from z = 0 to 3.5 m"):
        imported(model, height=7)
    answer, facades = imported(model, height=7, layer="plan")
    arc = 2 * 6.5 * math.asin(6 / 6.5)
    assert [facade["length"] for facade in answer["facades"]] == pytest.approx([20, arc, 20, 12], abs=0.005)
    assert facades[1]["path"][1]["via"] == pytest.approx([24, 6], abs=0.002)
    assert {(facade["base"], facade["height"]) for facade in facades} == {(3.5, 7)}
    answer, _ = imported(model, height=7, layer="Trees")
    assert sum(facade["length"] for facade in answer["facades"]) == pytest.approx(16 * math.pi, abs=0.01)


def test_refusals_name_the_users_file_and_write_nothing():
    def refusal(*options):
        result = command("import", "a b.3dm", "--json", *options, expect=2)
        assert json.loads(result.stdout)["error"] in result.stderr and "slatwright-3dm" not in result.stderr
        return json.loads(result.stdout)["error"]

    assert refusal().startswith("Cannot read a b.3dm")
    model = new_model("None")
    model.Objects.AddCurve(polyline((0, 0), (9, 0), (9, 9)), on(0))
    model.Write("a b.3dm", 7)
    assert "no standard unit" in refusal()
    model.Settings.ModelUnitSystem = rhino.UnitSystem.Meters
    model.Write("a b.3dm", 7)
    assert refusal().startswith("a b.3dm is a plan")
    assert refusal("--height", "5").startswith('a b.3dm: a line on layer "Massing" is open')
    assert "Its layers are: Massing" in refusal("--layer", "Plan")
    whole = Path("a b.3dm").read_bytes()
    for length in (0, 40, len(whole) // 2, len(whole) - 100):
        Path("a b.3dm").write_bytes(whole[:length])
        assert "cut short" in refusal()
    assert os.listdir() == ["a b.3dm"]
