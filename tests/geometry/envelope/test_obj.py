"""Massing models as OBJ: bare faces, sheets and their normals."""

import numpy as np
import pytest
import tomllib
import trimesh
from harness import run, run_json


def wall(start, end, low, high, material="wall"):
    """A rectangle that faces to the right of the way from `start` to `end`."""
    corners = [(*start, low), (*end, low), (*end, high), (*start, high)]
    return f"usemtl {material}\n" + "".join(f"v {x} {y} {z}\n" for x, y, z in corners) + "f -4 -3 -2 -1\n"


def imported(folder, text, *options):
    (folder / "mass.obj").write_text(text)
    answer = run_json("import", folder / "mass.obj", "-o", folder, *options)
    return answer, tomllib.loads((folder / "project.toml").read_text())["facade"]


@pytest.mark.parametrize("inside_out", [False, True])
def test_a_box_gets_its_slats_outside_whichever_way_its_faces_wind(tmp_path, inside_out):
    box = trimesh.creation.box(bounds=[(0, 0, 0), (20, 12.5, 6.8)])
    if inside_out:
        box.invert()
    answer, facades = imported(tmp_path, box.export(file_type="obj"))
    corners = [[0, 0], [20, 0], [20, 12.5], [0, 12.5], [0, 0]]
    assert [facade["path"] for facade in facades] == [corners[side : side + 2] for side in range(4)]
    assert answer["slats"] == 4 * 2 * (32 + 20)
    assert "is read in metres with Z up" in answer["warnings"][0]


def test_bare_faces_enclose_the_building_and_get_no_slats(tmp_path):
    text = "# Metres, Z up.\n"
    for start, end in [((15, 0), (15, 10)), ((15, 10), (0, 10)), ((0, 10), (0, 0))]:
        text += wall(start, end, 0, 6.8, "bare")
    for column in range(3):
        for row in range(4):
            material = "bare" if row == 0 or (row, column) == (2, 1) else "wall"
            text += wall((5 * column, 0), (5 * column + 5, 0), 1.7 * row, 1.7 * row + 1.7, material)
    answer, (facade,) = imported(tmp_path, text)
    assert (facade["path"], facade["base"], facade["height"]) == ([[0, 0], [15, 0]], 1.7, 5.1)
    assert np.allclose(facade["openings"], [[5, 1.7, 10, 3.4]])
    assert answer["slats"] == 8 * 8
    assert not any("Z up" in warning or "no room" in warning for warning in answer["warnings"])


@pytest.mark.parametrize("way", [1, -1])
def test_sheets_get_their_slats_where_their_normals_point(tmp_path, way):
    first, corner, last = [[0, 0], [10, 0], [10, 10]][::way]
    answer, facades = imported(tmp_path, wall(first, corner, 0, 3.4) + wall(corner, last, 0, 3.4))
    assert sorted(facade["path"] for facade in facades) == sorted([[first, corner], [corner, last]])
    assert any("where their normals point" in warning for warning in answer["warnings"])


def test_walls_that_lean_are_named_although_others_of_the_solid_get_slats(tmp_path):
    box = trimesh.creation.box(bounds=[(0, 0, 0), (10, 10, 7)])
    box.vertices[:, 1] += box.vertices[:, 2] / 7
    answer, facades = imported(tmp_path, box.export(file_type="obj"))
    assert len(facades) == 2
    assert any("141 m2" in warning and "walls that lean" in warning for warning in answer["warnings"])


def test_import_never_replaces_its_model(tmp_path):
    model = tmp_path / "project.import.obj"
    model.write_text(text := wall((0, 0), (10, 0), 0, 3.4))
    assert "would be replaced" in run("import", model, "-o", tmp_path, expect=2).stderr
    assert "names a model" in run("import", model, "-o", tmp_path / "other.3dm", "--force", expect=2).stderr
    assert model.read_text() == text
