"""The package's functions give what the command line gives."""

import datetime
import pickle
import re
from pathlib import Path

import numpy
import pytest
import slatwright
import tomllib
from harness import ROOT, SAMPLES, run, run_json, sample

TEXT = 'Grüße, "\\n" \x7f 世界'
HALL = {
    "name": "Hall",
    "message": {"text": "Grüße"},
    "building": [{"name": "A", "footprint": [(0, 0), (20, 0), (20, 12), (0, 12)], "rows": 3}],
}


def test_the_version_is_the_program_s():
    assert run("--version").stdout == f"slatwright {slatwright.__version__}\n"


def test_a_dictionary_and_its_file_give_the_command_s_answer():
    tables = tomllib.loads(sample("l-shaped").read_text(encoding="utf-8"))
    if "file" in tables["message"]:
        tables["message"]["file"] = SAMPLES / "l-shaped" / tables["message"]["file"]
    expected = run_json("preview", sample("l-shaped"))
    assert slatwright.preview(sample("l-shaped")) == expected
    assert slatwright.preview(tables)["facades"] == expected["facades"]


def test_a_build_decodes_and_passes_its_audit():
    steps = []
    built = slatwright.build(HALL, "-out", formats=["step", "csv"], progress=lambda *step: steps.append(step))
    assert {"model.step", "key.json"} <= set(built["files"]) and "model.ifc" not in built["files"]
    assert steps and all(0 <= share <= 1 for share, _ in steps)
    assert slatwright.decode("-out/model.step", key="-out/key.json")["text"] == "Grüße"
    assert slatwright.audit(Path("-out/model.step"), HALL, tolerance=0.005, facade=["A1", "A2"])["passed"]


def test_a_failed_audit_is_an_answer():
    slatwright.build(HALL, "one", formats=[])
    slatwright.build({**HALL, "message": {"text": "Other"}}, "two", formats=[])
    assert slatwright.audit("two/sequence.txt", HALL)["passed"] is False
    assert slatwright.diff("one", "two") == run_json("diff", "one", "two")


def test_a_dictionary_s_files_are_found_from_the_current_folder():
    Path("text.txt").write_text("From a file", encoding="utf-8")
    slatwright.build({**HALL, "message": {"file": "text.txt"}}, "out", formats=[])
    assert slatwright.decode("out/sequence.txt", "out/key.json")["text"] == "From a file"


def test_sun_and_import_pass_their_options_on():
    assert slatwright.sun(sample("l-shaped"), direction=(180, 30)) == run_json(
        "sun", sample("l-shaped"), "--direction", "180,30"
    )
    imported = slatwright.import_model(SAMPLES / "office.ifc", "office.toml", pitch=0.5, ground=-0.0)
    assert tomllib.loads(Path("office.toml").read_text(encoding="utf-8"))["grid"]["pitch"] == 0.5
    assert imported["slats"] > 0


def test_a_photograph_s_corners_may_be_numbers_or_points():
    picture = ROOT / "tests/plugin/jobs/photographs/kiosk.jpg"
    for corners in ([1, 2, 3, 4, 5, 6, 7, 8], [(1, 2), (3, 4), (5, 6), (7, 8)], "1,2,3,4,5,6,7,8"):
        with pytest.raises(slatwright.SlatwrightError) as refusal:
            slatwright.decode(picture, corners=corners, grid="9x3")
        words = ["decode", picture, "--corners", "1,2,3,4,5,6,7,8", "--grid", "9x3"]
        assert str(refusal.value) == run_json(*words, expect=2)["error"]


def test_every_option_of_a_command_is_a_keyword():
    for name in ("build", "preview", "decode", "sun", "audit", "import", "diff"):
        function = getattr(slatwright, "import_model" if name == "import" else name)
        options = set(re.findall(r"^ +(?:-\w,)?--([a-z-]+)", run(name, "--help").stdout, re.M)) - {"help", "json"}
        assert "progress" in options
        options.discard("with-")  # --with-3dm is the package's own.
        assert {option.replace("-", "_") for option in options} <= set(function.__annotations__)


def test_a_refusal_names_the_key_but_no_line_of_a_dictionary():
    with pytest.raises(slatwright.SlatwrightError, match=r"^grid\.pitch is 625") as refusal:
        slatwright.build({**HALL, "grid": {"pitch": 625}}, "out")
    assert pickle.loads(pickle.dumps(refusal.value)).exit_code == 2
    assert not Path("out").exists()


def test_toml_is_read_back_by_the_standard_library():
    tables = {
        "a b": TEXT,
        "left_out": None,
        "table": {"day": datetime.date(2024, 5, 6), "path": Path("a/b"), "far": float("inf"), "on": True},
        "list": ({"points": numpy.array([[0.1, 2e-9]]), "n": numpy.int64(3), "inner": [{"x": 1}]},),
    }
    assert tomllib.loads(slatwright.toml_text(tables)) == {
        "a b": TEXT,
        "table": {"day": datetime.date(2024, 5, 6), "path": "a/b", "far": float("inf"), "on": True},
        "list": [{"points": [[0.1, 2e-9]], "n": 3, "inner": [{"x": 1}]}],
    }


@pytest.mark.parametrize("value", [b"bytes", {1, 2}, object(), [None], "\udc80"])
def test_a_value_that_toml_cannot_hold_is_refused_by_its_key(value):
    with pytest.raises(slatwright.SlatwrightError, match=r"^message\.text "):
        slatwright.preview({"message": {"text": value}})


def test_the_manual_s_examples_run(capsys):
    for example in re.findall(r"^```python\n(.*?)^```", (ROOT / "docs/python.md").read_text("utf-8"), re.S | re.M)[:2]:
        exec(example, {})
    assert capsys.readouterr().out.endswith("Read me from the top left.\nTrue\nTrue\n")
