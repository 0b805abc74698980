"""Project files, the export, the sun study and the audit, from a script."""

import json

import Part
import pytest
import slatwright_freecad as slatwright
from geometry.supports.fins import rows_of
from harness import SAMPLES, read_sequence, run, run_json, write_project
from massing import add_box, arrays, feet, slats
from slatwright_freecad import running

UNUSUAL = """
name = "Süd \\"1\\""
[message]
file = "message.txt"
[code]
block_length = "auto"
seed = 7
[coverage]
max = "40 %"
min = 0.3
per = "bay"
bay = [4, 2]
[grid]
pitch = "24 in"
row_gap = 0.1
empty_on_clash = "all"
[site]
latitude = "−33.9°"
longitude = 151.2
north = -142
albedo = 0.3
weather = "weather/none.epw"
[drawings]
date = 2026-03-01
[[slat]]
name = "thin"
blade = [0.1, 0.02]
colour = "#102030"
[[slat]]
name = "wide"
profile = [[-0.2, 0], [0.2, 0], [0, 0.1]]
[[building]]
footprint = [[0, 0], [20, 0], { via = [24, 6], to = [20, 12] }, [0, 12]]
rows = 2
[[building.facade]]
name = "A1"
max_coverage = "45 %"
[[facade]]
path = [[40, 0], [50, 5]]
outline = [[0, 0], [11, 0], [11, 4], [5, 8], [0, 4]]
openings = [[1, 0, 2, 2]]
windows = [{ name = "Office", area = [4, 1, 6, 2] }]
"""


@pytest.fixture
def screen(document):
    return slatwright.make_screen(document, [add_box(document)], message="Hello")


def design(project):
    preview = run_json("preview", project)
    return preview["screen"], preview["text"], preview["key"]


@pytest.mark.parametrize("name", sorted(path.parent.name for path in SAMPLES.glob("*/project.toml")))
def test_an_opened_sample_is_saved_with_the_same_slats(document, tmp_path, name):
    screen = slatwright.open_project(document, SAMPLES / name)
    (saved,) = slatwright.save_project(screen, tmp_path / "again.toml")
    original = design(SAMPLES / name)
    assert design(saved) == original
    assert screen.SlatCount == len(slats(screen)) == len(original[0]["slats"]["tag"])


def test_the_schools_solids_weigh_what_its_order_does(document, tmp_path):
    solids = arrays(slatwright.open_project(document, SAMPLES / "school"))
    run("build", SAMPLES / "school", "-o", tmp_path, "--formats", "csv")
    ordered = sum(float(part["kg"]) for part in rows_of(tmp_path / "parts.csv") if part["kg"])
    assert all(array.LinkedObject.Shape.isValid() for array in solids)
    assert sum(2700e-9 * array.LinkedObject.Shape.Volume * array.ElementCount for array in solids) == pytest.approx(
        ordered
    )


def test_keys_without_a_property_are_kept(document, tmp_path):
    project = write_project(tmp_path, UNUSUAL)
    (tmp_path / "message.txt").write_text("Grüße\nvon hier\n", encoding="utf-16")
    screen = slatwright.open_project(document, project)
    assert (screen.Message, screen.MaxCoverage, screen.Pitch.Value) == ("Grüße\nvon hier", 0.4, pytest.approx(609.6))
    (saved,) = slatwright.save_project(screen, tmp_path / "again.toml")
    assert design(saved) == design(project)
    before, after = (run_json("preview", file)["settings"] for file in (project, saved))
    for key in ("name", "drawings", "slat", "building", "facade"):
        assert after[key] == before[key]
    assert after["site"] == {**before["site"], "latitude": -33.9}


def test_the_walls_of_an_opened_project_are_drawn(document, tmp_path):
    text = "[[building]]\nfootprint = [[0, 0], { via = [5, -5], to = [10, 0] }]\nrows = 2\n"
    text += "[[facade]]\npath = [[40, 0], [46, 8]]\nheight = 4\nbase = 1\nopenings = [[1, 1, 3, 2]]\n"
    slatwright.open_project(document, write_project(tmp_path, text))
    volume, sheet = document.Walls.Shape.childShapes()
    assert (volume.Volume / 1e9, volume.BoundBox.YMin) == pytest.approx((3.14159265 * 25 / 2 * 3.4, -5000))
    assert sheet.Area / 1e6 == pytest.approx(38)
    assert list(sheet.BoundBox.Center) == pytest.approx([43000, 4000, 3000])
    assert sheet.distToShape(Part.Vertex(41200, 1600, 2500))[0] == pytest.approx(500)


