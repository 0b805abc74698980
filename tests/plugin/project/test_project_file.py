"""Project files as people save them, and as they get them wrong."""

import re

import pytest
from harness import ROOT, run, run_json, write_project

CLEAN = """name = "Süd"
[message]
file = "Grüße.txt"
[coverage]
max = 0.33
[grid]
pitch = 0.625
[[building]]
name = "A"
footprint = [[0, 0], [10, 0], [10, 5], [0, 5]]
rows = 4
"""
TEXT = "Schöne Grüße –\nfür 5 €\n"


def saved(folder, project=CLEAN, encoding="utf-8", newline="\n"):
    folder.mkdir(exist_ok=True)
    for name, text in (("project.toml", project), ("Grüße.txt", TEXT)):
        (folder / name).write_bytes(text.replace("\n", newline).encode(encoding))
    return folder / "project.toml"


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return run_json("preview", saved(tmp_path_factory.mktemp("clean")))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_any_encoding_gives_the_same_slats(encoding, clean, tmp_path):
    result = run_json("preview", saved(tmp_path / "Mes façades 1", encoding=encoding, newline="\r\n"))
    assert (result["text"], result["sequence"], result["screen"]) == (TEXT[:-1], clean["sequence"], clean["screen"])


@pytest.mark.parametrize(
    "old, new",
    [
        ("0.33", '"33 %"'),
        ("0.33", '"33\u00a0%"'),
        ("0.625", '"625 mm"'),
        ("0.625", '"62.5cm"'),
        ("rows = 4", "height = 6.8"),
        ("[[building]]", "[building]"),
        ("[10, 0], [10, 5], [0, 5]]", "[0, 5], [10, 5], [10, 5], [10, 0], [0, 0]]"),
        ('"Grüße.txt"', "'.\\Grüße.txt'"),
    ],
)
def test_another_spelling_gives_the_same_slats(old, new, clean, tmp_path):
    assert run_json("preview", saved(tmp_path, CLEAN.replace(old, new)))["screen"]["slats"] == clean["screen"]["slats"]


SECOND = '\n[[building]]\nname = "{}"\nfootprint = [[10.8, 0], [20, 0], [20, 5], [10.8, 5]]\nrows = 1'
NINE = "".join(f'\n[[slat]]\nsymbol = "{symbol}"\nblade = [0.1, 0.1]' for symbol in "abcdefghi")


@pytest.mark.parametrize(
    "old, new, expected",
    [
        ("0.33", "33", ':5: coverage.max is 33.*0.33 or "33 %"'),
        ("0.33", "33 %", ":5: .*in quotes"),
        ("0.33", "0.2", ":5: coverage.max is 0.2.*narrowest.*28.8 %"),
        ("0.33", "0.33\nmin = 0.4", ":6: coverage.min is 0.4"),
        ("0.33", '0.33\nper = "bay"', "no bay"),
        ("0.33", '0.33\nper = "wall"', ':6: .*"project", "facade", "row", "bay"'),
        ("0.625", "0,625", ":7: .*decimal comma"),
        ("0.625", '"0,625 m"', ":7: .*decimal comma"),
        ("0.625", '"1.250 mm"', ":7: .*thousands"),
        ("0.625", "625", ':7: grid.pitch is 625, which is wider than facade A1 .10 m.*0.625 or "625 mm"'),
        ("0.625", "nan", ":7: grid.pitch is nan"),
        ("0.625", "-1", ":7: grid.pitch is -1"),
        ("0.625", "0.625\nslat_height = 1700", ':8: .*1.7 or "1700 mm"'),
        ("0.625", "0.625\noffset = 0.1", r"A1\.04\.01 hits the wall of A1.*at least 0.142 m"),
        ("0.33\n[grid]\npitch = 0.625", "0.8\n[grid]\npitch = 0.3", "hits slat A1.04.01.*Widen grid.pitch"),
        ("rows = 4", "rows = 4\n[[facade]]\npath = [[2, 2], [8, 2]]\nrows = 1", "stand inside it.*reverse it"),
        ("[10, 0]", "[10, 0, 0]", ":10: .*Leave out z"),
        ("pitch", "ptich", ":7: there is no key grid.ptich. Did you mean pitch"),
        ("[grid]", "[grids]", ":6: .*Did you mean grid"),
        ("rows = 4", "rows = 4\nlatitude = 50", r":12: .*belongs in \[site\]"),
        ("rows = 4", "", ":8: this building has no rows"),
        ("rows = 4", "rows = 2.5", ":11: .*whole number"),
        ("rows = 4", "rows = 20000", "limit is 500,000 slats"),
        ("rows = 4", "rows = 4" + NINE, "9 slat types, and the limit is 8"),
        ("rows = 4", "rows = 4\n[code]\nblock_length = 13", r":13: .*2\^20.*at most 12"),
        ("rows = 4", "rows = 4" + SECOND.format("A"), ":13: two buildings are named A"),
        ("rows = 4", "rows = 4" + SECOND.format("B"), r"B4\.01\.01 hits slat A2\.01\.08"),
        ("rows = 4", 'rows = 4\n[[facade]]\nname = "A2"\npath = [[0, 9], [5, 9]]\nrows = 1', ":13: two facades"),
        ("rows = 4", 'rows = 4\n[[building.facade]]\nname = "A5"', ":13: .*A1 to A4"),
        (
            "rows = 4",
            'rows = 4\n[[building.facade]]\nname = "A1"\nopenings = [[2000, 0, 3000, 2100]]',
            ":14: .*off facade",
        ),
        ("[10, 5], [0, 5]", "[0, 5], [10, 5]", ":10: .*crosses"),
        ("[10, 0]", "[10,5, 0]", ":10: .*decimal comma"),
        ('"Süd"', "“Süd”", ":1: .*straight quotes"),
        ('name = "Süd"', "format = 2", ":1: format is 2"),
        ("Grüße.txt", "gone.txt", ":3: .*no file"),
        ('file = "Grüße.txt"', f'text = "{"abcdefgh" * 50}"', r"Cut some \d+ characters"),
        ('name = "Süd"', "a" + ".a" * 100_000 + " = 1", "dotted parts"),
    ],
    ids=lambda value: value[:30],
)
def test_a_mistake_is_refused_with_its_place_and_the_way_out(old, new, expected, tmp_path):
    project = saved(tmp_path, CLEAN.replace(old, new))
    assert re.search(expected, run_json("build", project, "-o", tmp_path / "out", expect=2)["error"])
    assert not (tmp_path / "out").exists()


def test_a_wrong_command_line_is_refused_in_json_too(tmp_path):
    assert "PROJECT" in run_json("build", expect=2)["error"]
    assert '"dwg"' in run_json("build", saved(tmp_path), "-o", tmp_path, "--formats", "ifc,dwg", expect=2)["error"]
    assert "build" in run(expect=2).stderr


def test_the_reference_page_names_every_key_and_its_examples_build(tmp_path):
    page = (ROOT / "docs" / "project-file.md").read_text(encoding="utf-8")
    for example in re.findall(r"```toml\n(.*?)```", page, re.S):
        assert run_json("preview", write_project(tmp_path, example))["passed"]
    for table in ("message", "code", "coverage", "grid", "site", "building", "facade", "slat", "models", "drawings"):
        error = run_json("preview", write_project(tmp_path, f"[{table}]\nqqqqqqqq = 1"), expect=2)["error"]
        for key in re.search(r"The keys here are (.*)\.", error)[1].split(", "):
            assert re.search(rf"[`.\[]{key}[`\]]", page), f"{table}.{key}"
