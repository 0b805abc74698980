"""The share of a year that passes bright slats, against Radiance's gendaymtx and rcontrib."""

import sys

import numpy as np
import pytest
import trimesh
from geometry.sun.projects import COURT, typical_year
from harness import ROOT, run, run_json, write_project

sys.path.append(str(ROOT / "benchmarks" / "peers"))

from radiance_year import irradiation, outlines_of, sky_of  # noqa: E402
from sun_scene import read_scene  # noqa: E402

REFLECTANCES = (0, 0.4, 0.8)
WEATHER = typical_year("Golden")

HOUSE = """
[site]
north = 0

[[building]]
name = "H"
footprint = [[0, 0], [7.5, 0], [7.5, 5], [0, 5]]
rows = 3
"""

RAILED = """
[supports]

[grid]
row_gap = 0.08

[site]
north = 25

[[facade]]
name = "F"
path = [[0, 0], [5, 0]]
rows = 2
windows = [{ name = "W", area = [1, 1, 3, 2.5] }]
"""


def passed(study):
    surfaces = study["facades"] + [window for facade in study["facades"] for window in facade["windows"]]
    return [surface["shaded_kwh_m2"] / surface["without_slats_kwh_m2"] for surface in surfaces]


def triangles_of(path):
    mesh = trimesh.load_scene(path).to_mesh()
    return (mesh.triangles[:, :, [0, 2, 1]] * [1, -1, 1]).tolist()


@pytest.mark.parametrize("text", [HOUSE, COURT, RAILED], ids=["flat", "curved", "supports"])
def test_the_share_of_a_year_agrees_within_a_point(tmp_path, text):
    ours = []
    for reflectance in REFLECTANCES:
        project = write_project(tmp_path, text.replace("[site]", f"[site]\nreflectance = {reflectance}"))
        ours.append(passed(run_json("sun", project, "--weather", WEATHER)))
    run("build", project, "-o", tmp_path, "--formats", "csv,glb")
    scene = read_scene(project, tmp_path / "schedule.csv")
    sky, surfaces, walls = sky_of(WEATHER, scene.north), scene.facades + scene.windows, list(outlines_of(scene, False))
    bare = irradiation(sky, walls, [], REFLECTANCES, surfaces, 50_000)
    shaded = irradiation(sky, walls, triangles_of(tmp_path / "model.glb"), REFLECTANCES, surfaces, 200_000)
    assert np.transpose(ours) == pytest.approx(shaded / bare, abs=0.01)
    assert (np.diff(ours, axis=0) > 0.01).all()
