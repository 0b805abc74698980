"""Sequences typed by hand, and schedules that a spreadsheet has saved again."""

import csv
import io

import openpyxl
import pytest
from geometry.audit.builds import TEXT, faults
from harness import run, run_json

MEASURES = ("x", "y", "z", "rotation", "along", "length", "width", "angle")


def saved(slats, delimiter=",", mark=".", columns=None, title="", **dialect):
    text = io.StringIO()
    writer = csv.DictWriter(text, columns or list(slats[0]), extrasaction="ignore", delimiter=delimiter, **dialect)
    writer.writeheader()
    writer.writerows({**slat, **{key: slat[key].replace(".", mark) for key in MEASURES}} for slat in slats)
    return title + text.getvalue()


def with_cells(build, changes):
    """The sequence with other symbols at some (line, column), each from 0."""
    lines = [list(line) for line in (build / "sequence.txt").read_text(encoding="utf-8").splitlines()]
    for (line, column), change in changes.items():
        lines[line][column] = change(lines[line][column])
    return "\n".join(map("".join, lines))


def other(symbol):
    return "r" if symbol == "l" else "l"


def test_a_survey_in_capitals_names_each_fault_and_what_was_not_seen(pavilion):
    survey = with_cells(pavilion, {(1, 0): other, (3, 4): lambda _: "l", (6, 2): lambda _: ".", (7, 11): lambda _: "?"})
    answer = pavilion.audit("-", input=survey.upper().replace("\n", "\r\n\r\n"), expect=1)
    assert faults(answer) == [("Süd1.01.05", "extra"), ("Süd1.03.01", "wrong_type"), ("Süd2.02.03", "missing")]
    assert answer["unseen"] == ["Süd2.01.12"]


def test_a_slat_that_was_not_seen_is_no_finding(pavilion):
    result = run("audit", "-", "--project", pavilion.project, input=with_cells(pavilion, {(1, 3): lambda _: "?"}))
    assert "not checked: 1 slat (Süd1.03.04)" in result.stdout


def test_a_broken_limit_is_found_with_the_key_alone(pavilion):
    survey = with_cells(pavilion, {(line, column): lambda _: "m" for line in (13, 14, 15) for column in range(12)})
    answer = run_json("audit", "-", "--key", pavilion / "key.json", input=survey, expect=1)
    assert [facade["passed"] for facade in answer["facades"]] == [True, True, True, False]
    assert answer["facades"][3]["coverage"] == pytest.approx(0.31 / 0.625)


@pytest.mark.parametrize(
    ("encoding", "form"),
    [
        ("utf-8", {}),
        ("cp1252", {"delimiter": ";", "mark": ",", "title": "Lamellenliste, Stand Mai;;;\r\n;;;\r\n"}),
        ("utf-8-sig", {"mark": ",", "quoting": csv.QUOTE_ALL}),
        ("utf-16", {"delimiter": "\t", "columns": ["z", "y", "x", "symbol", "column", "row", "facade"]}),
        ("utf-8", {"delimiter": ";", "title": "sep=;\n", "columns": ["remark", "z", "type", "y", "x", "tag"]}),
    ],
)
def test_a_schedule_gives_the_same_findings_however_it_is_saved(pavilion, tmp_path, encoding, form):
    slats = pavilion.slats
    wrong = next(slat for slat in slats if slat["type"] == "left")
    wrong.update(type="Right", symbol="R", remark='see "photo";\nsecond line')
    slats[-1]["z"] = "0.125"
    missing = slats.pop(50)
    (tmp_path / "LIST.CSV").write_bytes(saved(slats[::-1], **form).encode(encoding))
    answer = pavilion.audit(tmp_path / "LIST.CSV", expect=1)
    assert faults(answer) == sorted(
        [(wrong["tag"], "wrong_type"), (missing["tag"], "missing"), ("Süd4.01.12", "misplaced")]
    )
    assert answer["findings"][-1]["found"].endswith(", 125 mm too high")


@pytest.mark.parametrize("change", [{"type": "right"}, {"symbol": "r"}, {"length": "1.5"}])
def test_a_change_in_one_column_alone_is_not_lost(pavilion, change):
    slats = pavilion.slats
    wrong = next(slat for slat in slats if slat["type"] == "left")
    wrong.update(change)
    assert faults(pavilion.audit("-", input=saved(slats), expect=1)) == [(wrong["tag"], "wrong_type")]


def test_headings_may_name_a_unit_and_a_total_is_passed_over(pavilion):
    lines = [f"{s['tag']};{s['type']};" + ";".join(f"{1000 * float(s[a]):,.1f}" for a in "xyz") for s in pavilion.slats]
    answer = pavilion.audit("-", input="\n".join(["Tag;Slat type;X (mm);Y [mm];Z in mm", *lines, "Total;142;;;"]))
    assert not answer["alignment"]["moved"]
    assert "from line 144 on" in answer["warnings"][0]


def test_our_workbook_is_read_also_when_saved_again(pavilion, tmp_path):
    assert pavilion.audit(pavilion / "schedule.xlsx")["text"] == TEXT
    book = openpyxl.load_workbook(pavilion / "schedule.xlsx")
    sheet = book["Slats"]
    sheet.delete_rows(2)
    sheet.insert_rows(1, 2)
    sheet.insert_cols(1)
    sheet["A1"] = "Survey <site> & remarks"
    book.move_sheet(sheet, 2)
    book.save(tmp_path / "site.xlsx")
    assert faults(pavilion.audit(tmp_path / "site.xlsx", expect=1)) == [("Süd1.03.01", "missing")]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"type": "wide"}, ':3: "wide" is no slat type. Write one of left (l), right (r), middle (m)'),
        ({"tag": "Nord.01.01", "facade": "Nord"}, ':3: "Nord.01.01" is no cell of this design'),
        ({"x": "#REF!"}, ':3: x is "#REF!"'),
    ],
)
def test_a_cell_that_makes_no_sense_is_refused_with_its_line(pavilion, change, message):
    slats = pavilion.slats
    slats[1].update(change)
    assert message in pavilion.audit("-", input=saved(slats), expect=2)["error"]


def test_a_row_of_the_wrong_length_is_refused_and_not_guessed_at(pavilion):
    answer = pavilion.audit("-", input=with_cells(pavilion, {(2, 5): lambda _: ""}), expect=2)
    assert "facade Süd1, row 02" in answer["error"]


def test_a_survey_that_saw_nothing_passes_no_delivery(pavilion):
    blind = (pavilion / "sequence.txt").read_text(encoding="utf-8").translate(str.maketrans("lrm", "???"))
    assert "no slat was seen" in run("audit", "-", "--project", pavilion.project, input=blind, expect=1).stdout


def test_a_changed_angle_is_a_turned_slat(pavilion):
    slats = pavilion.slats
    turned = next(slat for slat in slats if slat["type"] == "left")
    turned["angle"] = "45"
    assert faults(pavilion.audit("-", input=saved(slats), expect=1)) == [(turned["tag"], "misplaced")]
