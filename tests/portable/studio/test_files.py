"""What goes into the studio and what comes out, held against the native program."""

import json
import shutil
import struct
import zipfile

import ezdxf
import pypdfium2
import pytest
from harness import SAMPLES, sample, write_project
from studio_page import WALL, figures_of, run, run_json, unzipped

DATED = '\n[drawings]\ndate = "2026-01-02"\n'


def files_in(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("[!.]*") if path.is_file())


def slats_of(project):
    return run_json("preview", project)["sequence"]


def only_the_record(studio):
    studio.tab("Set")
    for tick in studio.page.locator(".ticks input").all():
        tick.uncheck()


def test_the_set_is_the_native_one_and_opens_again_for_a_revision(open_studio, tmp_path):
    studio = open_studio()
    studio.open_sample("L-shaped library")
    archive = studio.download("Download set")
    issued = unzipped(archive)
    assert archive.name == "Stadtbücherei.zip"
    run("build", issued / "project", "-o", tmp_path / "native")
    assert files_in(issued) == sorted([*files_in(tmp_path / "native"), "project/message.txt", "project/project.toml"])
    for name in ("sequence.txt", "schedule.csv", "parts.csv", "model.glb"):
        assert (issued / name).read_bytes() == (tmp_path / "native" / name).read_bytes(), name
    assert run_json("audit", issued / "model.step", "--project", sample("l-shaped"))["passed"]
    assert "Stadtbücherei" in pypdfium2.PdfDocument(issued / "drawings.pdf")[0].get_textpage().get_text_range()

    figures = studio.figures()
    studio.write(WALL)
    studio.drop(archive)
    assert f"All {figures[0]} slats are as issued" in studio.notice("as issued")
    assert studio.figures() == figures

    studio.tab("Text")
    studio.button("Start a revision").click()
    studio.tab("Facades")
    studio.fill("Right of door 1", "18.75")
    only_the_record(studio)
    revised = studio.download("Download set")
    changes = run_json("diff", issued, unzipped(revised))
    assert (changes["removed"], changes["added"]) == (4, 0)
    assert changes["changed"] < 20
    assert "0 added, 4 removed" in studio.page.get_by_label("Last download").inner_text()
    studio.tab("Audit")
    assert studio.field("Against").input_value() == "issued"
    studio.tab("Text")
    assert "0 added, 4 removed" in studio.page.get_by_label("Revision B").inner_text()
    studio.drop(revised)
    studio.notice("as issued")
    assert slats_of(studio.project()) == (unzipped(revised) / "sequence.txt").read_text()


def test_a_large_font_loads_only_for_the_text_that_needs_it(open_studio):
    studio = open_studio()
    loaded = []
    studio.page.on("request", lambda request: loaded.append(request.url.rsplit("/")[-1]))
    studio.write(WALL.replace("Wall", "図書館"))
    only_the_record(studio)
    studio.page.get_by_label("Drawings, PDF").check()
    assert not any(name.endswith(".js") for name in loaded)
    sheets = pypdfium2.PdfDocument(unzipped(studio.download("Download set")) / "drawings.pdf")
    assert "図書館" in sheets[0].get_textpage().get_text_range()
    assert "cjk.js" in loaded and not {"ifc.js", "maps.js"} & set(loaded)


def test_a_set_of_the_command_line_opens_with_its_slats_though_it_has_no_project(open_studio, tmp_path):
    studio = open_studio()
    office = tmp_path / "office" / "project.toml"
    run("import", SAMPLES / "office.ifc", "-o", office, "--slat-height", "fit")
    for project in (sample("school"), sample("curved"), sample("l-shaped"), sample("picture"), office):
        issued = tmp_path / f"issued {project.parent.name}"
        design = run_json("build", project, "-o", issued, "--formats", "none")
        studio.choose("Folder", issued)
        studio.notice("as issued")
        studio.notice("one was made from key.json")
        assert studio.figures() == figures_of(design)
        run("build", studio.project(), "-o", tmp_path / "again", "--formats", "none")
        changes = run_json("diff", issued, tmp_path / "again")
        assert (changes["unchanged"], changes["added"], changes["warnings"]) == (design["slats"], 0, [])
        shutil.rmtree(tmp_path / "again")


def test_a_set_keeps_its_slats_where_its_project_was_changed_afterwards(open_studio, tmp_path):
    project = write_project(tmp_path / "set", WALL + '[message]\ntext = "As issued"\n')
    run("build", project, "-o", tmp_path / "set", "--formats", "none")
    project.write_text(project.read_text().replace("As issued", "Changed since"))
    studio = open_studio()
    studio.drop(*(tmp_path / "set").glob("[!.]*"))
    studio.notice("gives other slats")
    assert slats_of(studio.project()) == (tmp_path / "set" / "sequence.txt").read_text()
    assert studio.field("Text").input_value() == "As issued"

    (tmp_path / "set" / "sequence.txt").write_text("# F1\nlrm\n")
    before = studio.text()
    studio.drop(*(tmp_path / "set").glob("[!.]*"))
    studio.notice("was not opened")
    assert studio.text() == before


