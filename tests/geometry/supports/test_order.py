"""What is ordered, and how it is cut."""

import random
import re

import openpyxl
import pytest
from geometry.supports.fins import HOLLOW, fins, rows_of
from harness import run


def ordered(folder, **settings):
    run("build", fins(folder, **settings), "-o", folder / "out", "--formats", "csv,xlsx")
    return rows_of(folder / "out/parts.csv"), rows_of(folder / "out/cuts.csv")


def test_one_extrusion_is_one_line_with_its_true_mass(tmp_path):
    section = HOLLOW + '\nfinish = "=RAL 8025"'
    (part,), (cut,) = ordered(tmp_path, section=section, extent=74.5, wall="rows = 7", more="fabrication.spares = 0")
    assert (part["description"], part["count"], part["finish"]) == ("Slat 200 x 50 x 3 mm hollow", "1043", "'=RAL 8025")
    assert [float(part[name]) for name in ("kg_each", "kg", "coated_m2")] == pytest.approx(
        [14.15, 14_760, 1867], rel=1e-3
    )
    assert [float(cut[name]) for name in ("stock", "bars", "waste")] == pytest.approx([6, 1043, 0.403], abs=5e-4)
    assert (cut["best_stock"], float(cut["best_waste"])) == ("7.25", pytest.approx(0.013, abs=5e-4))
    sheet = openpyxl.load_workbook(tmp_path / "out/schedule.xlsx")["Parts"]
    assert (sheet["D2"].value, sheet["J2"].value, sheet["J2"].data_type) == (1043, "=RAL 8025", "s")


@pytest.mark.parametrize(
    ("section", "description"),
    [
        ("blade = [0.2, 0.05]\nwall = 0.00225\ncorner_radius = 0.01", "Slat 200 x 50 x 2.25 mm hollow, R10"),
        ("profile = [[-0.1, 0], [0.1, 0], [0, 0.03]]", "Slat 200 x 30 mm as drawn in the project file"),
    ],
)
def test_a_description_is_enough_to_order_from(tmp_path, section, description):
    assert ordered(tmp_path, section=section)[0][0]["description"] == description


@pytest.mark.parametrize("seed", range(12))
def test_the_bars_hold_every_piece_and_no_fewer_would(tmp_path, seed):
    chance = random.Random(seed)
    length, kerf, trim = chance.randrange(500, 3000), chance.randrange(9), chance.randrange(40)
    stock = 2 * trim + chance.randint(1, 4) * (length + kerf) + chance.choice([-kerf, 0, length - 1, 300])
    shop = f"fabrication = {{ stock = {stock / 1000}, kerf = {kerf / 1000}, trim = {trim / 1000}, spares = 0.1 }}"
    (part,), cuts = ordered(tmp_path, length=length / 1000, more=shop, extent=chance.randint(2, 9), wall="rows = 1")
    pieces, bars, left = int(part["count"]) + int(part["spares"]), 0, 0
    for _ in range(pieces):
        if left < length:
            bars, left = bars + 1, stock - 2 * trim
        left -= length + kerf
    assert int(part["spares"]) == -(-int(part["count"]) // 10)
    assert sum(int(cut["bars"]) * int(cut["pieces"]) for cut in cuts) == pieces
    assert sum(int(cut["bars"]) for cut in cuts) == bars and min(float(cut["rest"]) for cut in cuts) >= 0


def test_a_bar_shorter_than_a_piece_is_refused_unless_it_is_the_default(tmp_path):
    assert "need a bar of 3.62 m" in run("preview", fins(tmp_path, more="fabrication.stock = 3.6"), expect=2).stderr
    assert ordered(tmp_path, length=7)[1][0]["stock"] == "7.05"


def test_a_new_wall_or_finish_is_a_revision(tmp_path):
    for name, section in (("old", HOLLOW), ("new", HOLLOW.replace("0.003", "0.004") + '\nfinish = "RAL 9010"')):
        run("build", fins(tmp_path, section), "-o", tmp_path / name, "--formats", "none")
    summary = run("diff", tmp_path / "old", tmp_path / "new").stdout
    assert "profile" in summary and "finish" in summary


def fewest_bars(pieces, room, bars=()):
    if not pieces:
        return len(bars)
    first, *rest = pieces
    ways = {tuple(sorted((*bars[:i], used + first, *bars[i + 1 :]))) for i, used in enumerate(bars)}
    return min(fewest_bars(rest, room, way) for way in {*ways, (*bars, first)} if max(way) <= room)


@pytest.mark.parametrize("seed", range(15))
def test_mixed_lengths_take_as_few_bars_as_brute_force(tmp_path, seed):
    chance = random.Random(seed)
    lengths = [3000, 2400, 1800, 1800, 1790, 1090] if seed == 0 else [chance.randrange(900, 3400) for _ in range(8)]
    wall = f"row_heights = {[length / 1000 for length in lengths]}"
    _, cuts = ordered(tmp_path, more="fabrication.spares = 0", extent=0.5, wall=wall)
    bars = [
        [
            int(length)
            for count, length in re.findall(r"(\d+) x \w+ \((\d+)\)", cut["pattern"])
            for _ in range(int(count))
        ]
        for cut in cuts
        for _ in range(int(cut["bars"]))
    ]
    assert sorted(sum(bars, [])) == sorted(lengths) and max(sum(bar) + 5 * len(bar) for bar in bars) <= 5965
    assert len(bars) == fewest_bars([length + 5 for length in lengths], 5965)
