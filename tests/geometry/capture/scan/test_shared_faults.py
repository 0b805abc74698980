"""Faults that a whole screen or a whole scan shares, which a fit could take up and so pass."""

from dataclasses import replace

import numpy as np
import pytest
from geometry.capture.scan.scanner import Site, audit, kinds, on_map, registration_error, write_las

SMALL = """
[message]
text = "Hello, site."
[[facade]]
name = "A1"
path = [[0, 0], [15, 0]]
rows = 5
"""
BLOCK = """
[message]
text = "Four sides of a block."
[[building]]
name = "A"
footprint = [[0, 0], [12, 0], [12, 8], [0, 8]]
rows = 3
[[building.facade]]
name = "A1"
openings = [[5, 0, 7, 2]]
"""
STATIONS = [(1, -12), (7.5, -12), (14, -12)]
SWAPPED = {"left": "right", "right": "left", "middle": "middle"}
UNSHIFTED = "A shift of the whole pattern by whole"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return Site(tmp_path_factory.mktemp("small"), SMALL)


@pytest.fixture
def site(built):
    return built.reset()


@pytest.fixture(scope="module")
def views(built):
    """Of the sound wall, from each station."""
    return [built.reset().scan([station], 0.35, seed) for seed, station in enumerate(STATIONS)]


@pytest.fixture
def saved(tmp_path):
    return lambda points, name="scan.las": write_las(tmp_path / name, points)


def refit(site, source, facade="A1", change=lambda name: name):
    """Gives each slat the type designed for the cell `source(row, column)`. Returns the findings that are due."""
    for tag, slat in site.designed.items():
        if tag.startswith(facade):
            row, column = source(int(tag[3:5]), int(tag[6:]))
            site.slats[tag] = replace(slat, type=change(site.designed[f"{tag[:2]}.{row:02}.{column:02}"].type))
    return {tag: "wrong_type" for tag, slat in site.slats.items() if slat.type != site.designed[tag].type}


def assert_found(result, due):
    """Nothing false, nothing passed, and little unseen."""
    found = kinds(result)
    assert found.items() <= due.items() and set(due) <= {*found, *result["unseen"]}
    assert len(found) >= 0.9 * len(due)


def said(result, words, key="warnings"):
    return [sentence for sentence in result[key] if words in sentence]


@pytest.mark.parametrize(("up", "right"), [(0, 1), (0, -3), (1, 0), (-1, 2)])
def test_a_pattern_fitted_whole_cells_off_has_wrong_types(site, saved, up, right):
    due = refit(site, lambda row, column: ((row + up - 1) % 5 + 1, (column + right - 1) % 24 + 1))
    result = audit(saved(on_map(site.scan(STATIONS, 0.35))), "-p", site.project)
    assert_found(result, due)
    assert registration_error(result, site) < 0.01 and not said(result, UNSHIFTED, "not_checked")


def test_without_the_ends_only_the_projects_coordinates_show_a_shift(site, saved):
    due = refit(site, lambda row, column: (row, column % 24 + 1))
    points = site.scan(STATIONS, 0.35)
    points = points[abs(points[:, 0] - 7.5) < 5]
    assert said(audit(saved(on_map(points)), "-p", site.project, expect=0), UNSHIFTED + " columns was", "not_checked")
    assert_found(audit(saved(points), "-p", site.project), {t: due[t] for t in due if 4 < int(t[6:]) <= 20})


def test_a_door_shows_a_shift(tmp_path, saved):
    site = Site(tmp_path, SMALL + "openings = [[6.25, 0, 8.75, 3.4]]\n")
    for tag, slat in site.designed.items():
        source = site.designed.get(f"{tag[:6]}{int(tag[6:]) + 1:02}", slat)
        site.slats[tag] = replace(slat, type=source.type)
    points = site.scan(STATIONS, 0.35)
    result = audit(saved(on_map(points[abs(points[:, 0] - 7.5) < 5])), "-p", site.project)
    assert set(kinds(result).values()) == {"wrong_type"} and registration_error(result, site) < 0.01


@pytest.mark.parametrize("facade", ["A1", "A3"])
def test_one_shifted_facade_does_not_move_the_building(tmp_path, saved, facade):
    site = Site(tmp_path, BLOCK)
    for tag, slat in site.designed.items():
        if tag.startswith(facade):
            site.slats[tag] = replace(slat, type=site.designed.get(f"{tag[:6]}{int(tag[6:]) - 1:02}", slat).type)
    due = {tag: "wrong_type" for tag, slat in site.slats.items() if slat.type != site.designed[tag].type}
    stations = [(1, -10), (11, -10), (22, 0), (22, 8), (11, 18), (1, 18), (-10, 8), (-10, 0)]
    result = audit(saved(on_map(site.scan(stations, 0.33))), "-p", site.project)
    assert_found(result, due)
    assert registration_error(result, site) < 0.01


def test_a_screen_fitted_from_right_to_left(site, saved):
    due = refit(site, lambda row, column: (row, 25 - column))
    points = site.scan(STATIONS, 0.35)
    assert_found(audit(saved(on_map(points)), "-p", site.project), due)
    assert_found(audit(saved(points[points[:, 1] < -0.1]), "-p", site.project), due)
    part = saved(on_map(points[points[:, 0] < 11]))
    assert "from right to left" in audit(part, "-p", site.project, expect=2)["error"]


