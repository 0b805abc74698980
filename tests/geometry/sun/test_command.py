"""What `slatwright sun` prints, writes and refuses."""

import json
import math
import os
import pty
import subprocess

import pandas as pd
import pytest
from geometry.sun.projects import AACHEN, KIOSK, kiosk, read_hourly, write_epw
from harness import PROGRAM, run, run_json, write_project

SETTINGS = ("unshaded", "without_slats", "shaded")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if not path.name.startswith(".")}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    return kiosk(tmp_path_factory.mktemp("kiosk"), **AACHEN)


@pytest.fixture(scope="module")
def out(project):
    run("sun", project, "-o", project.parent / "out", "--threads", 1, env={"SOURCE_DATE_EPOCH": "0"})
    return project.parent / "out"


def test_a_sun_square_to_the_wall_reaches_what_the_coverage_leaves(project, tmp_path):
    coverage = run_json("build", project, "-o", tmp_path, "--formats", "csv")["facades"][0]["coverage"]
    facades = run_json("sun", project, "--direction", "180,0")["facades"]
    assert [facade["sunlit"] for facade in facades] == pytest.approx([1 - coverage, 0, 0, 0], abs=1e-5)


@pytest.mark.parametrize("symbol, angle", [("l", 60.2214), ("r", -60.2214)])
def test_left_and_right_slats_shade_the_afternoon_sun_as_the_closed_form_says(tmp_path, symbol, angle):
    (tmp_path / "slats.txt").write_text("# F1\n" + symbol * 16 + "\n")
    text = '[message]\nsequence = "slats.txt"\n[[facade]]\npath = [[0, 0], [10, 0]]\nrows = 1\n'
    project = write_project(tmp_path, text + "windows = [[4, 0.1, 6.5, 1]]\n")
    window = run_json("sun", project, "--direction", "215,20")["facades"][0]["windows"][0]
    skew = math.radians(angle + 35)
    width = 0.31 * abs(math.cos(skew)) + 0.03 * abs(math.sin(skew))
    assert window["sunlit"] == pytest.approx(1 - width / (0.625 * math.cos(math.radians(35))), abs=1e-5)


def test_months_and_seasons_add_up_to_the_year_and_rows_to_the_facade(out):
    for facade in json.loads((out / "sun.json").read_text())["facades"]:
        assert 0 < facade["shaded_kwh_m2"] < facade["without_slats_kwh_m2"] <= facade["unshaded_kwh_m2"]
        for setting in SETTINGS:
            total, months = facade[f"{setting}_kwh_m2"], [month["total"] for month in facade[setting]["months"]]
            seasons = facade[setting]["seasons"]
            assert sum(months) == pytest.approx(total, abs=0.01)
            assert sum(season["total"] for season in seasons.values()) == pytest.approx(total, abs=0.01)
            assert seasons["dec_jan_feb"]["total"] == pytest.approx(months[11] + months[0] + months[1], abs=0.01)
            assert sum(row[f"{setting}_kwh_m2"] for row in facade["rows"]) / 2 == pytest.approx(total, abs=0.01)


def test_any_number_of_threads_gives_the_same_bytes(project, out, tmp_path):
    run("sun", project, "-o", tmp_path, "--threads", 7, env={"SOURCE_DATE_EPOCH": "0"})
    assert sorted(contents(out)) == ["report.html", "sun-hourly.csv", "sun.json", "sun.xlsx"]
    assert contents(tmp_path) == contents(out)


def test_direct_only_gives_the_same_hours(project, out, tmp_path):
    run("sun", project, "-o", tmp_path, "--direct-only")
    pd.testing.assert_frame_equal(read_hourly(tmp_path), read_hourly(out), atol=1.1e-4)


def test_a_clear_sky_is_called_one_everywhere(project, out):
    result = run("sun", project)
    assert "clear sky" in result.stdout and "No weather file" in result.stderr
    assert "clear sky" in json.loads((out / "sun.json").read_text())["weather"]["source"]
    assert "clear sky" in (out / "report.html").read_text(encoding="utf-8")


def test_names_stay_text_in_every_file(tmp_path):
    names = ['Süd, "1"', "=1+1", "東"]
    walls = [f"name = '{name}'\npath = [[{9 * i}, 0], [{9 * i + 2}, 0]]\nrows = 1\n" for i, name in enumerate(names)]
    project = write_project(tmp_path, "[[facade]]\n".join(["[site]\nlatitude = 50\nlongitude = 6\n", *walls]))
    study = run_json("sun", project, "-o", tmp_path)
    assert [facade["name"] for facade in study["facades"]] == names
    assert list(read_hourly(tmp_path))[6:] == ['Süd, "1"', "'=1+1", "東"]


