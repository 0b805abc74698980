"""An output folder never mixes designs, and never loses a key."""

import pytest
from harness import run, run_json, write_project

WALL = 'message.text = "hello"\n[[facade]]\npath = [[0, 0], [7.5, 0]]\nrows = 3\n[site]\nlatitude = 50\nlongitude = 6\n'
ALWAYS = {"sequence.txt", "key.json", "coverage.json"}
AUDIT = {"audit.json", "audit.csv", "audit-coverage.csv", "audit.bcf", "audit.html"}
CSV = {"schedule.csv", "parts.csv", "cuts.csv"}
SUN = {"sun.json", "sun-hourly.csv"}


def files(folder):
    return {path.name for path in folder.iterdir() if not path.name.startswith(".")} - ALWAYS


@pytest.mark.parametrize("reference", ["-p", "-k"])
@pytest.mark.parametrize(
    ("change", "kept"),
    [
        (WALL + "# a remark", {"model.ifc", "drawings.dxf"} | CSV | AUDIT | SUN),
        (WALL + "north = 40", CSV | AUDIT),
        (WALL + "[[neighbour]]\nfootprint = [[0, -9], [9, -9], [9, -5]]\nheight = 9", CSV | AUDIT),
        (WALL + '[models]\nifc_schema = "IFC2X3"', {"drawings.dxf"} | CSV | AUDIT | SUN),
        (WALL + '[drawings]\nrevision = "B"', CSV | AUDIT | SUN),
        (WALL + 'weather = "project.toml"', {"model.ifc", "drawings.dxf"} | CSV | AUDIT),
        (WALL + "[fabrication]\nstock = 7", {"model.ifc", "schedule.csv"} | AUDIT | SUN),
        (WALL + "reflectance = 0.7", {"model.ifc", "drawings.dxf"} | CSV | AUDIT),
        (WALL.replace("hello", "hullo"), set()),
    ],
    ids=["remark", "north", "neighbour", "schema", "revision", "weather", "stock", "reflectance", "text"],
)
def test_a_build_removes_just_the_files_that_depend_on_what_changed(tmp_path, change, kept, reference):
    project, out = write_project(tmp_path, WALL), tmp_path / "out"
    run("build", project, "-o", out, "--formats", "ifc,dxf,csv")
    run("sun", project, "-o", out, "--direct-only")
    design = project if reference == "-p" else out / "key.json"
    assert "another design" not in run("audit", out / "schedule.csv", reference, design, "-o", out).stderr
    before = files(out)
    result = run("build", write_project(tmp_path, change), "-o", out, "--formats", "none")
    assert files(out) == kept
    assert ("Removed" in result.stderr) == (kept != before)


def frozen(folder, sequence, rows=3):
    (folder / "issued.txt").write_text(sequence, encoding="utf-8")
    return write_project(
        folder, WALL.replace('text = "hello"', 'sequence = "issued.txt"').replace("rows = 3", f"rows = {rows}")
    )


def test_a_frozen_sequence_with_a_changed_slat_keeps_its_key(tmp_path):
    out = tmp_path / "out"
    run("build", write_project(tmp_path, WALL), "-o", out, "--formats", "none")
    key, sequence = (out / "key.json").read_bytes(), (out / "sequence.txt").read_text(encoding="utf-8")
    answer = run_json("build", frozen(tmp_path, sequence.replace("l", "r", 2)), "-o", out, "--formats", "none")
    assert (out / "key.json").read_bytes() == key and "checksum fails" in answer["warnings"][-1]


def test_a_key_that_other_issued_slats_replace_is_kept_for_good(tmp_path):
    out = tmp_path / "out"
    run("build", write_project(tmp_path, WALL), "-o", out, "--formats", "none")
    key = (out / "key.json").read_bytes()
    assert "It is kept as key-" in run("build", frozen(tmp_path, "lr" * 6, 1), "-o", out, "--formats", "none").stderr
    run("build", write_project(tmp_path, WALL.replace("hello", "hullo")), "-o", out, "--formats", "none")
    assert [path.read_bytes() for path in out.glob("key-*.json")] == [key]
