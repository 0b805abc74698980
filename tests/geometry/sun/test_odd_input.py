"""Weather as it is downloaded, and walls that light passes through."""

import zipfile

import pandas as pd
import pvlib
import pytest
from geometry.sun.projects import kiosk, write_epw
from harness import run, run_json, write_project

DAYS = {"start": "2021-06-01", "end": "2021-06-20"}


def study(folder, weather):
    return run_json("sun", kiosk(folder), "--weather", weather)


@pytest.mark.parametrize("gap", ["0", "9999"])
@pytest.mark.parametrize("light", [200, 600, 950])
def test_global_radiation_alone_is_split_as_pvlib_splits_it(tmp_path, light, gap):
    answer = study(tmp_path, write_epw(tmp_path / "w.epw", f"{light},{gap},{gap}", **DAYS))
    times = pd.date_range(DAYS["start"] + " 11:30", periods=20, tz="UTC")
    parts = (
        pvlib.irradiance.erbs(light, pvlib.solarposition.get_solarposition(times, 50.8, 6).zenith, times).sum() / 1000
    )
    sums = answer["weather"]["direct_normal_kwh_m2"], answer["weather"]["diffuse_horizontal_kwh_m2"]
    assert sums == pytest.approx((parts.dni, parts.dhi), rel=0.01, abs=0.01)
    assert any("Erbs" in warning for warning in answer["warnings"])


@pytest.mark.parametrize(("zone", "words"), [(0, "0.9 hours after"), (1, None), (2, "1.1 hours before")])
def test_light_that_is_centred_an_hour_from_noon_is_warned_of(tmp_path, zone, words):
    warnings = study(tmp_path, write_epw(tmp_path / "w.epw", place=f"50.8,6.0,{zone}", **DAYS))["warnings"]
    assert [words in warning for warning in warnings if "solar noon" in warning] == [True] * bool(words)


@pytest.mark.parametrize(
    ("noon", "words"), [("700,600,0", "no diffuse"), ("500,200,700", "more diffuse"), ("0.7,0.6,0.2", "Wh/m2")]
)
def test_columns_that_make_no_sense_are_warned_of(tmp_path, noon, words):
    assert words in " ".join(study(tmp_path, write_epw(tmp_path / "w.epw", noon, **DAYS))["warnings"])


def test_the_one_weather_file_in_a_zip_is_read(tmp_path):
    weather = write_epw(tmp_path / "w.epw", **DAYS)
    with zipfile.ZipFile(tmp_path / "site.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(weather, "site/w.epw")
        archive.writestr("__MACOSX/site/._w.epw", "")
        archive.writestr("site/w.stat", "")
    assert study(tmp_path, tmp_path / "site.zip") == study(tmp_path, weather)
    with zipfile.ZipFile(tmp_path / "site.zip", "a") as archive:
        archive.write(weather, "2050.EPW")
    assert "2 .epw files" in run("sun", kiosk(tmp_path), "--weather", tmp_path / "site.zip", expect=2).stderr


@pytest.mark.parametrize(
    ("more", "share"),
    [("", 0.6), ("[[facade]]\npath = [[10, -4], [-5, -4]]\nrows = 1\nbase = 4\n", 0)],
    ids=["free", "with rooms"],
)
def test_light_passes_an_opening_in_a_wall_that_has_no_rooms_behind_it(tmp_path, more, share):
    walls = "[[facade]]\npath = [[0, 0], [5, 0]]\nrows = 1\n"
    walls += "[[facade]]\npath = [[-5, -8], [10, -8]]\nrows = 3\nopenings = [[2, 0, 8, 4]]\n"
    answer = run_json("sun", write_project(tmp_path, walls + more), "--direction", "180,10")
    assert answer["facades"][0]["sunlit_without_slats"] == pytest.approx(share, abs=1e-6)