def test_a_saved_screen_builds_the_same_files_as_the_export(screen, tmp_path):
    slatwright.export(screen, tmp_path / "exported")
    (saved,) = slatwright.save_project(screen, tmp_path / "-new folder" / "my screen.toml")
    run("build", saved, "-o", tmp_path / "built", "--formats", "csv")
    for name in ("sequence.txt", "key.json", "schedule.csv"):
        assert (tmp_path / "built" / name).read_bytes() == (tmp_path / "exported" / name).read_bytes()
    for name in ("model.step", "model.ifc", "drawings.pdf", "schedule.xlsx", "report.html"):
        assert (tmp_path / "exported" / name).stat().st_size > 1000
    assert slatwright.read_message(screen, tmp_path / "exported" / "model.step")["text"] == "Hello"


def test_a_frozen_screen_is_saved_and_opened_frozen(document, screen, tmp_path):
    slatwright.freeze(screen)
    screen.Seed = 5
    files = slatwright.save_project(screen, tmp_path / "issued.toml")
    assert [file.name for file in files] == ["issued.sequence.txt", "issued.key.json", "issued.toml"]
    opened = slatwright.open_project(document, files[-1])
    assert (opened.Frozen, opened.Message, slats(opened)) == (True, "Hello", slats(screen))
    assert slatwright.read_message(opened)["text"] == "Hello"


def test_a_bad_project_is_refused_with_its_line(document, tmp_path):
    project = write_project(tmp_path, "[grid]\npich = 1\n")
    with pytest.raises(slatwright.SlatwrightError, match=r"project\.toml:2.*pich"):
        slatwright.open_project(document, project)
    assert document.Objects == []


def test_a_project_that_cannot_be_written_is_named(screen, tmp_path):
    (tmp_path / "taken").mkdir()
    with pytest.raises(slatwright.SlatwrightError, match="taken could not be written"):
        slatwright.save_project(screen, tmp_path / "taken")
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]


def test_the_sun_study_takes_the_site_from_the_screen(screen, tmp_path):
    def sunniest():
        facades = slatwright.sun_study(screen, tmp_path)["facades"]
        return max(facades, key=lambda facade: facade["unshaded_kwh_m2"])["name"]

    screen.Latitude, screen.Longitude = 50.8, 6.1
    assert sunniest() == "A1"
    assert (tmp_path / "report.html").is_file()
    screen.North = 180
    assert sunniest() == "A3"


def test_an_audit_marks_the_faulty_slats_until_the_next_one(document, screen, tmp_path):
    slatwright.export(screen, tmp_path, ["step"])
    survey = read_sequence(tmp_path / "sequence.txt")
    top = survey["A1"][0]
    survey["A1"][0] = top[:2] + ("l" if top[2] != "l" else "r") + top[3:]
    (tmp_path / "site.txt").write_text("".join(f"# {name}\n" + "\n".join(rows) + "\n" for name, rows in survey.items()))
    count = len(document.Objects)
    findings = slatwright.audit(screen, tmp_path / "site.txt")["findings"]
    assert [(finding["tag"], finding["kind"]) for finding in findings] == [("A1.02.03", "wrong_type")]
    assert feet(document.Audit) == {(1.5625, -0.4, 1.7)}
    assert [(marks.Label, marks.Tags) for marks in arrays(document.Audit)] == [("Wrong type: A1.02.03", ["A1.02.03"])]
    assert slatwright.audit(screen, tmp_path / "model.step")["findings"] == []
    assert len(document.Objects) == count


def stand_in(folder, monkeypatch, script):
    file = folder / "stand-in"
    file.write_text(f"#!/bin/sh\n{script}\n")
    file.chmod(0o755)
    monkeypatch.setenv("SLATWRIGHT", str(file))


def test_a_cancelled_recompute_keeps_the_slats(screen, tmp_path, monkeypatch):
    def cancel_at_the_first_step(job):
        while job.progress() != (0.42, "Writing files"):
            assert not job.ends_within(0.01)
        return False

    before = slats(screen)
    stand_in(tmp_path, monkeypatch, "echo progress 0.42 Writing files >&2; exec sleep 60")
    monkeypatch.setattr(running, "watcher", cancel_at_the_first_step)
    screen.Seed = 2
    screen.Document.recompute()
    assert (screen.Status, slats(screen)) == ("Cancelled. Nothing was changed.", before)


def test_a_program_that_dies_is_quoted(screen, tmp_path, monkeypatch):
    stand_in(tmp_path, monkeypatch, "echo libTKernel.so: not found >&2; exit 127")
    with pytest.raises(slatwright.SlatwrightError, match="code 127.*libTKernel"):
        slatwright.read_message(screen)


def test_the_program_does_not_inherit_an_appimage(screen, tmp_path, monkeypatch):
    stand_in(tmp_path, monkeypatch, f"echo {json.dumps(json.dumps({'text': '$PYTHONHOME$LD_LIBRARY_PATH'}))}")
    for name, value in {"APPDIR": "/image", "PYTHONHOME": "/image/usr", "LD_LIBRARY_PATH": "/image/lib:/mine"}.items():
        monkeypatch.setenv(name, value)
    assert slatwright.read_message(screen)["text"] == "/mine"
