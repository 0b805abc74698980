"""Models as contractors hand them in, made with FreeCAD."""

import pytest
from geometry.audit.builds import build, faults
from geometry.audit.test_freecad import MAP, edit, save_in_freecad
from harness import run, run_json, write_project

CORNER = """
message.text = "Hi"
coverage = { max = 0.45, min = 0.2 }
facade = [{ name = "Süd 1", path = [[0, 0], [3.75, 0]], rows = 3 },
          { name = "Ost", path = [[3.75, 0], [3.75, 2.5]], rows = 3 }]
"""
SOUTH, EAST = (-500, -900, -1, 3750, 0, 6000), (3800, 0, -1, 4900, 3000, 6000)


def rails(heights, y=-450, depth=100):
    return [((0, y, z), (3750, depth, 50)) for z in heights]


@pytest.fixture(scope="module")
def corner(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corner")
    return build(write_project(folder, CORNER), folder / "out", "step,csv")


@pytest.fixture(scope="module")
def saved(corner, tmp_path_factory):
    folder = tmp_path_factory.mktemp("deliveries")
    spoilt = [edit(corner, "Süd 1.02.03", move=(40, 0, 0)), edit(corner, "Süd 1.01.05", remove=True)]
    jobs = {
        "south": {"within": SOUTH},
        "east": {"within": EAST},
        "faces": {"faces": True, **MAP},
        "faces-spoilt": {"faces": True, "edits": spoilt},
        "rails-on-joints": {"rails": rails([-25, 1675, 3375, 5075]), **MAP},
        "rails-outside": {"rails": rails([-50, 5100])},
        "rails-midway": {"rails": rails([850, 2550, 4250])},
        "rails-spoilt": {"rails": rails([1650, 3350, 5050]), "edits": spoilt},
        **{work: {"work": work} for work in ("rounded", "drilled", "slotted")},
    }
    save_in_freecad(
        folder, {name: {"source": str(corner / "model.step"), "edits": [], **job} for name, job in jobs.items()}
    )
    return folder


def test_two_files_pass_together_or_each_for_its_facade(corner, saved, tmp_path):
    assert corner.audit(saved / "south.step", saved / "east.step")["text"] == "Hi"
    assert "limit the audit with --facade" in corner.audit(saved / "east.step", expect=1)["notes"][0]
    for file, name, facade in zip(("south", "east"), ("Süd 1", "ost"), corner.coverage["facades"]):
        answer = corner.audit(saved / f"{file}.step", "--facade", name, "-o", tmp_path)
        assert (answer["slats"], answer["coverage"], answer["text"]) == (
            facade["slats"],
            pytest.approx(facade["coverage"]),
            None,
        )
        assert any(sentence.startswith("Facade") and "not checked" in sentence for sentence in answer["not_checked"])
    assert "Süd 1, Ost" in corner.audit(saved / "east.step", "--facade", "Nord", expect=2)["error"]
    assert "twice" in corner.audit(saved / "east.step", saved / "east.step", expect=2)["error"]
    assert "by itself" in corner.audit(saved / "east.step", corner / "schedule.csv", expect=2)["error"]
    assert run_json("audit", saved / "south.step", saved / "east.step")["slats"] == 30


@pytest.mark.parametrize("name", ["faces", "rails-on-joints", "rails-outside", "rails-midway", "drilled"])
def test_a_sound_delivery_passes_however_it_is_modelled(corner, saved, name):
    answer = corner.audit(saved / f"{name}.step")
    assert (answer["slats"], answer["text"]) == (30, "Hi")
    share = {"rails-on-joints": 0.15 / 5.1, "rails-midway": 0.15 / 5.1}.get(name, 0)
    designed = corner.coverage["facades"][0]["coverage"]
    assert answer["facades"][0]["coverage"] == pytest.approx(designed + share * (1 - designed), abs=2e-4)


@pytest.mark.parametrize("name", ["faces-spoilt", "rails-spoilt"])
def test_faults_are_found_among_loose_faces_and_in_one_fused_body(corner, saved, name):
    assert faults(corner.audit(saved / f"{name}.step", expect=1)) == [
        ("Süd 1.01.05", "missing"),
        ("Süd 1.02.03", "misplaced"),
    ]


def test_rounded_corners_are_one_line(corner, saved):
    summary = run("audit", saved / "rounded.step", "-p", corner.project, expect=1).stdout
    assert "30 slats stray by 2.5 mm at their corners" in summary and "profile like" not in summary


def test_a_slot_whose_corners_all_lie_on_the_slat_is_found(corner, saved):
    answer = corner.audit(saved / "slotted.step", "--facade", "Süd 1", expect=1)
    assert len(answer["findings"]) == 18 and all("cut away" in finding["found"] for finding in answer["findings"])
    assert answer["coverage"] == pytest.approx(
        corner.coverage["facades"][0]["coverage"] - 0.06 * 0.3 / 0.625 / 1.7, abs=1e-4
    )
