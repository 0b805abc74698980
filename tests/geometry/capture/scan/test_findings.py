"""What a scan shows of a screen that was built with known faults."""

from dataclasses import replace

import numpy as np
import pytest
from geometry.capture.scan.scanner import (
    STATIONS,
    WALL,
    Prism,
    Site,
    Slat,
    audit,
    box,
    expected_kind,
    kinds,
    on_map,
    registration_error,
    turned,
    write_las,
)
from harness import run, sample


def scanned(site, folder, stations=STATIONS, step=0.3, **options):
    return write_las(folder / "scan.las", on_map(site.scan(stations, step, **options)))


def check(result, site, faults):
    """No false finding, every missing and wrong slat, and three quarters of the others."""
    found = kinds(result)
    assert found == {tag: expected_kind(faults.get(tag)) for tag in found}
    assert {tag for tag, fault in faults.items() if fault in ("missing", "wrong_type")} <= set(found)
    assert list(found.values()).count("misplaced") >= 0.75 * len(faults) / 2
    assert registration_error(result, site) < 0.01


@pytest.mark.parametrize("seed", range(4))
def test_three_stations_find_the_faults_behind_a_tree(wall, tmp_path, seed):
    random = np.random.default_rng(seed)
    faults = wall.spoil(random, 6)
    wall.trees = [(random.uniform(3, 16), -5, 5, 2)]
    result = audit(scanned(wall, tmp_path, seed=seed, noise=0.001 + seed / 1000), "-p", wall.project)
    check(result, wall, faults)
    assert len(result["unseen"]) <= 2


def test_a_sound_screen_passes_and_says_for_what(wall, sound_points, tmp_path):
    scan = write_las(tmp_path / "scan.las", on_map(sound_points))
    result = audit(scan, "-p", wall.project, expect=0)
    assert (result["findings"], result["unseen"], result["text"], result["intact"]) == ([], [], "Read by laser.", True)
    text = run("audit", scan, "-p", wall.project, "-o", tmp_path / "out").stdout
    assert "Passed for type, position to about" in text and "Deviations under about" in text
    assert "read in metres" in text and "survey" not in text
    assert (tmp_path / "out/audit.html").exists()


def test_a_finding_says_how_far_and_which_way(wall, tmp_path):
    flat = [tag for tag, slat in wall.slats.items() if slat.type == "middle" and tag[3:5] == "02"]
    wall.move(flat[0], out=-0.08)
    wall.move(flat[1], turn=-15)
    findings = audit(scanned(wall, tmp_path), "-p", wall.project)["findings"]
    assert [finding["tag"] for finding in findings] == flat[:2]
    assert findings[0]["position"][:2] == pytest.approx(wall.slats[flat[0]].place, abs=0.015)
    assert "too far in" in findings[0]["found"]
    assert float(findings[1]["found"].split("turned ")[1].removesuffix("° clockwise")) == pytest.approx(15, abs=1)


@pytest.mark.parametrize("seed", range(4))
def test_one_station_with_trees_and_mixed_points_finds_nothing_false(wall, tmp_path, seed):
    random = np.random.default_rng(seed)
    wall.trees = [(random.uniform(2, 17), -random.uniform(3, 6), random.uniform(4, 7), 2) for _ in range(2)]
    scan = scanned(wall, tmp_path, [(random.uniform(3, 16), -12)], 0.17, seed=seed, mixed=1)
    result = audit(scan, "-p", wall.project, expect=0)
    assert 0 < len(result["unseen"]) < 80


def test_slats_that_stand_within_the_tolerance_are_no_findings(wall, tmp_path):
    random = np.random.default_rng(1)
    for tag in wall.designed:
        wall.move(tag, *turned([random.uniform(0, 0.009), 0], random.uniform(0, 360)), random.uniform(-1.8, 1.8))
    assert audit(scanned(wall, tmp_path, step=0.15), "-p", wall.project, expect=0)["unseen"] == []


