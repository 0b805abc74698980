"""Rows of different heights and short slats, against figures worked by hand."""

import pytest
from geometry.supports.fins import rows_of
from harness import run, run_json, write_project

LEVELS = "".join(f'[[level]]\nname = "L{z}"\nelevation = {z}\n' for z in (0, 4.2, 7.8, 11))


def project(folder, grid, wall="", more=""):
    text = f"coverage = {{ max = 0.5, min = 0 }}\n{more}\n[grid]\npitch = 0.625\n{grid}\n"
    return write_project(folder, f'{text}{LEVELS}[[facade]]\nname = "F"\npath = [[0, 0], [5, 0]]\n{wall}\n')


def column(folder, number, *settings):
    """The foot and the length of its slats, from the bottom."""
    run("build", project(folder, *settings), "-o", folder / "out", "--formats", "csv")
    slats = [slat for slat in rows_of(folder / "out/schedule.csv") if slat["column"] == str(number)]
    return [(float(slat["z"]), float(slat["length"])) for slat in reversed(slats)]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        (("row_heights = [4.2, 3.6]",), [(0, 4.2), (4.2, 3.6)]),
        (("row_heights = [4.2, 3.6]\nrow_gap = 0.1", "base = 1"), [(1, 4.1), (5.2, 3.5)]),
        (("row_heights = [4.2, 3.6]", "rows = 1"), [(0, 4.2)]),
        (("row_heights = [4.2, 3.6]", 'row_heights = ["900 mm"]'), [(0, 0.9)]),
        (('row_heights = "storeys"', "height = 11.4"), [(0, 4.2), (4.2, 3.6), (7.8, 3.6)]),
        (('row_heights = "storeys"', "base = 3.5\nheight = 9"), [(3.5, 4.3), (7.8, 3.2), (11, 1.5)]),
        (("row_heights = [4.2, 3.6]", "", "[supports]"), [(0.055, 4.12), (4.255, 3.52)]),
        (("slat_height = 2", "rows = 2", "[supports]"), [(0.055, 2), (2.135, 2)]),
        (("short_slats = 0.4", "height = 4"), [(0, 1.7), (1.7, 1.7), (3.4, 0.6)]),
        (("short_slats = 0.4", "rows = 2\nopenings = [[0, 0, 1, 2.2]]"), [(2.2, 1.2)]),
        (("short_slats = 1.3", "rows = 2\nopenings = [[0, 0, 1, 2.2]]"), []),
        (("short_slats = 0.1", "rows = 1\nopenings = [[0, 1, 1, 1.5]]"), [(0, 1)]),
        (("short_slats = 0.4", "outline = [[0, 0], [5, 0], [5, 3.4], [0, 2.4]]"), [(0, 1.7), (1.7, 0.825)]),
        (("row_heights = [3, 3]", "openings = [[0, 3, 1, 5]]", "[supports]"), [(0.055, 2.87)]),
    ],
)
def test_slats_have_the_heights_of_their_rows(tmp_path, settings, expected):
    assert column(tmp_path, 2, *settings) == expected


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (("row_heights = [4.2, 3.6]", "height = 7"), "add up to 7.8 m"),
        (("row_heights = [4.2, 3.6]", "rows = 3"), "gives only 2 rows"),
        (("row_heights = [4200]",), "4.2"),
        (("row_heights = []",), "needs a row"),
        (('row_heights = "floors"', "height = 9"), '"storeys"'),
        (('row_heights = "storeys"',), "Give the wall's height"),
        (("row_heights = [0.09]", "", "[supports]"), "row 1 is 0.09 m high"),
        (("row_gap = 0.3", "rows = 1", "[supports]"), "Remove it"),
        (("", "rows = 1", "supports.rail = [0.1, 0.05, 0.03]"), "thinner than 0.025 m"),
        (("", "rows = 1", "supports.rail = [100, 50, 4]"), "metres"),
        (("offset = 0.05", "rows = 1", "[supports]"), "at least 0.07 m"),
        (("", "rows = 1", 'supports.material = "Oak"'), "aluminium"),
        (("row_heights = [2, 4]", "", "fabrication.stock = 3"), "need a bar of 4.04 m"),
        (("", "rows = 1\nmax_coverage = 0.3", "[supports]"), "supports included"),
    ],
)
def test_what_cannot_be_built_is_refused_with_its_place(tmp_path, settings, words):
    error = run("preview", project(tmp_path, *settings), expect=2).stderr
    assert words in error and "project.toml" in error


def test_a_bracket_that_finds_no_wall_is_reported(tmp_path):
    glazed = project(tmp_path, "row_heights = [3, 3]", "windows = [[0, 2, 5, 4]]", "[supports]")
    (warning,) = run_json("build", glazed, "-o", tmp_path, "--formats", "csv")["warnings"]
    assert "No wall was found" in warning and "F.R02.01" in warning
    assert {row["level"] for row in rows_of(tmp_path / "brackets.csv") if row["on_wall"] == "no"} == {"3"}


def test_a_windows_limit_counts_the_rail_before_it(tmp_path):
    wall = "windows = [[0.625, 2.5, 4.375, 3.5]]\nwindow_max_coverage = 0.37"
    answer = run_json("preview", project(tmp_path, "row_heights = [3, 3]", wall, "[supports]"))
    rows = [row[1:7] for row in answer["sequence"].splitlines()[1:3]]
    widths = [1.08 + 0.13 * row.count("m") for row in rows]
    by_hand = (0.45 * widths[0] + 0.48 * widths[1]) / 3.75 + 0.05
    assert answer["facades"][0]["windows"][0]["coverage"] == pytest.approx(by_hand, abs=1e-5) and by_hand <= 0.37
