"""Sunlit shares of mixed slats, against rays that Radiance traces through the built schedule."""

import sys

import numpy as np
import pytest
from geometry.sun.projects import COURT
from harness import ROOT, run, run_json, sample, write_project

sys.path.append(str(ROOT / "benchmarks" / "peers"))

from radiance_shading import trace  # noqa: E402
from sun_scene import Surface, read_scene  # noqa: E402

HALF_A_POINT = 0.005


def scene_of(project, folder):
    run("build", project, "-o", folder, "--formats", "csv")
    return read_scene(project, folder / "schedule.csv")


def sunlit(project, direction):
    return run_json("sun", project, "--direction", "{},{}".format(*direction))["facades"]


@pytest.fixture(scope="module")
def cubes(tmp_path_factory):
    return scene_of(sample("ict-cubes"), tmp_path_factory.mktemp("cubes"))


def test_the_sample_agrees_at_hours_throughout_the_year(cubes, tmp_path):
    run("sun", sample("ict-cubes"), "--direct-only", "-o", tmp_path)
    hours = np.loadtxt(tmp_path / "sun-hourly.csv", delimiter=",", skiprows=1, usecols=range(4, 14))
    hours = hours[hours[:, 1] >= 0][::109]
    assert len(hours) > 40
    assert trace(cubes, cubes.facades, hours[:, :2], 20_000) == pytest.approx(hours[:, 2:], abs=HALF_A_POINT)


def test_the_sample_agrees_at_grazing_suns_and_in_the_other_cubes_shadow(cubes):
    grazing = [(91, 20), (93, 45), (178.5, 30), (184, 5), (268, 2), (200, 86), (135, 0.2)]
    across = [(75, 15), (255, 25)]
    found = [sunlit(sample("ict-cubes"), direction) for direction in grazing + across]
    shares = np.array([[facade["sunlit"] for facade in facades] for facades in found])
    assert trace(cubes, cubes.facades, np.array(grazing + across), 40_000) == pytest.approx(shares, abs=HALF_A_POINT)
    assert found[-2][1]["name"] == "A2" and found[-2][1]["sunlit_without_slats"] < 0.6
    assert found[-1][7]["name"] == "B4" and found[-1][7]["sunlit_without_slats"] < 0.6


def test_rows_and_windows_agree_among_curves_gaps_odd_profiles_and_neighbours(tmp_path):
    project = write_project(tmp_path, COURT)
    scene = scene_of(project, tmp_path)
    rows = [
        Surface("", wall.path, wall.base, (wall.area[0], 1.45 * row, wall.area[2], 1.45 * (row + 1)))
        for wall, count in zip(scene.facades, (4, 3))
        for row in reversed(range(count))
    ]
    directions = [(bearing + 142 - 360, rise) for bearing in range(95, 300, 40) for rise in (8, 55)]
    shares = []
    for direction in directions:
        facades = sunlit(project, direction)
        parts = [part for kind in ("rows", "windows") for facade in facades for part in facade[kind]]
        shares.append([surface["sunlit"] for surface in facades + parts])
    traced = trace(scene, scene.facades + rows + scene.windows, np.array(directions), 10_000)
    assert traced == pytest.approx(np.array(shares), abs=HALF_A_POINT)