def test_rays_prove_a_slat_missing_wherever_enough_went_through(wall, tmp_path):
    gone = np.random.default_rng(2).choice(sorted(wall.slats), 30, replace=False).tolist()
    wall.slats = {tag: slat for tag, slat in wall.slats.items() if tag not in gone}
    wall.trees = [(9, -5, 5, 2)]
    found = kinds(audit(scanned(wall, tmp_path, STATIONS[:2], 0.25), "-p", wall.project))
    assert found == dict.fromkeys(set(found) & set(gone), "missing")
    assert {tag for tag in gone if wall.rays_through(tag) >= 40} <= set(found)


def test_a_slat_too_dark_to_return_a_ray_is_not_missing(wall, tmp_path):
    dark = wall.slats.pop("A1.03.14")
    wall.others.append(Prism(wall.profiles[dark.type] + dark.place, dark.low, dark.high, returns=0))
    assert audit(scanned(wall, tmp_path), "-p", wall.project, expect=0)["unseen"] == ["A1.03.14"]


@pytest.mark.parametrize(
    "profiles",
    [
        [turned(box(-0.015, -0.125, 0.015, 0.125), turn) for turn in (0, 20, -20)],
        [box(-0.075, -0.015, 0.075, 0.015), box(-0.15, -0.015, 0.15, 0.015)],
        [box(-0.03, -0.1, 0.03, 0), box(-0.03, -0.1, 0.03, 0.2)],
    ],
    ids=["turned a little", "one within the other", "with flush fronts"],
)
def test_types_that_are_much_alike_are_told_apart(tmp_path, profiles):
    slats = [f'[[slat]]\nname = "{name}"\nprofile = {one.round(5).tolist()}\n' for name, one in zip("abc", profiles)]
    site = Site(tmp_path, WALL + "[coverage]\nmax = 0.6\nmin = 0\n" + "".join(slats))
    wrong = [tag for name in "ab" for tag in [tag for tag, slat in site.slats.items() if slat.type == name][30:60:15]]
    for tag in wrong:
        site.slats[tag] = replace(site.slats[tag], type="b" if site.slats[tag].type == "a" else "a")
    result = audit(scanned(site, tmp_path, step=0.2), "-p", site.project)
    assert kinds(result) == dict.fromkeys(wrong, "wrong_type")
    assert len(result["unseen"]) < 0.15 * len(site.slats)


