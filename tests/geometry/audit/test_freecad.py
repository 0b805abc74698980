"""STEP files that FreeCAD has saved again, or drawn from nothing."""

import json
import math
import os
import subprocess
from pathlib import Path

import pytest
from geometry.audit.builds import TEXT, faults
from harness import run, run_json

HOST = [((0, 0, 0), (7500, 200, 5100)), ((0, 200, 0), (200, 7300, 5100)), ((-100, -100, 5100), (7700, 7700, 250))]
MAP = {"turn": 37.5, "shift": (292_950_000, 5_629_340_000, 175_000)}


def edit(build, tag, **changes):
    (slat,) = (slat for slat in build.slats if slat["tag"] == tag)
    return {"at": [1000 * float(slat[axis]) for axis in "xyz"], **changes}


def left_into_right(build, tag):
    angles = {slat["type"]: float(slat["angle"]) for slat in build.slats}
    return edit(build, tag, turn=angles["right"] - angles["left"])


def save_in_freecad(folder, jobs):
    jobs = [{"to": str(folder / f"{name}.step"), **job} for name, job in jobs.items()]
    env = {**os.environ, "JOBS": json.dumps(jobs), "HOME": str(folder), "FREECAD_USER_HOME": str(folder)}
    script = Path(__file__).with_name("freecad_contractor.py")
    result = subprocess.run(["freecadcmd", script], env=env, capture_output=True, stdin=subprocess.DEVNULL)
    assert Path(jobs[-1]["to"]).exists(), result.stdout[-500:] + result.stderr


@pytest.fixture(scope="module")
def saved(pavilion, tmp_path_factory):
    folder = tmp_path_factory.mktemp("freecad")
    source = {"source": str(pavilion / "model.step"), "boxes": HOST}
    edits = [
        left_into_right(pavilion, pavilion.tags_of("left")[0]),
        edit(pavilion, "Süd2.02.05", remove=True),
        edit(pavilion, "Süd1.01.04", copy=True, move=(625, 0, 0)),
        edit(pavilion, "Süd3.01.07", move=(0, 35, 0)),
    ]
    louvres = [(800 * i, -500, 3200 * row, 60, "ellipse") for i in range(7) for row in range(2)]
    rods = [(-500, 1000 + 400 * i, 0, 0, "circle") for i in range(9)]
    walls = [((-300, 0, 0), (5600, 200, 6400)), ((0, 200, 0), (200, 4500, 6400))]
    save_in_freecad(
        folder,
        {
            "sound": {**source, "edits": [], "unit": "M", **MAP},
            "spoilt": {**source, "edits": edits, "unit": "FT", **MAP},
            "foreign": {"fins": louvres + rods, "boxes": walls},
            "bare": {"fins": [], "boxes": HOST},
        },
    )
    return folder


def test_loose_solids_at_map_coordinates_pass_and_the_move_is_reported_once(pavilion, saved):
    assert "Süd" not in (saved / "sound.step").read_text()
    answer = pavilion.audit(saved / "sound.step")
    assert (answer["findings"], answer["text"], answer["other_shapes"]) == ([], TEXT, len(HOST))
    assert answer["coverage"] == pytest.approx(pavilion.coverage["coverage"], abs=1e-5)
    assert answer["alignment"]["turn"] == pytest.approx(37.5, abs=1e-3)
    assert answer["alignment"]["shift"] == pytest.approx([292_950, 5_629_340, 175], abs=1e-3)
    assert run("audit", saved / "sound.step", "--project", pavilion.project).stdout.count("turned by 37.500°") == 1


def test_the_planted_faults_are_found_in_feet(pavilion, saved):
    assert "FOOT" in (saved / "spoilt.step").read_text()
    answer = pavilion.audit(saved / "spoilt.step", expect=1)
    extra = next(slat["type"] for slat in pavilion.slats if slat["tag"] == "Süd1.01.04")
    found = {finding["tag"]: (finding["kind"], finding["expected"], finding["found"]) for finding in answer["findings"]}
    assert len(answer["findings"]) == 4
    assert found[pavilion.tags_of("left")[0]] == ("wrong_type", "left", "right")
    assert found["Süd1.01.05"] == ("extra", "nothing", extra)
    assert found["Süd2.02.05"][::2] == ("missing", "nothing")
    assert found["Süd3.01.07"][0] == "misplaced"
    assert found["Süd3.01.07"][2].endswith("35 mm too far out")
    assert not answer["intact"]


@pytest.mark.parametrize(("tolerance", "misplaced"), [("0.036", False), ("36mm", False), ("3.4 cm", True)])
def test_the_tolerance_decides_what_is_misplaced(pavilion, saved, tolerance, misplaced):
    answer = pavilion.audit(saved / "spoilt.step", "--tolerance", tolerance, expect=1)
    assert (("Süd3.01.07", "misplaced") in faults(answer)) == misplaced


def test_the_key_alone_reads_a_turned_square_building(pavilion, saved):
    assert pavilion.decode(saved / "sound.step")["text"] == TEXT


def test_elliptic_louvres_and_round_rods_are_measured_without_a_project(saved):
    answer = run_json("audit", saved / "foreign.step")
    louvres, rods = sorted(answer["facades"], key=lambda facade: -facade["pitch"])
    grid = ("slats", "row_count", "columns", "pitch", "slat_height", "row_gap")
    assert [louvres[key] for key in grid] == pytest.approx([14, 2, 7, 0.8, 3, 0.2], abs=1e-4)
    assert [rods[key] for key in grid] == pytest.approx([9, 1, 9, 0.4, 3, 0], abs=1e-4)
    face_on = 2 * math.hypot(0.2 * math.cos(math.radians(60)), 0.04 * math.sin(math.radians(60)))
    assert louvres["coverage"] == pytest.approx(face_on / 0.8 * 3 / 3.2, abs=1e-3)
    assert rods["coverage"] == pytest.approx(0.12 / 0.4, abs=1e-3)
    assert sorted(kind["slats"] for kind in answer["types"]) == [9, 14]


def test_a_model_of_walls_alone_holds_no_slats(pavilion, saved):
    assert "holds no slats" in run("audit", saved / "bare.step", expect=2).stderr
    assert "holds no slats" in pavilion.audit(saved / "bare.step", expect=2)["error"]
    assert "holds no slats" in pavilion.decode(saved / "bare.step", expect=2)["error"]