def test_without_a_wall_the_outside_is_not_checked(site, views, saved):
    points = np.concatenate(views)
    free = saved(on_map(points[abs(points[:, 1] + 0.4) < 0.2]))
    assert said(audit(free, "-p", site.project, expect=0), "Which side is the outside", "not_checked")


def test_left_and_right_slats_swapped(site, saved):
    due = refit(site, lambda *cell: cell, change=SWAPPED.get)
    points = site.scan(STATIONS, 0.35)
    assert_found(audit(saved(on_map(points)), "-p", site.project), due)
    error = audit(saved(on_map(points[points[:, 1] < -0.1])), "-p", site.project, expect=2)["error"]
    assert "northing" in error and "left and right slats swapped" in error


@pytest.mark.parametrize("row", ["01", "05"])
def test_with_a_key_a_missing_outer_row_is_found_or_refused(site, saved, row):
    """The text begins at the top, and is whole without the bottom row."""
    due = {tag: "missing" for tag in site.designed if tag[3:5] == row}
    site.slats = {tag: slat for tag, slat in site.slats.items() if tag not in due}
    points = site.scan(STATIONS, 0.3)
    if row == "01":
        assert_found(audit(saved(on_map(points)), "-k", site.key), due)
    else:
        assert "more than one place" in audit(saved(on_map(points)), "-k", site.key, expect=2)["error"]
    assert_found(audit(saved(points), "-k", site.key), due)


@pytest.mark.parametrize("name", ["left", "middle"])
def test_a_type_that_was_not_delivered_is_missing(site, saved, name):
    due = {tag: "missing" for tag, slat in site.designed.items() if slat.type == name}
    site.slats = {tag: slat for tag, slat in site.slats.items() if tag not in due}
    assert_found(audit(saved(on_map(site.scan(STATIONS, 0.3))), "-p", site.project), due)


def test_a_type_that_one_far_station_sees_edge_on_is_not_missing(site, saved):
    for seed, x in enumerate((-12, 27)):
        result = audit(saved(on_map(site.scan([(x, -34)], 0.1, seed))), "-p", site.project, expect=0)
        assert len(result["unseen"]) < 100


@pytest.mark.parametrize("turn", [10, -15])
def test_a_turn_of_all_slats_is_not_noise(site, saved, turn):
    for tag in site.designed:
        site.move(tag, turn=turn)
    result = audit(saved(on_map(site.scan(STATIONS, 0.3))), "-p", site.project)
    assert_found(result, dict.fromkeys(site.designed, "misplaced"))


@pytest.mark.parametrize(("station", "way"), [(0, (1, 0)), (0, (-1, 0)), (1, (0, 1)), (2, (0.7, -0.7))])
def test_a_station_10_mm_off_is_told_and_is_no_finding(site, views, saved, station, way):
    points = np.concatenate([view + 0.01 * (i == station) * np.array([*way, 0]) for i, view in enumerate(views)])
    assert said(audit(saved(on_map(points)), "-p", site.project, expect=0), "shows faces twice")


def test_coordinates_rounded_to_centimetres_are_not_doubled_faces(site, views, tmp_path):
    scan = write_las(tmp_path / "scan.las", on_map(np.concatenate(views)), scale=0.01)
    assert not said(audit(scan, "-p", site.project, expect=0), "twice")


def test_files_that_add_nothing_are_named(site, views, saved):
    files = [saved(views[0], "a.las"), saved(views[1] + 50, "far.las"), saved(views[2], "c.las")]
    result = audit(*files, "-p", site.project, expect=0)
    (warning,) = said(result, "adds nothing")
    assert "far.las" in warning and not said(result, "twice")


def test_stumps_and_slats_turned_across_are_told(site, saved):
    stumps, across = ["A1.03.04", "A1.02.15"], ["A1.04.09", "A1.02.20"]
    for tag in stumps:
        site.slats[tag] = replace(site.slats[tag], high=site.slats[tag].low + 0.3)
    for tag in across:
        site.move(tag, turn=90)
    result = audit(saved(on_map(site.scan(STATIONS, 0.25))), "-p", site.project, expect=0)
    assert all(tag in said(result, "stump")[0] for tag in stumps)
    assert all(tag in said(result, "fits no type")[0] for tag in across)


def test_two_lines_on_a_wide_fin_do_not_make_it_a_narrow_one(tmp_path, saved):
    """A corner fin is seen from behind: by one line of the scan on its edge and one on its back."""
    angles = {"left": 70, "right": -70, "middle": 0}
    types = "".join(f'[[slat]]\nname = "{name}"\nblade = [0.2, 0.05]\nangle = {angles[name]}\n' for name in angles)
    site = Site(tmp_path, f"{SMALL}[grid]\npitch = 0.5\noffset = 0.35\n{types}", 0.5, 0.35)
    tag = next(tag for tag, slat in site.designed.items() if slat.type == "middle")
    fin = site.slats.pop(tag)
    heights = np.linspace(fin.low, fin.high, 40)
    lines = [[*(fin.place + place), z] for place in ((-0.1, 0), (-0.05, 0.025)) for z in heights]
    points = np.concatenate([site.scan(STATIONS, 0.3), np.random.default_rng(1).normal(lines, 0.001)])
    audit(saved(on_map(points)), "-p", site.project, expect=0)