@pytest.mark.parametrize("tile", [None, 0.5, 2, 6])
def test_points_out_of_their_order_make_no_hidden_slat_missing(wall, tmp_path, tile):
    wall.others += [Prism(box(x, -1.3, x + 0.7, -1.25), 0, 16) for x in (2, 5, 8.2, 11.4, 15)]
    points = wall.scan(STATIONS, 0.3)
    order = np.lexsort((points // tile).T) if tile else np.random.default_rng(1).permutation(len(points))
    assert audit(write_las(tmp_path / "scan.las", points[order]), "-p", wall.project, expect=0)["findings"] == []


@pytest.mark.parametrize("stations", [STATIONS, STATIONS[1:2]])
def test_what_is_hidden_is_unseen_and_not_missing(wall, tmp_path, stations):
    banner = Prism(box(3, -0.9, 6, -0.89), 6, 11)
    pole = Prism(box(11.5, -2, 11.95, -1.6), 0, 16)
    board = Prism(box(14.4, -0.62, 15, -0.6), 6.8, 8.6)
    wall.others += [banner, pole, board]
    result = audit(scanned(wall, tmp_path, stations, 0.2), "-p", wall.project, expect=0)
    assert "A1.04.07" in result["unseen"]


def test_a_scan_that_ends_within_the_facade_misses_no_slat(wall, sound_points, tmp_path):
    x, _, z = sound_points.T
    part = sound_points[(x > 4.1) & (x < 13) & (z < 11 + 0.2 * x)]
    result = audit(write_las(tmp_path / "part.las", on_map(part)), "-p", wall.project, expect=0)
    assert {"A1.01.01", "A1.08.12"} <= set(result["unseen"]) and "A1.02.12" not in result["unseen"]
    assert registration_error(result, wall) < 0.01


def test_a_stretch_without_slats_is_missing(wall, tmp_path):
    gone = {tag for tag in wall.slats if int(tag[-2:]) > 18 and int(tag[3:5]) < 5}
    wall.slats = {tag: slat for tag, slat in wall.slats.items() if tag not in gone}
    assert kinds(audit(scanned(wall, tmp_path), "-p", wall.project)) == dict.fromkeys(gone, "missing")


def test_with_nothing_behind_it_a_gap_is_not_proven(wall, tmp_path):
    del wall.reset(glass=None).slats["A1.04.15"]
    result = run("audit", scanned(wall, tmp_path), "-p", wall.project)
    assert "Not seen, and so not checked: 1 slat (A1.04.15)" in result.stdout
    assert "Look at 1 cell on site (A1.04.15)" in result.stderr


def test_a_slat_in_an_opening_is_extra(tmp_path):
    site = Site(tmp_path, WALL + "openings = [[5, 0, 10, 3.4]]\n")
    site.slats["extra"] = Slat("left", np.array([11.5 * 0.625, -0.4]), 0, 5.2, 6.9)
    assert kinds(audit(scanned(site, tmp_path), "-p", site.project)) == {"A1.02.12": "extra"}


def test_a_body_of_no_type_is_not_passed(wall, tmp_path):
    wall.profiles["pipe"] = np.array([turned([0.11, 0], angle) for angle in range(0, 360, 15)])
    wall.slats["A1.03.12"] = replace(wall.slats["A1.03.12"], type="pipe")
    result = run("audit", scanned(wall, tmp_path), "-p", wall.project)
    del wall.profiles["pipe"]
    assert "1 slat (A1.03.12)" in result.stdout and "fits no type" in result.stderr


def test_curved_walls_and_drawn_profiles(tmp_path):
    site = Site(tmp_path, sample("curved").read_text(encoding="utf-8"), pitch=0.5, offset=0.3)
    faults = site.spoil(np.random.default_rng(1), 6)
    scan = scanned(site, tmp_path, [(0, -14), (12, -16), (24, -10), (36, -11)], 0.22)
    check(audit(scan, "-p", site.project), site, faults)


def test_supports_hollow_fins_and_storey_high_rows_on_one_side_of_a_building(tmp_path):
    site = Site(tmp_path, sample("school").read_text(encoding="utf-8"), pitch=0.5, offset=0.35)
    faults = site.spoil(np.random.default_rng(1), 6, [tag for tag in site.slats if tag.startswith("South")])
    scan = scanned(site, tmp_path, [(4, -14), (21, -14), (38, -14)], 0.25)
    result = audit(scan, "-p", site.project)
    check(result, site, faults)
    assert {tag for tag in site.designed if tag.startswith("North")} <= set(result["unseen"])
    assert any("does not cover" in sentence and "North" in sentence for sentence in result["not_checked"])
    assert "no slat was seen" in run("audit", scan, "-p", site.project, "--facade", "North", expect=1).stdout


def test_types_that_differ_in_width_alone(tmp_path):
    types = "".join(f'[[slat]]\nname = "{name}"\nblade = [{width}, 0.04]\n' for name, width in zip("ab", (0.1, 0.2)))
    grid = "[coverage]\nmax = 0.7\nmin = 0.2\n[grid]\npitch = 0.35\noffset = 0.25\n"
    site = Site(tmp_path, f"{grid}[[facade]]\npath = [[0, 0], [10, 0]]\nbase = 1\nrows = 3\n{types}", 0.35, 0.25)
    faults = site.spoil(np.random.default_rng(1), 4)
    check(audit(scanned(site, tmp_path, [(1, -8), (5, -8), (9, -8)], 0.15), "-p", site.project), site, faults)
