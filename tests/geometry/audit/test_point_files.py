"""Surveys as a total station writes them, and what the verdict says it has left out."""

import math

import openpyxl
import pytest
from geometry.audit.builds import faults
from geometry.audit.test_surveys import saved
from harness import run

OUT = "Süd2.02.05"


def points(build, pattern, header="", unit=1, turn=33, out=0):
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    lines = [header] * bool(header)
    for number, slat in enumerate(build.slats, 1001):
        x, y, z = (float(slat[axis]) for axis in "xyz")
        y += out * (slat["tag"] == OUT)
        place = {"e": 293_000 + x * cos - y * sin, "n": 5_629_000 + x * sin + y * cos, "h": 175 + z}
        lines.append(pattern.format(p=number, **slat, **{key: f"{value / unit:.4f}" for key, value in place.items()}))
    return "\r\n".join(lines)


FORMS = {
    "PNEZD": {"pattern": "{p},{n},{e},{h},{tag}"},
    "PENZD": {"pattern": "{p},{e},{n},{h},{tag}"},
    "numbered 1.0": {"pattern": "{p}.0,{n},{e},{h},{tag}"},
    "blanks": {"pattern": "{p}   {e}  {n} {h} {tag}"},
    "the tag as the point": {"pattern": "{tag};{n};{e};{h};SLAT"},
    "feet": {"pattern": "{p},{n},{e},{h},{tag}", "unit": 0.3048},
    "millimetres": {"pattern": "{p}\t{e}\t{n}\t{h}\t{tag}", "unit": 0.001},
    "headed": {"pattern": "{p},{n},{e},{h},{tag}", "header": "Point,Northing,Easting,Elevation,Description"},
    "letters": {"pattern": "{p},{n},{e},{h},{tag}", "header": "P,N,E,Z,D"},
    "named unit": {"pattern": "{tag},{type},{e},{n}", "header": "tag,type,Easting (ft),Northing (ft)", "unit": 0.3048},
    "no z": {"pattern": "{tag},{type},{e},{n}", "header": "tag,type,x,y"},
    "added to ours": {"pattern": "{tag},{x},{y},{e},{n}", "header": "tag,x,y,Measured X,Measured Y"},
}


@pytest.mark.parametrize("form", FORMS)
def test_a_point_file_passes_unless_a_slat_is_80_mm_out(pavilion, form):
    assert pavilion.audit("-", input=points(pavilion, **FORMS[form]))["alignment"]["turn"] == pytest.approx(
        33, abs=0.01
    )
    answer = pavilion.audit("-", input=points(pavilion, **FORMS[form], out=0.08), expect=1)
    assert faults(answer) == [(OUT, "misplaced")] and answer["findings"][0]["found"].endswith("80 mm to the right")


@pytest.mark.parametrize(
    ("form", "fault"),
    [
        ({"pattern": "{tag},{type},{e},{n},{h}", "unit": 0.3048}, "3.281 times too large"),
        ({"pattern": "{tag},{type},{n},{e},{h}"}, "swapped"),
        ({"pattern": "{tag},{type},{e},{n},{h},1700"}, "1000 times too large"),
    ],
)
def test_a_fault_of_the_whole_file_is_told_once(pavilion, form, fault):
    answer = pavilion.audit("-", input=points(pavilion, header="tag,type,x,y,z,length", out=0.08, **form), expect=1)
    assert len(answer["model_faults"]) == 1 and fault in answer["model_faults"][0]
    assert faults(answer) == [(OUT, "misplaced")]


def test_a_first_point_with_a_bad_coordinate_is_not_taken_for_a_title(pavilion):
    survey = f"1000,n/a,293000.5,175.0,{OUT}\n" + points(pavilion, **FORMS["PNEZD"])
    error = pavilion.audit("-", input=survey, expect=2)["error"]
    assert ':1: y is "n/a"' in error


def test_rotations_that_were_not_turned_with_the_grid_are_one_note(pavilion):
    answer = pavilion.audit(
        "-", input=points(pavilion, "{tag},{type},{e},{n},{h},{rotation}", "tag,type,x,y,z,rotation")
    )
    assert len(answer["notes"]) == 1 and "rotation column was not turned" in answer["notes"][0]


def test_the_terminal_the_json_and_the_page_say_what_was_not_checked(pavilion, tmp_path):
    survey = points(pavilion, "{tag},{type},{e},fine", "tag,type,Ostwert,<b>Remark")
    summary = run("audit", "-", "-p", pavilion.project, "-o", tmp_path, input=survey).stdout
    assert "Passed for type:" in summary and "in place" not in summary
    for text in (summary, *((tmp_path / name).read_text(encoding="utf-8") for name in ("audit.json", "audit.html"))):
        assert "Position was not checked for any of the 142 slats" in text and "Ostwert" in text
    assert "<b>Remark" not in text
    untyped = pavilion.audit("-", input=points(pavilion, **FORMS["PNEZD"]))
    assert (untyped["checked"], untyped["text"]) == (["position", "height"], None)


@pytest.mark.parametrize(("column", "kind"), [("width", "wrong_type"), ("along", "misplaced")])
def test_a_width_or_a_tape_measure_that_disagrees_is_a_finding(pavilion, column, kind):
    slats = pavilion.slats
    slats[3][column] = str(float(slats[3][column]) + 0.05)
    assert faults(pavilion.audit("-", input=saved(slats), expect=1)) == [(slats[3]["tag"], kind)]


def test_rival_sheets_are_refused_and_sheets_of_different_facades_are_one_survey(pavilion, tmp_path):
    book = openpyxl.load_workbook(pavilion / "schedule.xlsx")
    built = book.copy_worksheet(book["Slats"])
    built.title = "As built"
    built.delete_rows(2)
    book.save(tmp_path / "rivals.xlsx")
    assert '"Slats", "As built"' in pavilion.audit(tmp_path / "rivals.xlsx", expect=2)["error"]
    answer = pavilion.audit(tmp_path / "rivals.xlsx", "--sheet", "as built", expect=1)
    assert faults(answer) == [("Süd1.03.01", "missing")]
    assert any('not used: "Slats"' in sentence for sentence in answer["not_checked"])

    built.delete_rows(2, 40)
    book["Slats"].delete_rows(43, 200)
    book.save(tmp_path / "parts.xlsx")
    assert pavilion.audit(tmp_path / "parts.xlsx")["slats"] == 142


def test_a_sequence_of_one_facade_is_audited_alone(pavilion):
    typed = (pavilion / "sequence.txt").read_text(encoding="utf-8").split("# ")[2]
    assert pavilion.audit("-", "--facade", "Süd2", input="# " + typed)["slats"] == 36
