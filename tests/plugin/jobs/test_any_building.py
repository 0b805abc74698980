"""Seeded random buildings, slat sets, limits and texts, measured again with Shapely."""

import random
from collections import defaultdict

import pytest
import shapely
from harness import run, run_json, write_project
from random_projects import random_project
from shapely import affinity


def placed_slats(screen):
    slats = screen["slats"]
    for tag, kind, x, y, rotation in zip(*(slats[key] for key in ("tag", "type", "x", "y", "rotation"))):
        kind = screen["types"][kind]
        profile = affinity.rotate(shapely.Polygon(kind["profile"]), kind["angle"], origin=(0, 0))
        name, row, column = tag.split(".")
        yield name, int(row), int(column), profile, affinity.translate(affinity.rotate(profile, rotation, (0, 0)), x, y)


@pytest.mark.parametrize("seed", range(30))
def test_the_text_comes_back_no_zone_is_over_and_nothing_collides(seed, tmp_path):
    project, text, per, limit, building = random_project(random.Random(seed), tmp_path)
    run("build", project, "-o", tmp_path, "--formats", "none")
    assert run_json("decode", tmp_path / "sequence.txt", "--key", tmp_path / "key.json")["text"] == text

    result = run_json("preview", project)
    grid = result["screen"]["facades"][0]["grid"]
    zones, rows = defaultdict(list), defaultdict(list)
    for name, row, column, profile, footprint in placed_slats(result["screen"]):
        zone = {
            "project": name == "F1",
            "facade": name,
            "row": (name, row),
            "bay": (name, (row - 1) // 2, (column - 1) // 5),
        }
        zones[zone[per], limit + 0.02 * (name == "F1")].append(profile.bounds[2] - profile.bounds[0])
        rows[name == "F1", row].append(footprint)
        assert not footprint.intersects(building)
    cell = grid["pitch"] * (1.7 + grid["row_gap"])
    shares = [(sum(widths) * 1.7 / (len(widths) * cell), most) for (_, most), widths in zones.items()]
    assert all(share <= most + 1e-6 for share, most in shares)
    assert [zone["coverage"] for zone in result["zones"]] == pytest.approx([share for share, _ in shares], abs=2e-6)
    for footprints in rows.values():
        assert shapely.union_all(footprints).area == pytest.approx(sum(shape.area for shape in footprints), abs=1e-6)


WALL = '[[facade]]\nname = "F"\npath = [[0, 0], [10, 0]]\nrows = 3\n'


def test_another_seed_gives_another_random_pattern(tmp_path):
    first, again, other = (
        run_json("preview", write_project(tmp_path, f"code.seed = {seed}\n{WALL}")) for seed in (1, 1, 2)
    )
    assert first["sequence"] == again["sequence"] != other["sequence"]
    assert 0.32 <= other["coverage"] <= 0.33


def test_slats_that_overlap_face_on_build_under_a_limit_of_100_percent(tmp_path):
    slats = "".join(
        f'[[slat]]\nsymbol = "{s}"\nblade = [{size}, 0.01]\nangle = 20\n' for s, size in (("a", 0.8), ("b", 0.9))
    )
    assert run_json("preview", write_project(tmp_path, f"coverage.max = 1\n{WALL}{slats}"))["coverage"] == 1


@pytest.mark.parametrize("key", ["named", "beside", "in the output folder"])
def test_issued_slats_are_rebuilt_exactly_and_stay_readable(key, tmp_path):
    out = tmp_path / "out"
    run("build", write_project(tmp_path, f'message.text = "Grüße"\n{WALL}'), "-o", out, "--formats", "none")
    issued = (out / "sequence.txt").read_text()
    (tmp_path / "issued.txt").write_bytes(issued.replace("\n", "\r\n").encode("utf-16"))
    message = {"named": '"issued.txt"\nkey = "out/key.json"', "beside": '"out/sequence.txt"'}.get(key, '"issued.txt"')
    again = out if key == "in the output folder" else tmp_path / "again"
    project = write_project(tmp_path, f"[message]\nsequence = {message}\n[code]\nseed = 9\n{WALL}")
    run("build", project, "-o", again, "--formats", "none")
    assert (again / "sequence.txt").read_text() == issued
    assert run("decode", again / "sequence.txt", "--key", again / "key.json").stdout == "Grüße\n"


def test_issued_slats_over_the_limit_exit_with_1_and_one_in_an_opening_is_refused(tmp_path):
    (tmp_path / "issued.txt").write_text("# F\n" + ("m" * 16 + "\n") * 3)
    text = f'message.sequence = "issued.txt"\n{WALL}'
    assert run_json("preview", write_project(tmp_path, text), expect=1)["coverage"] == pytest.approx(0.496)
    assert "F.01.01" in run("preview", write_project(tmp_path, text + "openings = [[0, 0, 1, 1]]"), expect=2).stderr


def test_a_tight_concave_curve_is_told_what_its_coverage_looks_like(tmp_path):
    def warnings(via):
        arc = f"[[facade]]\npath = [[0, 0], {{ via = [5, {via}], to = [10, 0] }}]\nrows = 8"
        return " ".join(run_json("preview", write_project(tmp_path, arc))["warnings"])

    assert "stand 575 mm apart" in warnings(5) and f"looks like {33 * 5 / 4.6:.1f} %" in warnings(5)
    assert warnings(-5) == ""


def test_a_low_wing_against_a_taller_wall_makes_an_inner_corner(tmp_path):
    tall = "[[facade]]\npath = [[20, 10], [0, 10]]\nrows = 7\nopenings = [[10, 0, 20, 6.8]]\n"
    wing = "[[facade]]\npath = [[10, 10], [10, 20]]\nrows = 4\n"
    assert run_json("preview", write_project(tmp_path, tall + wing))["emptied"] == [f"F2.0{r}.01" for r in (4, 3, 2, 1)]
