"""`slatwright diff`, held against the two builds' own schedules."""

import shutil

import pytest
from harness import run, run_json
from plugin.documents.drawing.projects import PLAIN, build, facade, schedule


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    return build(tmp_path_factory.mktemp("old"), PLAIN, "csv")


def reissued(old, folder, *edits):
    """A build of the same sequence in an edited project."""
    project = PLAIN.replace('text = "Read me from the top left."', f'sequence = "{old / "sequence.txt"}"')
    for before, after in edits:
        assert before in project
        project = project.replace(before, after)
    return build(folder, project, "none")


def test_a_build_does_not_differ_from_itself(old):
    count = len(schedule(old))
    assert run("diff", old, old).stdout == f"No differences. Slats: 0 changed, 0 added, 0 removed, {count} unchanged.\n"
    result = run_json("diff", old, old)
    assert result["slats"] == [] and result["unchanged"] == count and result["warnings"] == []


def test_a_new_message_a_wider_opening_and_a_new_facade(old, tmp_path):
    project = PLAIN.replace("Read me", "Decode me").replace("[2.5, 0, 5, 3.4]", "[2.5, 0, 7.5, 3.4]")
    new = build(tmp_path, project + facade("Yard", [[40, 0], [45, 0]], 2), "csv")
    before, after = ({line["tag"]: line["type"] for line in schedule(out)} for out in (old, new))
    expected = {tag: (before.get(tag), after.get(tag)) for tag in before | after if before.get(tag) != after.get(tag)}

    result = run_json("diff", old, new)
    types = {s["tag"]: tuple(s[side] and s[side]["type"] for side in ("old", "new")) for s in result["slats"]}
    assert types == expected
    assert (result["added"], result["removed"], result["changed"]) == (16, 8, len(expected) - 24)
    assert result["unchanged"] == len(before) - result["removed"] - result["changed"]
    assert {(s["kind"], *s["differences"]) for s in result["slats"]} == {("added",), ("removed",), ("changed", "type")}
    for entry, area, density in zip(result["types"], (0.012, 0.012, 0.0184), (2700, 2700, 590)):
        more = list(after.values()).count(entry["name"]) - list(before.values()).count(entry["name"])
        volume = more * 1.7 * area
        change = {"count": more, "length_m": more * 1.7, "volume_m3": volume, "mass_kg": volume * density}
        assert entry["change"] == pytest.approx(change)
    assert {f["name"]: f["change"]["count"] for f in result["facades"] if f["change"]["count"]} == {
        "Annex": -8,
        "Yard": 16,
    }

    lines = [line.split() for line in run("diff", old, new).stdout.splitlines()]
    listed = {
        line[0]: tuple(None if word == "-" else word for word in line[1:3]) for line in lines[1 : lines.index([])]
    }
    assert listed == expected
    assert ["All", str(len(before)), str(len(after)), "+8", "+13.60"] in [line[:5] for line in lines]
    assert run_json("diff", new, old)["total"]["change"]["count"] == -8


@pytest.mark.parametrize(
    ("edit", "differences", "chosen"),
    [
        (("angle = 60", "angle = 61"), ["angle"], {"type": "left"}),
        (("[0.3, 0.04]\nangle = -60", "[0.3, 0.03]\nangle = -60"), ["profile"], {"type": "right"}),
        (('"Larch"', '"Oak"'), ["material"], {"type": "hook"}),
        (('"Larch"', '"Larch"\ncolour = "#123456"'), ["colour"], {"type": "hook"}),
        (("[[20, 0], [28, 6]]", "[[20.001, 0], [28.001, 6]]"), ["position"], {"facade": "Annex"}),
        (("[site]", "[grid]\nslat_height = 1.6\nrow_gap = 0.1\n[site]"), ["length"], {}),
    ],
)
def test_a_change_that_the_sequence_does_not_show(old, tmp_path, edit, differences, chosen):
    slats = run_json("diff", old, reissued(old, tmp_path, edit))["slats"]
    assert [slat["tag"] for slat in slats] == [line["tag"] for line in schedule(old) if chosen.items() <= line.items()]
    assert all(slat["differences"] == differences for slat in slats)


def test_renaming_a_type_or_turning_a_blade_by_half_a_circle_changes_no_slat(old, tmp_path):
    new = reissued(old, tmp_path, ('name = "left"', 'name = "links"'), ("angle = -60", "angle = 120"))
    result = run_json("diff", old, new)
    assert result["slats"] == []
    assert [(entry["name"], entry["change"]["count"]) for entry in result["types"]] == [
        ("links", 0),
        ("right", 0),
        ("hook", 0),
    ]


def test_another_project_id_is_warned_of(old, tmp_path):
    assert "every GUID differs" in run("diff", old, reissued(old, tmp_path, ("Town hall", "Museum"))).stderr


def test_a_sequence_saved_on_windows_is_the_same(old, tmp_path):
    copy = shutil.copytree(old, tmp_path / "copy")
    for name in ("sequence.txt", "key.json"):
        (copy / name).write_text((old / name).read_text(encoding="utf-8"), encoding="utf-16", newline="\r\n")
    assert run_json("diff", old, copy)["slats"] == []


def test_what_is_not_a_build_is_refused(old, tmp_path):
    assert "nowhere does not exist" in run("diff", old, tmp_path / "nowhere", expect=2).stderr
    assert "schedule.csv is a file" in run("diff", old / "schedule.csv", old, expect=2).stderr
    assert "holds no key.json" in run_json("diff", tmp_path, old, expect=2)["error"]
    shutil.copy(old / "key.json", tmp_path)
    (tmp_path / "sequence.txt").write_text("# A1\nlrh\n")
    assert "sequence.txt: facade A1 has 1 row" in run("diff", old, tmp_path, expect=2).stderr
