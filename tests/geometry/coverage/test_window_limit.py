"""A window's own limit holds, as shapely measures it from the schedule."""

import random

import pytest
import shapely
from geometry.supports.fins import rows_of
from harness import run, run_json, write_project


def project_with(folder, windows, more, limit=0.33):
    wall = f"[[facade]]\npath = [[0, 0], [20, 0]]\nrows = 5\nwindows = {windows}\nwindow_max_coverage = {limit}\n"
    return write_project(folder, f"{more}\n{wall}")


@pytest.mark.parametrize("matcher", ["ccghc", "enumerative"])
@pytest.mark.parametrize("seed", range(10))
def test_no_window_is_over_its_limit_and_the_text_reads_back(tmp_path, seed, matcher):
    chance = random.Random(seed)
    corners = [(chance.uniform(0, 14), chance.uniform(0, 5)) for _ in range(4)]
    windows = [
        [round(value, 3) for value in (x, z, x + chance.uniform(3, 6), z + chance.uniform(1, 3))] for x, z in corners
    ]
    per = chance.choice(["facade", "project"])
    more = f'message.text = "Licht {seed}"\ncode.matcher = "{matcher}"\ncoverage.per = "{per}"'
    answer = run_json("build", project_with(tmp_path, windows, more), "-o", tmp_path, "--formats", "csv")
    slats = [[float(slat[name]) for name in ("x", "z", "width")] for slat in rows_of(tmp_path / "schedule.csv")]
    hidden = shapely.union_all([shapely.box(x - width / 2, z, x + width / 2, z + 1.7) for x, z, width in slats])
    for area, window in zip(windows, answer["facades"][0]["windows"]):
        share = hidden.intersection(shapely.box(*area)).area / shapely.box(*area).area
        assert share <= 0.33 + 1e-5 and window["coverage"] == pytest.approx(share, abs=1e-5)
    assert run_json("decode", tmp_path / "sequence.txt", "-k", tmp_path / "key.json")["text"] == f"Licht {seed}"


def test_a_window_over_its_limit_fails_a_build_and_an_audit(tmp_path):
    (tmp_path / "issued.txt").write_text("\n".join(["l" * 32] * 4 + ["mmmm" + "l" * 28]))
    project = project_with(tmp_path, [[0, 0, 2.5, 1.7]], 'message.sequence = "issued.txt"')
    assert "F1 window W1, 49.60 %" in run("build", project, "-o", tmp_path, "--formats", "html", expect=1).stdout
    assert not run_json("audit", tmp_path / "sequence.txt", "-k", tmp_path / "key.json", expect=1)["within_limits"]


def test_a_limit_that_no_slats_can_keep_is_refused(tmp_path):
    project = project_with(tmp_path, [[0.1, 2, 0.5, 3], [0.15, 0, 0.45, 1]], "")
    assert "can hide 60.0 % of it" in run("preview", project, expect=2).stderr
