"""A revision keeps the slats that were ordered, as the schedules of the two builds show."""

import json
import subprocess

import ezdxf
import pytest
from geometry.supports.fins import rows_of
from harness import run, run_json, write_project

TEXT = "Learning is a treasure that follows its owner."
MATCHERS = ["ccghc", "enumerative", "robust"]


def school(matcher="ccghc", door=14, left=0, right=25, base=0, rows=8, text=TEXT, more=""):
    return f"""name = "School"
message.text = "{text}"
code.matcher = "{matcher}"
{more}
[[facade]]
name = "S"
path = [[{left}, 0], [{right}, 0]]
base = {base}
rows = {rows}
openings = [[{10 - left}, {-base}, {door - left}, {3 - base}]]
[[facade]]
name = "E"
path = [[{right}, 0], [{right}, 12.3]]
rows = 8
"""


def build(folder, name, text, of=None, formats="csv", expect=0):
    project = write_project(folder, (f'revision.of = "{of}"\n' if of else "") + text)
    return run_json("build", project, "-o", folder / name, "--formats", formats, expect=expect)


def slats(folder):
    names = ("guid", "x", "y", "z", "symbol")
    return {row["tag"]: tuple(row[name] for name in names) for row in rows_of(folder / "schedule.csv")}


def decoded(folder):
    return run("decode", folder / "sequence.txt", "--key", folder / "key.json").stdout.strip()


def pdf_text(folder):
    return " ".join(subprocess.check_output(["pdftotext", folder / "drawings.pdf", "-"], text=True).split())


@pytest.mark.parametrize("matcher", MATCHERS)
@pytest.mark.parametrize(
    ("change", "added", "removed"),
    [({"door": 15.6}, 0, 4), ({"left": -0.7}, 8, 0), ({"left": -1.5}, 16, 0), ({"base": -1.7, "rows": 9}, 40, 0)],
)
def test_slats_keep_their_place_type_tag_and_guid(tmp_path, matcher, change, added, removed):
    build(tmp_path, "a", school(matcher))
    answer = build(tmp_path, "b", school(matcher, **change), of="a")
    old, new = slats(tmp_path / "a"), slats(tmp_path / "b")
    kept = old.keys() & new.keys()
    retyped = sum(old[tag] != new[tag] for tag in kept)
    assert (len(new) - len(kept), len(old) - len(kept)) == (added, removed)
    assert all(old[tag][:4] == new[tag][:4] for tag in kept) and retyped <= 3
    assert answer["passed"] and decoded(tmp_path / "b") == TEXT
    assert [answer["revision"][name] for name in ("name", "changed", "added", "removed")] == [
        "B",
        retyped,
        added,
        removed,
    ]
    if matcher == "robust":
        assert {run("decode", tmp_path / "b" / name).stdout.strip() for name in ("sequence.txt", "schedule.csv")} == {
            TEXT
        }
    run("audit", tmp_path / "b/schedule.csv", "--project", tmp_path)


@pytest.mark.parametrize("matcher", MATCHERS)
def test_bays_stay_where_they_were_when_a_wall_grows_to_the_left(tmp_path, matcher):
    bays = 'coverage = { per = "bay", bay = [6, 2], max = 0.34, min = 0 }'
    old = build(tmp_path, "a", school(matcher, more=bays))
    new = build(tmp_path, "b", school(matcher, left=-0.7, more=bays), of="a")
    assert all(zone in new["zones"] for zone in old["zones"]) and new["revision"]["changed"] == 0
    assert new["passed"] and decoded(tmp_path / "b") == TEXT


def test_a_wall_that_moves_takes_its_slats_along_and_they_are_refitted(tmp_path):
    build(tmp_path, "a", school())
    build(tmp_path, "b", school(right=25.4), of="a")
    old, new = slats(tmp_path / "a"), slats(tmp_path / "b")
    assert [tag for tag in old if old[tag] != new[tag]] == [tag for tag in old if tag.startswith("E")]
    changes = run_json("diff", tmp_path / "a", tmp_path / "b")
    assert (changes["order"], changes["cancel"], len(changes["refit"])) == ([], [], 8 * 19)


def test_a_revised_build_is_issued_and_revised_again_on_its_own_grid(tmp_path):
    build(tmp_path, "a", school())
    build(tmp_path, "b", school(left=-0.8), of="a")
    build(tmp_path, "same", school(left=-0.8).replace(f'text = "{TEXT}"', 'sequence = "b/sequence.txt"'))
    assert slats(tmp_path / "same") == slats(tmp_path / "b") and "S.08.00" in slats(tmp_path / "b")
    build(tmp_path, "c", school(), of="b")
    assert {tag: slat[:4] for tag, slat in slats(tmp_path / "c").items()} == {
        tag: slat[:4] for tag, slat in slats(tmp_path / "a").items()
    }
    assert [line["name"] for line in json.loads((tmp_path / "c/key.json").read_text())["revisions"]] == ["B", "C"]


