"""Deformed slats and strange bodies are found, and coverage is what shapely sees of the model."""

import random

import numpy as np
import pytest
import shapely
from geometry.audit.builds import build, faults
from geometry.audit.meshes import block, in_place, lofted, rings, seen_from_the_south, turned, write_solids
from harness import run, write_project

WALL = "[coverage]\nmax = 0.4\nmin = 0.3\n[[facade]]\npath = [[0, 0], [7.5, 0]]\nrows = 2\nwindows = [[1, 0.5, 5, 3]]\n"
HOST = block((0, 0, 0), (7.5, 0.3, 3.4))


@pytest.fixture(scope="module")
def wall(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wall")
    return build(write_project(folder, WALL), folder / "out", "csv")


def deformed(slat, chance):
    """Sound at the three heights where its outline is taken, unless it is twisted."""
    heights = [0, *sorted(chance.uniform(0.03, 0.35) for _ in "ab"), 1.35, chance.uniform(1.4, 1.65), 1.7]
    levels, ring = rings(0.31, 0.03, heights), chance.choice([0, 1, 4, 5])
    kind = chance.choice(["flare", "pinch", "narrow", "kink", "corner", "twist"])
    if kind == "flare":
        levels[ring, :, :2] *= chance.uniform(1.05, 2)
    elif kind == "pinch":
        levels[ring, :, :2] *= chance.uniform(0.3, 0.85)
    elif kind == "narrow":
        levels[ring, :, 0] *= chance.uniform(0.5, 0.95)
    elif kind == "kink":
        levels[ring, :, chance.randrange(2)] += chance.choice([-1, 1]) * chance.uniform(0.015, 0.25)
    elif kind == "corner":
        levels[ring, 1] += (chance.uniform(0.015, 0.1), -chance.uniform(0, 0.05), 0)
    else:
        levels[ring] = turned(levels[ring], chance.uniform(8, 30))
    return in_place(slat, levels)


def stranger(chance):
    """A fin, a sheet or a lump between two slats."""
    x, z = 0.625 * chance.randint(1, 11), chance.uniform(0.2, 2.2)
    half, y = chance.uniform(0.01, 0.6), chance.uniform(-1.2, -0.3)
    return block((x - half, y - chance.uniform(0.002, 0.2), z), (x + half, y, z + chance.uniform(0.4, 1)))


@pytest.mark.parametrize("seed", range(25))
def test_planted_deformations_and_bodies_are_found_and_measured(wall, tmp_path, seed):
    chance = random.Random(seed)
    spoilt = chance.sample(wall.slats, chance.randint(0, 6))
    strangers = [stranger(chance) for _ in range(chance.randint(0 if spoilt else 1, 4))]
    solids = [deformed(slat, chance) if slat in spoilt else in_place(slat) for slat in wall.slats] + strangers
    answer = wall.audit(write_solids(tmp_path / "built.ifc", [*solids, HOST]), expect=1)

    assert [tag for tag, kind in faults(answer) if kind != "extra"] == sorted(slat["tag"] for slat in spoilt)
    assert sum(kind == "extra" for _, kind in faults(answer)) == len(strangers)
    hidden, (facade,) = seen_from_the_south(solids), answer["facades"]
    for area, measured in ((shapely.box(0, 0, 7.5, 3.4), facade), (shapely.box(1, 0.5, 5, 3), facade["windows"][0])):
        assert measured["coverage"] == pytest.approx(hidden.intersection(area).area / area.area, abs=2e-4)


def test_rails_and_brackets_are_explained_and_their_shade_counts(wall, tmp_path):
    rails = [block((0, -0.45, z - 0.025), (7.5, -0.35, z + 0.025)) for z in (0, 1.7, 3.4)]
    brackets = [block((x - 0.04, -0.35, 1.6), (x + 0.04, 0, 1.8)) for x in (0.625, 3.75, 6.875)]
    solids = [*map(in_place, wall.slats), *rails, *brackets]
    sill = block((1, -0.06, 0.45), (5, 0, 0.5))
    answer = wall.audit(write_solids(tmp_path / "built.ifc", [*solids, HOST, sill]))
    assert (answer["rails"], answer["brackets"], answer["warnings"]) == (3, 3, [])
    cells = shapely.box(0, 0, 7.5, 3.4)
    assert answer["coverage"] == pytest.approx(
        seen_from_the_south(solids).intersection(cells).area / cells.area, abs=1e-4
    )


@pytest.mark.parametrize("kind", ["IfcBuildingElementProxy", "IfcWall"])
@pytest.mark.parametrize("depths", [(-0.41, -0.39), (-0.9, 0.3)], ids=["a sheet", "a pier"])
def test_what_passes_through_the_screen_is_found_whatever_its_class(wall, tmp_path, kind, depths):
    solids = [*map(in_place, wall.slats), block((2, depths[0], 0), (4, depths[1], 3.4))]
    answer = wall.audit(write_solids(tmp_path / "built.ifc", solids, kind), expect=1)
    assert [finding["found"] for finding in answer["findings"]] == ["a body 2,000 mm wide and 3,400 mm high"]
    assert answer["coverage"] == pytest.approx(seen_from_the_south(solids).area / 7.5 / 3.4, abs=1e-4)


def test_a_sign_on_an_arm_from_the_wall_is_no_bracket(wall, tmp_path):
    near, far = (
        [(2 + a * x, y, 1.7 + b * z) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        for x, y, z in ((0.02, 0, 0.02), (1.5, -0.95, 1))
    )
    arm = np.array([near, np.add(near, (0, -0.9, 0)), np.add(far, (0, 0.05, 0)), far])
    solids = [*map(in_place, wall.slats), lofted(arm)]
    answer = wall.audit(write_solids(tmp_path / "built.ifc", solids), expect=1)
    assert [finding["found"] for finding in answer["findings"]] == ["a body 3,000 mm wide and 2,000 mm high"]
    assert answer["coverage"] == pytest.approx(seen_from_the_south(solids).area / 7.5 / 3.4, abs=1e-4)


def test_a_fin_between_the_cells_of_an_arc_is_found(tmp_path):
    arc = "[[facade]]\npath = [[-2, 0], { via = [0, -2], to = [2, 0] }]\nrows = 1\n"
    design = build(write_project(tmp_path, arc), tmp_path / "out", "csv")
    fin = block((-0.01, -2.5, 0), (0.01, -2.3, 1.7))
    answer = design.audit(write_solids(tmp_path / "built.ifc", [*map(in_place, design.slats), fin]), expect=1)
    assert [kind for _, kind in faults(answer)] == ["extra"]


def test_a_shared_deviation_is_told_once_and_a_model_under_min_is_warned_of(wall, tmp_path):
    short = [in_place(slat, rings(0.31, 0.03, (0, 1.2))) for slat in wall.slats]
    result = run("audit", write_solids(tmp_path / "built.ifc", short), "-p", wall.project, "-o", tmp_path, expect=1)
    for text in (result.stdout, (tmp_path / "audit.html").read_text(encoding="utf-8").split("<script")[0]):
        assert text.count("24 slats are 500 mm short") == 1 and "too short" not in text
    assert "under its min of 30.00 %" in result.stderr
    assert len(wall.audit(tmp_path / "built.ifc", expect=1)["findings"]) == 24
