"""The studio audits models, surveys and scans as the native program does."""

import json
import zipfile

import pytest
from geometry.capture.scan.scanner import STATIONS, WALL, Site, write_las
from harness import read_sequence, run, run_json, write_project
from playwright.sync_api import expect
from plugin.documents.report.pages import pixels

TWO_WALLS = """name = "Pair"
[message]
text = "Two walls."
[[facade]]
path = [[0, 0], [10, 0]]
rows = 4
[[facade]]
path = [[15, 0], [25, 0]]
rows = 4
"""


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("issued")
    run("build", write_project(folder, TWO_WALLS), "-o", folder / "set", "--formats", "step,ifc,csv")
    return folder / "set"


def with_one_wrong_slat(issued, folder):
    """The rows of the issued set, with another type at F2.03.05."""
    facades = read_sequence(issued / "sequence.txt")
    row = facades["F2"][1]
    facades["F2"][1] = row[:4] + ("r" if row[4] == "l" else "l") + row[5:]
    text = "".join(f"# {name}\n" + "\n".join(rows) + "\n" for name, rows in facades.items())
    (folder / "built.txt").write_text(text, encoding="utf-8")
    return folder / "built.txt"


def verdict(studio):
    """Or the refusal."""
    return studio.page.locator(".result > :not(.stale) .verdict, .result > [role=alert]").inner_text()


def findings(studio):
    return studio.page.locator(".findings b").all_inner_texts()


def not_checked(studio):
    return studio.page.get_by_label("Not checked").locator("li").all_inner_texts()


def fault_pixels(page):
    red, green, blue, _ = pixels(page, "#view").transpose(2, 0, 1)
    return ((red > 150) & (green < 100) & (blue < 60) & (red > 2 * green)).sum()


def test_a_wrong_slat_in_a_model_is_listed_shown_and_exported(open_studio, issued, tmp_path):
    built = with_one_wrong_slat(issued, tmp_path)
    project = write_project(tmp_path, TWO_WALLS.replace('text = "Two walls."', f'sequence = "{built.name}"'))
    run("build", project, "-o", tmp_path / "model", "--formats", "step")
    studio = open_studio(size=(900, 560), webgl=True)
    studio.write(TWO_WALLS)
    studio.tab("Audit")
    assert fault_pixels(studio.page) == 0
    studio.drop(tmp_path / "model/model.step")
    native = run("audit", tmp_path / "model/model.step", "-p", issued.parent, expect=1).stdout
    assert verdict(studio).startswith("Failed: 1 finding") and verdict(studio) in native
    assert findings(studio) == ["F2.03.05"]
    from_afar = fault_pixels(studio.page)
    studio.page.locator(".findings button").click()
    assert fault_pixels(studio.page) > from_afar > 0
    with zipfile.ZipFile(studio.download("Download audit.bcf")) as bcf:
        assert any(b"F2.03.05" in bcf.read(name) for name in bcf.namelist() if name.endswith("markup.bcf"))
    assert "F2.03.05" in studio.download("Download audit.html").read_text(encoding="utf-8")
    studio.tab("Text")
    assert fault_pixels(studio.page) == 0


def test_an_issued_set_stays_the_reference_when_the_project_changes(open_studio, issued):
    studio = open_studio()
    studio.drop(issued / "key.json", issued / "sequence.txt")
    studio.notice("are as issued")
    studio.write(TWO_WALLS.replace("Two walls.", "Something else."))
    studio.tab("Audit")
    studio.drop(issued / "model.ifc")
    assert verdict(studio).startswith("Passed")
    studio.field("Against").select_option(label="The open project")
    expect(studio.page.locator(".result")).to_contain_text("before your last change")
    studio.button("Run the audit").click()
    assert verdict(studio).startswith("Failed")
    studio.field("Against").select_option(label="Nothing: only measure")
    studio.button("Run the audit").click()
    assert verdict(studio) == "Measured, and held against no design: 128 slats on 2 facades."


def test_two_surveys_are_one_delivery_and_a_pass_says_what_it_leaves_out(open_studio, issued, tmp_path):
    surveys = [tmp_path / "-west <i>.csv", tmp_path / "east.csv"]
    for survey, (name, rows) in zip(surveys, read_sequence(issued / "sequence.txt").items()):
        lines = [
            f"{name}.{4 - up:02}.{at + 1:02},{symbol}\n" for up, row in enumerate(rows) for at, symbol in enumerate(row)
        ]
        survey.write_text("tag,symbol\n" + "".join(lines), encoding="utf-8")
    studio = open_studio(size=(375, 720))
    studio.write(TWO_WALLS)
    studio.drop(*surveys)
    native = run_json("audit", *surveys, "-p", issued.parent)
    assert verdict(studio) == native["verdict"] and native["verdict"].startswith("Passed for type")
    assert len(not_checked(studio)) == len(native["not_checked"]) > 0
    assert studio.page.evaluate("document.documentElement.scrollWidth") == 375
    studio.page.reload()
    studio.button("Remove east.csv").click()
    assert verdict(studio).startswith("Failed: 64 findings (64 missing)")


def test_a_scan_gives_its_faults_and_what_it_cannot_take_is_refused_by_name(open_studio, tmp_path):
    site = Site(tmp_path / "site", WALL)
    del site.slats["A1.04.11"]
    scan = write_las(tmp_path / "scan.las", site.scan(STATIONS, 0.4))
    studio = open_studio()
    studio.write(WALL)
    studio.drop(scan)
    assert verdict(studio).startswith("Failed") and findings(studio) == ["A1.04.11"]
    saved = json.loads(studio.download("Download audit.json").read_text(encoding="utf-8"))
    assert saved["unseen"] == run_json("audit", scan, "-p", site.project, expect=1)["unseen"]

    with open(tmp_path / "huge.step", "wb") as huge:
        huge.truncate(3 * 2**30)
    packed = write_las(tmp_path / "packed.laz", site.scan(STATIONS[:1], 2))
    for file, reason in ((tmp_path / "huge.step", "limit"), (packed, "LAS or PLY")):
        studio.drop(file)
        assert reason in studio.page.locator(".result [role=alert]", has_text=file.name).inner_text()
        assert studio.page.locator(".verdict").count() == 0
