"""Rails, brackets and end plates on random buildings, measured from the solids of the glTF model with shapely."""

import json
import re

import numpy as np
import pytest
import shapely
from geometry.supports.fins import rows_of
from geometry.supports.jobs import clashes_among, random_building, random_path, solids_of
from harness import run, write_project

SLAT, RAIL, BRACKET = r"\w+\.\d+\.\d+", r"\w+\.[RH]\d+\.\d+", r".*\.B\d+"


def built(folder, text):
    result = run("build", write_project(folder, text), "-o", folder / "out", "--formats", "glb,csv")
    return solids_of(folder / "out/model.glb"), result.stderr


def named(solids, pattern):
    return [solid for name, solid in solids.items() if re.fullmatch(pattern, name)]


def rail_at(rails, point, side, z):
    (rail,) = [rail for rail in rails if abs(getattr(rail, side) - z) < 1e-5 and rail.plan.contains(point)]
    return rail


def check_carried(solids):
    """Each slat stands on one rail and hangs from another, and each rail lies on or against two brackets."""
    rails = named(solids, RAIL)
    for slat in named(solids, SLAT):
        foot, head, axis = solids[slat.name + ".F"], solids[slat.name + ".H"], slat.plan.convex_hull.centroid
        assert (foot.high, head.low) == pytest.approx((slat.low, slat.high), abs=1e-5)
        for rail in (rail_at(rails, axis, "high", foot.low), rail_at(rails, axis, "low", head.high + 0.02)):
            assert rail.plan.exterior.distance(axis) > 0.015
    for rail in rails:
        brackets = named(solids, re.escape(rail.name) + r"\.B\d+")
        assert len(brackets) >= 2 and max(rail.plan.distance(each.plan) for each in brackets) < 0.005, rail.name
    assert clashes_among(solids.values()) == []


@pytest.mark.parametrize("seed", range(16))
def test_a_random_building_is_carried_without_a_clash_and_keeps_its_limits(tmp_path, seed):
    text, footprint, walls = random_building(seed, ["ccghc", "enumerative"][seed // 4 % 2])
    solids, warnings = built(tmp_path, text)
    check_carried(solids)
    assert max(solid.plan.intersection(footprint).area for solid in solids.values()) < 1e-6
    facades = json.loads((tmp_path / "out/key.json").read_text())["layout"]["facades"]
    reported = json.loads((tmp_path / "out/coverage.json").read_text())
    hidden = {}
    for wall, facade, figures in zip(walls, facades, reported["facades"], strict=True):
        own = named(solids, rf"{wall.name}\..*")
        shade = shapely.union_all([wall.face_of(solid) for solid in own])
        holes = shapely.union_all([shapely.box(*area) for area in wall.openings])
        assert shade.intersection(holes).area < 1e-5
        for bracket in named(solids, wall.name + r"\..*\.B\d+") if "No wall was found" not in warnings else []:
            assert wall.face_of(bracket).intersection(shapely.box(*wall.windows[0])).area < 1e-7
        pitch, foot = facade["grid"]["pitch"], facade["grid"]["foot"]
        for slat in named(solids, wall.name + r"\.\d+\.\d+"):
            _, row, column = slat.name.split(".")
            left = facade["margin"] + (int(column) - 1) * pitch
            cell = shapely.box(left, slat.low - foot, left + pitch, slat.high + 0.025)
            hidden[wall.name, int(row), int(column)] = np.array([shade.intersection(cell).area, cell.area])
        covered, area = sum(value for cell, value in hidden.items() if cell[0] == wall.name)
        assert figures["coverage"] == pytest.approx(covered / area, abs=2e-5)
    per, zones = re.search(r'per = "(\w+)"', text)[1], {}
    for (name, row, column), value in hidden.items():
        zone = {"project": 0, "facade": name, "row": (name, row), "bay": (name, (row - 1) // 2, (column - 1) // 5)}[per]
        zones[zone] = zones.get(zone, 0) + value
    assert max(covered / area for covered, area in zones.values()) <= 0.36 + 1e-5
    assert run("decode", tmp_path / "out/sequence.txt", "--key", tmp_path / "out/key.json").stdout.strip() == "Fins"


@pytest.mark.parametrize("seed", range(10))
def test_rails_follow_arcs_and_bends_and_weigh_what_their_solids_do(tmp_path, seed):
    solids, _ = built(tmp_path, random_path(seed))
    check_carried(solids)
    ordered = sum(float(part["kg"]) for part in rows_of(tmp_path / "out/parts.csv") if part["kg"])
    assert ordered == pytest.approx(2700 * sum(solid.volume for solid in solids.values()), rel=1e-4)


def project_of(*tables):
    facades = "".join(f'[[facade]]\nname = "{name}"\npath = {path}\n{more}\n' for name, path, more in tables)
    grid = 'grid = { pitch = 0.5, offset = 0.35, row_heights = [3], empty_on_clash = "all" }'
    return f"coverage = {{ max = 0.7, min = 0 }}\n{grid}\nsupports.panel_width = 1.5\n{facades}"


PODIUM = ("L", [[0, 0], [8, 0]], "")
CORNER = [("A", [[0, 0], [5, 0]], ""), ("B", [[5, 0], [5, 4]], "")]
MEETINGS = {
    "a corner over a podium": [PODIUM, *((name, path, "base = 3") for name, path, _ in CORNER)],
    "two corners": [*CORNER, ("C", [[9.5, -0.5], [5.5, -0.5]], ""), ("D", [[5.5, -0.5], [5.5, -4.5]], "")],
}


@pytest.mark.parametrize("name", MEETINGS)
def test_a_mitre_gives_way_to_other_rails(tmp_path, name):
    check_carried(built(tmp_path, project_of(*MEETINGS[name]))[0])


def test_a_head_rail_keeps_out_of_the_door_of_the_facade_above(tmp_path):
    solids, _ = built(tmp_path, project_of(PODIUM, ("U", PODIUM[1], "base = 3\nopenings = [[2, 0, 3, 2]]")))
    assert max(solid.high for solid in named(solids, r"L\..*")) == pytest.approx(3)


def test_a_bend_shortens_only_the_panels_at_it(tmp_path):
    built(tmp_path, project_of(("F", [[0, 0], [12, 0], [12, 6]], "")))
    lengths = [float(rail["length"]) for rail in rows_of(tmp_path / "out/rails.csv")]
    assert max(lengths) <= 1.5 and lengths.count(1.49) == 20