@pytest.mark.parametrize("matcher", MATCHERS)
def test_a_change_of_text_says_what_it_costs(tmp_path, matcher):
    build(tmp_path, "a", school(matcher))
    answer = build(tmp_path, "b", school(matcher, text=TEXT.replace("its", "his")), of="a")
    old, new = slats(tmp_path / "a"), slats(tmp_path / "b")
    cost = sum(old[tag] != new[tag] for tag in old)
    assert answer["revision"]["changed"] == cost > 0 and any(
        f"changes {cost} of" in line for line in answer["warnings"]
    )
    assert decoded(tmp_path / "b") == TEXT.replace("its", "his")


def test_a_schedule_with_units_and_a_total_reads_without_a_key(tmp_path):
    build(tmp_path, "a", school("robust"))
    header, *lines = (tmp_path / "a/schedule.csv").read_text().splitlines()
    (tmp_path / "edited.csv").write_text("\n".join([header, "-,-,-,-,-,m,m,m", *lines, "Total,,3105,9650"]))
    assert run("decode", tmp_path / "edited.csv").stdout.strip() == TEXT


def test_an_audit_with_the_key_alone_finds_a_slat_that_robust_corrects(tmp_path):
    build(tmp_path, "a", school("robust"))
    sequence = (tmp_path / "a/sequence.txt").read_text()
    (tmp_path / "seen.txt").write_text(sequence[:20] + ("r" if sequence[20] == "l" else "l") + sequence[21:])
    answer = run_json("audit", tmp_path / "seen.txt", "--key", tmp_path / "a/key.json", expect=1)
    assert [(finding["tag"], finding["kind"]) for finding in answer["findings"]] == [("S.08.17", "wrong_type")]


def test_diff_gives_what_to_order_and_cancel_and_the_set_shows_clouds(tmp_path):
    railed = "coverage = { max = 0.36, min = 0 }\ngrid.short_slats = 0.3\n[supports]\n"
    build(tmp_path, "a", school(more=railed))
    build(
        tmp_path,
        "b",
        'revision.note = "Wider <door>"\n' + school(door=15.6, more=railed),
        of="a",
        formats="csv,pdf,dxf",
    )
    changes = run_json("diff", tmp_path / "a", tmp_path / "b")
    counts = {}
    for name, sign in (("a", -1), ("b", 1)):
        for part in rows_of(tmp_path / name / "parts.csv"):
            key = part["description"], float(part["length"]) if part["section_mm2"] else None
            counts[key] = counts.get(key, 0) + sign * int(part["count"])
    for name, sign in (("order", 1), ("cancel", -1)):
        listed = {(part["description"], part["length"]): sign * part["count"] for part in changes[name]}
        assert listed == {key: count for key, count in counts.items() if sign * count > 0} != {}
    assert changes["supports"]["changed"] and all(tag.startswith("S.") for tag in changes["supports"]["changed"])
    assert "Wider <door>" in pdf_text(tmp_path / "b") and "revision B changes" in pdf_text(tmp_path / "b")
    clouds = ezdxf.readfile(tmp_path / "b/drawings.dxf").modelspace().query('LWPOLYLINE[layer=="REVISIONS"]')
    assert len([cloud for cloud in clouds if len(cloud) > 3]) >= 1


def test_a_sheet_claims_only_what_the_slats_spell(tmp_path):
    long = school(text=(TEXT + " ") * 2)
    build(tmp_path, "a", long, formats="pdf")
    assert "This facade can be read" in pdf_text(tmp_path / "a")
    build(tmp_path, "b", long.replace("openings = [", "openings = [[5, 12, 6, 13], "), of="a", formats="pdf")
    assert "can be read" not in pdf_text(tmp_path / "b") and "key.json" in pdf_text(tmp_path / "b")
    sequence = (tmp_path / "a/sequence.txt").read_text()
    (tmp_path / "typed.txt").write_text(sequence[:10] + ".." + sequence[12:])
    fixed = 'message = { sequence = "typed.txt", key = "a/key.json" }'
    build(tmp_path, "c", long.replace(f'message.text = "{(TEXT + " ") * 2}"', fixed), formats="pdf")
    assert "they spell" not in pdf_text(tmp_path / "c") and "do not spell" in pdf_text(tmp_path / "c")


@pytest.mark.parametrize(
    ("text", "of", "into", "words"),
    [
        (school(), "nowhere", "b", "Name the folder of the build that was issued"),
        (school(more="grid.pitch = 0.6"), "a", "b", "Restore grid.pitch"),
        (school().replace("School", "College"), "a", "b", 'Write id = "School"'),
        (school(door=15), "a", "a", "Choose another"),
    ],
    ids=["no build", "pitch", "id", "onto itself"],
)
def test_a_revision_that_would_lose_the_issued_slats_is_refused(tmp_path, text, of, into, words):
    build(tmp_path, "a", school())
    before = slats(tmp_path / "a")
    assert words in build(tmp_path, into, text, of=of, expect=2)["error"] and slats(tmp_path / "a") == before
