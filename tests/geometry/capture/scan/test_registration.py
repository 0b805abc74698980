"""A cloud is found wherever and in whatever unit it lies, and refused with the reason if it does not fit."""

import os

import laspy
import numpy as np
import pyproj
import pytest
from geometry.capture.scan.scanner import (
    SHIFT,
    STATIONS,
    WALL,
    Site,
    audit,
    kinds,
    on_map,
    registration_error,
    write_las,
)
from harness import run, write_project

TWO_BUILDINGS = """
[message]
text = "Two buildings, and a text that runs round both."
[[building]]
name = "A"
footprint = [[0, 0], [10, 0], [10, 10], [0, 10]]
base = 2
rows = 4
[[building]]
name = "B"
footprint = [[30, 0], [38, 6], [32, 14], [24, 8]]
base = 2
rows = 4
"""


@pytest.fixture(scope="module")
def pair(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("pair"), TWO_BUILDINGS)
    stations = [(5, -9), (-8, -7), (-9, 5), (-7, 18), (5, 19), (17, 17), (17, 3), (21, -5), (39, -5), (46, 6), (42, 16)]
    return site, [site.scan([station], 0.3) for station in [*stations, (32, 22), (22, 17)]]


def refusal(*arguments):
    return run("audit", *arguments, expect=2).stderr


@pytest.mark.parametrize(
    ("unit", "metres", "turn"),
    [
        ("metres", 1, 0),
        ("millimetres", 0.001, 90),
        ("centimetres", 0.01, 180),
        ("feet", 0.3048, 45),
        ("inches", 0.0254, -2),
    ],
)
def test_any_unit_and_turn(wall, sound_points, tmp_path, unit, metres, turn):
    scan = write_las(tmp_path / "scan.las", on_map(sound_points, turn) / metres, scale=0.0005 / metres)
    result = audit(scan, "-p", wall.project, expect=0)
    assert f"read in {unit}." in result["notes"][0] and not result["unseen"]
    assert registration_error(result, wall, turn) < 0.005


@pytest.mark.parametrize(("version", "point_format"), [("1.2", 0), ("1.4", 6)])
def test_the_header_tells_us_survey_feet(wall, sound_points, tmp_path, version, point_format):
    scan = write_las(tmp_path / "scan.las", on_map(sound_points) * 3937 / 1200, version, point_format)
    cloud = laspy.read(scan)
    cloud.header.add_crs(pyproj.CRS(2263))
    if version == "1.2":
        keys = cloud.header.vlrs.get("GeoKeyDirectoryVlr")[0]
        keys.geo_keys.append(type(keys.geo_keys[0])(3076, 0, 1, 9003))
    cloud.write(scan)
    result = audit(scan, "-p", wall.project, expect=0)
    assert "US survey feet" in result["notes"][0] and registration_error(result, wall) < 0.005


def test_a_cloud_in_the_designs_coordinates_has_not_moved(wall, sound_points, tmp_path):
    assert not audit(write_las(tmp_path / "scan.las", sound_points), "-p", wall.project, expect=0)["alignment"]["moved"]


def test_poor_levelling_and_a_maps_scale_are_told_and_are_no_findings(wall, sound_points, tmp_path):
    tilt = np.radians(0.15)
    points = sound_points @ [[1, 0, -tilt], [0, 1, -tilt], [tilt, tilt, 1]] * [0.9993, 0.9993, 1]
    result = audit(write_las(tmp_path / "scan.las", on_map(points)), "-p", wall.project, expect=0)
    sentences = " ".join(result["not_checked"])
    assert "leans by 0.21°" in sentences and "too short" in sentences and not result["unseen"]


def test_several_files_of_several_buildings(pair, tmp_path):
    site, clouds = pair
    files = [write_las(tmp_path / f"{i}.las", on_map(points)) for i, points in enumerate(clouds)]
    for reference in (("-p", site.project), ("-k", site.key)):
        result = audit(*files, *reference, expect=0)
        assert len(result["unseen"]) < 5 and registration_error(result, site) < 0.005


