"""Massing models that FreeCAD saved as STEP."""

import math
import os
import subprocess

import numpy as np
import pytest
from geometry.envelope.hosts.landing import imported
from harness import ROOT, run, sample


@pytest.fixture(scope="module")
def masses(tmp_path_factory):
    folder = tmp_path_factory.mktemp("masses")
    env = {**os.environ, "MASSES": str(folder), "HOME": str(folder), "FREECAD_USER_HOME": str(folder)}
    script = ROOT / "tests/geometry/envelope/hosts/freecad_masses.py"
    subprocess.run(["freecadcmd", script], env=env, capture_output=True, stdin=subprocess.DEVNULL, check=True)
    return folder


PERIMETERS = {
    "block": 64,
    "far_block": 64,
    "separate_walls": 50,
    "house": 44,
    "cylinder": 16 * math.pi,
    "rounded": 100 - 32 + 8 * math.pi,
    "atrium": 112 + 40,
    "overlapping": 100 + 15 + 10 + 15,
    "sheets": 64,
}


@pytest.mark.parametrize("name", PERIMETERS)
def test_the_facades_go_once_round_the_building_and_build(masses, name, tmp_path):
    answer, _ = imported(masses / f"{name}.step", tmp_path)
    assert sum(facade["length"] for facade in answer["facades"]) == pytest.approx(PERIMETERS[name], abs=0.02)
    run("build", tmp_path, "-o", tmp_path / "out", "--formats", "none")


def test_facades_face_outward_in_the_models_own_coordinates(masses, tmp_path):
    _, project = imported(masses / "far_block.step", tmp_path)
    cos, sin = math.cos(math.radians(30)), 0.5
    corners = np.array([[0, 0], [20, 0], [20, 12], [0, 12], [0, 0]]) @ [[cos, sin], [-sin, cos]] + (292_900, 5_629_300)
    assert len(project["facade"]) == 4
    for side, facade in enumerate(project["facade"]):
        assert facade["path"] == pytest.approx(corners[side : side + 2], abs=0.001)
        assert (facade["base"], facade["height"]) == (180, 10.5)


def test_a_hole_is_a_window_and_one_that_reaches_the_ground_a_door(masses, tmp_path):
    south = imported(masses / "separate_walls.step", tmp_path)[1]["facade"][0]
    assert [window["area"] for window in south["windows"]] == [[2, 1, 5, 2.5]]
    assert south["openings"] == [[8, 0, 10, 2.2]]


def test_a_gable_is_an_outline(masses, tmp_path):
    gable = imported(masses / "house.step", tmp_path)[1]["facade"][1]
    assert sorted(gable["outline"]) == [[0, 0], [0, 4], [5, 9], [10, 0], [10, 4]]


def test_an_overhang_has_facades_of_its_own_height(masses, tmp_path):
    answer, _ = imported(masses / "cantilever.step", tmp_path)
    walls = [(facade["length"], facade["base"], facade["height"]) for facade in answer["facades"]]
    assert (10, 3.5, 7) in walls and walls.count((20, 0, 10.5)) == 2


@pytest.mark.parametrize(("name", "cause"), [("pyramid", "vertical faces"), ("tiny", "check its unit")])
def test_a_shape_without_walls_is_refused(masses, name, cause, tmp_path):
    assert cause in run("import", masses / f"{name}.step", "-o", tmp_path / "project.toml", expect=2).stderr


def test_a_screen_that_leaves_no_room_is_replaced(tmp_path):
    run("build", sample("l-shaped"), "-o", tmp_path, "--formats", "step", "--context")
    answer, _ = imported(tmp_path / "model.step", tmp_path)
    assert [facade["length"] for facade in answer["facades"]] == [30, 12.5, 17.5, 12.5, 12.5, 25]
    assert "an earlier screen" in " ".join(answer["warnings"])