def test_a_project_opens_with_its_files_wherever_they_lie(open_studio, tmp_path):
    studio = open_studio()
    studio.drop(sample("picture"))
    studio.notice("Opened project.toml")
    assert "there is no file" in studio.problem()
    studio.drop(SAMPLES / "picture" / "message.txt", SAMPLES / "picture" / "wave.png")
    studio.notice("now uses")
    assert studio.figures() == figures_of(run_json("preview", sample("picture")))

    project = write_project(tmp_path / "job" / "design", "")
    project.write_text(
        WALL.replace("Wall", "Süd") + "[message]\nfile = '..\\texts\\größe.txt'\n", "utf-16", newline="\r\n"
    )
    (tmp_path / "job" / "texts").mkdir()
    (tmp_path / "job" / "texts" / "größe.txt").write_text("Größe\r\nzählt\r\n", "cp1252")
    run("build", project, "-o", project.parent / "out", "--formats", "none")
    studio.drop(shutil.make_archive(tmp_path / "job", "zip", tmp_path, "job"))
    studio.notice("is now files/größe.txt")
    assert studio.agrees_with_native()["sequence"] == slats_of(project)
    assert studio.field("Text").input_value() == "Größe\nzählt"

    studio.write(project.read_text("utf-16").split("[message]")[0] + '[revision]\nof = "../issued"\n')
    assert "key.json" in studio.problem()
    studio.drop(project.parent / "out")
    studio.notice("now uses that build as files/issued")
    assert studio.agrees_with_native()["revision"]["name"] == "B"

    studio.button("Open").click()
    studio.button("New project").click()
    studio.page.wait_for_selector("#top .name:text-is('My facade')")
    studio.agrees_with_native()


def massing(folder):
    """A STEP file with a building's volume."""
    project = write_project(folder, "[[building]]\nfootprint = [[0, 0], [8, 0], [8, 6], [0, 6]]\nrows = 2\nbase = 7\n")
    run("build", project, "-o", folder, "--formats", "step", "--context")
    return folder / "model.step"


@pytest.mark.parametrize("kind", ["ifc", "step", "dxf"])
def test_a_dropped_model_gives_the_native_import(open_studio, tmp_path, kind):
    studio = open_studio()
    model = {"ifc": SAMPLES / "office.ifc", "step": massing(tmp_path / "massing"), "dxf": tmp_path / "-plan ü.dxf"}[
        kind
    ]
    if kind == "dxf":
        drawing = ezdxf.new(units=6)
        drawing.modelspace().add_lwpolyline([(0, 0), (30, 0), (30, 12), (0, 12)], close=True)
        drawing.saveas(model)
    studio.drop(model)
    if kind == "dxf":
        studio.field("Height of its buildings").fill("7")
        studio.page.reload()
        studio.button("Import").click()
    studio.notice(f"Imported {model.name}")
    run("import", model, "-o", tmp_path / "native" / "project.toml", *["--height", "7"] * (kind == "dxf"))
    native = run_json("preview", tmp_path / "native")
    assert studio.agrees_with_native()["sequence"] == native["sequence"]

    names = [facade["name"] for facade in native["facades"]]
    before = studio.text()
    studio.tab("Facades")
    studio.field(f"Slats on {names[1]}").click()
    assert [facade["name"] for facade in studio.agrees_with_native()["facades"]] == names[:1] + names[2:]
    studio.field(f"Slats on {names[1]}").click()
    assert studio.text() == before


def bomb(path, claimed=None):
    """A project of 80 MB of blanks, which may claim to be small."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("project.toml", b" " * 80 * 2**20)
    if claimed:
        path.write_bytes(path.read_bytes().replace(struct.pack("<I", 80 * 2**20), struct.pack("<I", claimed)))
    return path


def test_what_is_too_large_or_broken_is_refused_by_name_and_changes_nothing(open_studio, tmp_path):
    studio = open_studio()
    before = studio.text()

    def file(name, content=b"", size=None):
        with open(tmp_path / name, "wb") as stream:
            stream.write(content)
            stream.truncate(size)
        return tmp_path / name

    with zipfile.ZipFile(tmp_path / "flipped.zip", "w") as archive:
        archive.writestr("project.toml", WALL)
    flipped = file("flipped.zip", (tmp_path / "flipped.zip").read_bytes().replace(b"rows = 5", b"rows = 6"))
    record = [file("key.json", json.dumps({"layout": 3}).encode()), file("sequence.txt", b"lrm")]
    for paths, words in [
        ([file("tower.ifc", size=3 * 2**30)], "tower.ifc has 3,072 MB, and the studio's limit"),
        ([file("huge.toml", size=2**30)], "huge.toml has 1,024 MB, and the studio's limit"),
        ([bomb(tmp_path / "bomb.zip")], "project.toml in bomb.zip has 80 MB"),
        ([bomb(tmp_path / "liar.zip", claimed=1000)], "project.toml in liar.zip cannot be unpacked"),
        ([flipped], "project.toml in flipped.zip cannot be unpacked"),
        ([file("cut.zip", flipped.read_bytes()[:60])], "cut.zip cannot be read as a zip"),
        ([file("house.rvt", b"x")], "no use for house.rvt"),
        ([file("one.toml"), file("two.toml")], "several projects: one.toml, two.toml"),
        (record, "key.json has no layout"),
    ]:
        studio.drop(*paths)
        studio.notice(words)

    studio.drop(file("empty.step", b"not a model"))
    assert "empty.step" in studio.page.locator("#panel .messages.error").inner_text()
    assert studio.text() == before