def test_the_projects_weather_file_gives_the_place_and_the_flag_overrides_it(tmp_path):
    write_epw(tmp_path / "year.epw", start="2020-01-01", end="2020-12-31")
    project = kiosk(tmp_path, weather="year.epw", sky="isotropic")
    study = run_json("sun", project)
    assert study["site"] == {"latitude": 50.8, "longitude": 6, "time_zone": 1}
    assert study["weather"]["source"] == "year.epw (Zürich, CHE)"
    assert (study["weather"]["hours"], study["weather"]["whole_year"], study["warnings"]) == (8784, True, [])
    assert study["facades"][2]["unshaded_kwh_m2"] == pytest.approx(366 * (0.2 + 0.2 * 0.7) / 2, rel=1e-3)
    part = write_epw(tmp_path / "part.epw", start="2021-06-01", end="2021-06-10")
    assert "1 June to 10 June (part of a year)" in run("sun", project, "--weather", part).stdout


def test_missing_values_and_a_far_station_are_reported(project, tmp_path):
    weather = write_epw(tmp_path / "w.epw", noon="700,9999,200", place="41.9,12.5,1")
    study = run_json("sun", project, "--weather", weather)
    assert study["weather"]["missing_hours"] == 365
    assert study["facades"][0]["unshaded"]["year"]["direct"] == 0
    assert len(study["warnings"]) == 2
    assert "missing radiation values in 365 hours" in study["warnings"][0] and "km away" in study["warnings"][1]


def test_a_truncated_weather_file_is_refused_with_its_line(project, tmp_path):
    weather = write_epw(tmp_path / "w.epw")
    kept = weather.read_bytes()[:300_000]
    weather.write_bytes(kept)
    error = run_json("sun", project, "--weather", weather, "-o", tmp_path / "out", expect=2)["error"]
    assert f"w.epw:{len(kept.splitlines())}: " in error and "cut short" in error
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "arguments, words",
    [
        ([], "needs a place"),
        (["--direction", "180"], "takes two"),
        (["--direction", "30,180"], "azimuth first"),
        (["--direction", "south,30"], '"south"'),
        (["--direction", "180,30", "--energyplus"], "Leave one out"),
        (["--timesteps", "7"], "divides 60"),
        (["--threads", "0"], "--threads is 0"),
        (["--weather", "nowhere.epw"], "nowhere.epw does not exist"),
    ],
)
def test_bad_arguments_are_refused_and_nothing_is_written(tmp_path, arguments, words):
    assert words in run("sun", kiosk(tmp_path), "-o", tmp_path / "out", *arguments, expect=2).stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("direction", [["--direction", "-90,30"], ["--direction=270,30"], ["--direction", "270, 30"]])
def test_a_direction_may_stand_before_the_project(project, direction):
    facades = run_json("sun", *direction, project)["facades"]
    assert [facade["sunlit_without_slats"] for facade in facades] == [0, 0, 0, 1]


@pytest.mark.parametrize("change", ["", "[code]\nseed = 2\n"])
def test_a_builds_files_stay_in_its_folder(tmp_path, change):
    project, out = kiosk(tmp_path, **AACHEN), tmp_path / "out"
    run("build", project, "-o", out, "--formats", "csv,ifc")
    built = contents(out)
    project.write_text(project.read_text() + change)
    assert ("another design" in run("sun", project, "-o", out).stderr) == bool(change)
    assert contents(out).items() > built.items()

    run("build", write_project(tmp_path, KIOSK + "[code]\nseed = 3\n"), "-o", out, "--formats", "csv")
    assert set(contents(out)) == {"coverage.json", "key.json", "sequence.txt", "schedule.csv", "parts.csv", "cuts.csv"}


def test_a_terminal_shows_a_bar_while_the_study_runs(tmp_path):
    project = write_project(tmp_path, KIOSK.replace("2.5,", "200,").replace("rows = 2", "rows = 200"))
    weather = write_epw(tmp_path / "w.epw")
    ours, theirs = pty.openpty()
    with subprocess.Popen([PROGRAM, "sun", project, "--weather", weather, "--threads", "1"], stderr=theirs) as study:
        os.close(theirs)
        shown = b""
        try:
            while b"Casting shadows" not in shown:
                shown += os.read(ours, 1000)
        finally:
            study.terminate()
            os.close(ours)
    assert b"[" in shown and b"%" in shown


@pytest.mark.parametrize(("station", "encoding"), [("北京首都", "gbk"), ("Москва", "cp1251"), ("Zürich", "utf-16")])
def test_a_weather_file_is_read_whatever_its_header_is_written_in(project, tmp_path, station, encoding):
    weather = write_epw(tmp_path / "w.epw", end="2021-01-10")
    weather.write_bytes(weather.read_bytes().decode("latin-1").replace("Zürich", station).encode(encoding))
    assert run_json("sun", project, "--weather", weather)["weather"]["direct_normal_kwh_m2"] == 6
