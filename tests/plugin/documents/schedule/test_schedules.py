"""schedule.csv and schedule.xlsx, against the project file and the sequence."""

import re
import subprocess
import zipfile
from collections import Counter

import openpyxl
import pytest
from harness import PROGRAM, read_sequence, write_project
from openpyxl.utils.escape import unescape
from plugin.documents.drawing.projects import FORMULAS, NAMED, NAMES, PLAIN, build, facade, schedule

AREAS = {"left": 0.012, "right": 0.012, "hook": 0.0184}
DENSITIES = {"left": 2700, "right": 2700, "hook": 590}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return build(tmp_path_factory.mktemp("plain"), PLAIN, "csv,xlsx")


@pytest.fixture(scope="module")
def named(tmp_path_factory):
    return build(tmp_path_factory.mktemp("named"), NAMED, "csv,xlsx")


def table(out, name):
    header, *rows = openpyxl.load_workbook(out / "schedule.xlsx")[name].values
    return [dict(zip(header, row)) for row in rows]


def test_the_csv_has_a_header_and_a_line_for_each_slat_in_reading_order(out):
    assert (out / "schedule.csv").read_bytes().startswith(b"tag,facade,row,column,type,x,y,z,rotation,guid,")
    expected = [
        (f"{name}.{len(rows) - line:02}.{column:02}", symbol)
        for name, rows in read_sequence(out / "sequence.txt").items()
        for line, row in enumerate(rows)
        for column, symbol in enumerate(row, 1)
        if symbol != "."
    ]
    lines = schedule(out)
    assert [(line["tag"], line["symbol"]) for line in lines] == expected
    assert len({line["guid"] for line in lines}) == len(lines)
    assert all(re.fullmatch(r"[0-3][\w$]{21}", line["guid"]) for line in lines)
    assert {(line["type"], line["outer_edge"]) for line in lines} >= {("left", "left"), ("right", "right")}


@pytest.mark.parametrize(
    ("tag", "place"),
    [
        ("A1.01.01", (0.3125, -0.4, 1, 0)),
        ("A2.02.01", (10.4, 0.375, 2.7, 90)),
        ("A3.03.16", (0.3125, 7.4, 4.4, 180)),
        ("A4.01.11", (-0.4, 0.375, 1, -90)),
        ("Annex.01.01", (20.49, -0.1325, 0, 36.869898)),
    ],
)
def test_a_slat_stands_where_the_project_puts_it(out, tag, place):
    line = next(line for line in schedule(out) if line["tag"] == tag)
    assert [float(line[name]) for name in ("x", "y", "z", "rotation")] == pytest.approx(place, abs=1e-6)


def test_the_workbook_holds_the_same_lines_with_numbers_as_numbers(out):
    rows = table(out, "Slats")
    assert isinstance(rows[0]["x"], float) and isinstance(rows[0]["row"], int)
    for row, line in zip(rows, schedule(out), strict=True):
        assert row == {name: text if isinstance(row[name], str) else float(text) for name, text in line.items()}


@pytest.mark.parametrize(
    ("sheet", "keys"), [("Quantities by type", ["type"]), ("Quantities by facade", ["facade", "type"])]
)
def test_the_bill_of_quantities_adds_up(out, sheet, keys):
    counts = Counter(tuple(line[key] for key in keys) for line in schedule(out))
    *rows, total = table(out, sheet)
    columns = ("count", "length (m)", "volume (m³)", "mass (kg)")
    for row in rows:
        count = counts.pop(tuple(row[key] for key in keys), 0)
        volume = 1.7 * count * AREAS[row["type"]]
        assert [row[name] for name in columns] == pytest.approx(
            [count, 1.7 * count, volume, volume * DENSITIES[row["type"]]]
        )
    assert not counts
    assert [total[name] for name in columns] == pytest.approx([sum(row[name] for row in rows) for name in columns])


def test_without_a_density_there_is_no_mass(named):
    assert {row["mass (kg)"] for row in table(named, "Quantities by type")} == {None}


def test_names_stay_text_in_the_csv(named):
    assert (named / "schedule.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert {line["facade"] for line in schedule(named)} == {"'" + name if name in FORMULAS else name for name in NAMES}
    assert {line["type"] for line in schedule(named)} == {"'=左", "a/<b>", "middle"}


def test_names_stay_text_in_the_workbook(named):
    assert {unescape(row["facade"]) for row in table(named, "Slats")} == set(NAMES)
    assert table(named, "Quantities by type")[0].items() >= {"type": "=左", "material": "@wood"}.items()
    with zipfile.ZipFile(named / "schedule.xlsx") as book:
        assert not any(b"<f>" in book.read(name) for name in book.namelist())


def test_the_schedules_add_nothing_to_the_memory_of_a_large_build(tmp_path):
    project = write_project(tmp_path, facade("Wall", [[0, 0], [250, 0]], 100))

    def megabytes(formats):
        command = ["/usr/bin/time", "-f", "%M", PROGRAM, "build", project, "-o", tmp_path, "--formats", formats]
        return int(subprocess.run(command, capture_output=True, check=True).stderr.split()[-1]) / 1024

    assert megabytes("csv,xlsx") - megabytes("none") < 4 < (tmp_path / "schedule.csv").stat().st_size / 1e6