def test_a_key_finds_missing_and_misplaced_slats(wall, tmp_path):
    del wall.slats["A1.02.05"]
    wall.move("A1.05.20", turn=12)
    result = audit(write_las(tmp_path / "scan.las", on_map(wall.scan(STATIONS, 0.3))), "-k", wall.key)
    assert kinds(result) == {"A1.02.05": "missing", "A1.05.20": "misplaced"}
    assert "type" not in result["checked"] and registration_error(result, wall) < 0.005


def test_a_key_refuses_a_part_that_fits_in_several_places(wall, sound_points, tmp_path):
    for name, part in {"left": sound_points[:, 0] < 12, "low": sound_points[:, 2] < 12}.items():
        scan = write_las(tmp_path / f"{name}.las", on_map(sound_points[part]))
        assert "more than one place" in refusal(scan, "-k", wall.key)
        unmoved = audit(write_las(scan, sound_points[part]), "-k", wall.key, expect=0)
        assert "A1.08.30" in unmoved["unseen"] and "A1.01.01" not in unmoved["unseen"]


def test_with_a_key_the_facade_may_be_named(pair, tmp_path):
    site, clouds = pair
    points = np.concatenate([clouds[0], clouds[1], clouds[7]])
    x, y, _ = points.T
    scan = write_las(tmp_path / "scan.las", on_map(points[(y < 0.1) & (x < 12)]))
    assert "--facade" in refusal(scan, "-k", site.key)
    assert registration_error(audit(scan, "-k", site.key, "--facade", "A1", expect=0), site) < 0.02


def test_with_a_key_the_text_tells_equal_sides_apart(tmp_path):
    site = Site(
        tmp_path, TWO_BUILDINGS.split('[[building]]\nname = "B"')[0].replace("Two buildings, and a text", "One")
    )
    stations = [(5, -9), (-8, -7), (-9, 5), (-7, 18), (5, 19), (17, 17), (19, 5), (18, -7)]
    result = audit(write_las(tmp_path / "scan.las", on_map(site.scan(stations, 0.33))), "-k", site.key, expect=0)
    assert result["intact"] and registration_error(result, site) < 0.005


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda points: points[:, [1, 0, 2]], "mirror image"),
        (lambda points: points[:, [0, 2, 1]] * [1, 1, -1], "has Y up"),
        (lambda points: points * 1.07, "does not show the design"),
        (lambda points: np.random.default_rng(1).uniform(0, 15, (30_000, 3)), "does not show the design"),
        (lambda points: points[:3], "does not show the design"),
    ],
)
def test_a_cloud_that_does_not_fit_is_refused(wall, sound_points, tmp_path, change, reason):
    assert reason in refusal(write_las(tmp_path / "scan.las", change(on_map(sound_points))), "-p", wall.project)


def test_another_text_is_refused(sound_points, tmp_path):
    project = write_project(tmp_path, WALL.replace("Read by laser.", "Something else entirely.") + "[code]\nseed = 9\n")
    assert "another building, text or revision" in refusal(
        write_las(tmp_path / "scan.las", sound_points + SHIFT), "-p", project
    )


@pytest.mark.parametrize("option", ["-p", "-k"])
def test_a_bare_wall_is_refused(wall, tmp_path, option):
    wall.slats = {}
    scan = write_las(tmp_path / "scan.las", wall.scan(STATIONS, 0.3))
    assert "does not show the design" in refusal(scan, option, wall.project if option == "-p" else wall.key)


def test_the_result_is_the_same_for_any_number_of_threads(wall, tmp_path):
    wall.spoil(np.random.default_rng(1), 3)
    scan = write_las(tmp_path / "scan.las", on_map(wall.scan(STATIONS, 0.4)))
    alone = run(
        "audit",
        scan,
        "-p",
        wall.project,
        expect=1,
        preexec_fn=lambda: os.sched_setaffinity(0, {min(os.sched_getaffinity(0))}),
    )
    assert alone.stdout == run("audit", scan, "-p", wall.project, expect=1).stdout
