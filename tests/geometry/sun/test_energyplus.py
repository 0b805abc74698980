"""The files for EnergyPlus, and what EnergyPlus makes of them."""

import json
import math
import re

import pandas as pd
import pytest
from geometry.sun.energyplus import REFLECTED, model, monthly, simulate, write_weather
from geometry.sun.projects import AACHEN, kiosk, read_hourly, write_epw
from harness import run, run_json, write_project

SCHEDULES, SLATS = "sun-energyplus.idf", "sun-energyplus-slats.idf"
CORNERS = [(3, 2), (9.25, 2), (9.25, 7), (3, 7)]
WALLS = {
    "K1": {"Office": (1, 1, 3.5, 3), "Hall": (4.2, 0.5, 5.4, 2.2)},
    "K2": {"Kitchen": (1, 1, 4, 3)},
    "K3": {"Store": (2, 1, 5, 3)},
    "K4": {"Studio": (1, 0.8, 3, 2.8)},
}
JUNE = ((6, 1), (6, 30))
TUBE = [[0.1 * math.cos(i * math.pi / 20), 0.1 * math.sin(i * math.pi / 20)] for i in range(40)]
SECTIONS = f"""
[supports]
[[slat]]
name = "tube"
profile = {TUBE}
[[slat]]
name = "angle"
profile = [[-0.1, -0.1], [0.1, -0.1], [0.1, -0.08], [-0.08, -0.08], [-0.08, 0.1], [-0.1, 0.1]]
[[slat]]
name = "sheet"
blade = [0.3, 0.002]
angle = 50
"""


class Study:
    """A box with slats all round, whose +Y points 40 degrees west of north, as a project and as a model."""

    def __init__(self, folder, walls=WALLS, steps=4, year=2021, tables=""):
        self.folder, self.steps, self.year = folder, steps, year
        text = "[coverage]\nmin = 0.1\nmax = 0.6\n[site]\nnorth = 40\n"
        text += f"[[building]]\nrows = 2\nfootprint = {json.dumps(CORNERS)}\n"
        for side, (wall, windows) in enumerate(walls.items(), 1):
            listed = ", ".join(f"{{ name = '{name}', area = {list(area)} }}" for name, area in windows.items())
            text += f"[[building.facade]]\nside = {side}\nname = '{wall}'\nwindows = [{listed}]\n"
        project = write_project(folder, text + tables)
        self.weather = write_weather(folder / "weather.epw", year)
        self.json = run_json("sun", project, "-o", folder, "--weather", self.weather, "--timesteps", steps)
        windows = [window for facade in self.json["facades"] for window in facade["windows"]]
        self.direct = [window["shaded"]["year"]["direct"] for window in windows]

    def snippet(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def simulate(self, snippet, walls=WALLS, **options):
        options = {"north_axis": 320, "steps": self.steps, "year": self.year, **options}
        path = self.folder / "model.idf"
        path.write_text(model(CORNERS, 3.4, walls, **options) + snippet, encoding="utf-8")
        return simulate(path, self.weather)

    def misfit(self, snippet, walls=WALLS, **options):
        """The largest share by which a window's direct sun in EnergyPlus differs from ours."""
        messages, results = self.simulate(snippet, walls, **options)
        assert results is not None and "** Severe" not in messages, messages
        theirs = [monthly(results, name, year=self.year).sum() for windows in walls.values() for name in windows]
        return max(abs(their / our - 1) for their, our in zip(theirs, self.direct, strict=True))


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return Study(tmp_path_factory.mktemp("box"))


@pytest.mark.parametrize("name", [SCHEDULES, SLATS])
def test_energyplus_finds_each_windows_direct_sun_with_a_snippet_as_it_is(study, name):
    assert study.misfit(study.snippet(name)) < 0.03


def test_the_comparison_would_notice_no_shading_and_an_hours_shift_in_summer(study):
    assert study.misfit("") > 0.5
    assert study.misfit(study.snippet(SCHEDULES).replace(", No;", ", Yes;")) > 0.06


def test_supports_and_other_sections_cast_their_shadows_in_a_clockwise_model(tmp_path):
    study = Study(tmp_path, steps=1, tables=SECTIONS)
    assert study.misfit(study.snippet(SLATS), clockwise=True) < 0.03


def test_the_slats_reflect_more_than_energyplus_would_assume(study):
    """The slats' default is 0.5, and that of EnergyPlus 0.2."""
    options = {"solar": "FullExteriorWithReflections", "period": JUNE, "steps": 1}
    snippets = [study.snippet(SLATS), re.sub("ShadingProperty.*", "", study.snippet(SLATS))]
    ours, assumed = (monthly(study.simulate(text, **options)[1], "Office", REFLECTED)[0] for text in snippets)
    assert ours / assumed == pytest.approx(0.5 / 0.2, rel=0.01)


def test_hourly_schedules_of_a_leap_year_serve_a_model_of_six_steps(tmp_path):
    study = Study(tmp_path, steps=1, year=2020)
    assert study.misfit(study.snippet(SCHEDULES), steps=6) < 0.03


def test_any_names_reach_their_surfaces_and_changes_are_told(tmp_path):
    def named(*names):
        left = iter(names)
        return {next(left): {next(left): area for area in windows.values()} for windows in WALLS.values()}

    kept = ["東", "x" * 130, "K4 {0}", "hall 2"]
    study = Study(tmp_path, named('Süd, "1"!', "Büro; 1", "Hall", "=1+1", "HALL", *kept), steps=1)
    walls = named('Süd_ "1"_', "Büro_ 1", "Hall", "=1+1", "HALL 3", *kept)
    assert study.misfit(study.snippet(SCHEDULES), walls) < 0.005
    assert '3 names: Süd, "1"! is Süd_ "1"_, Büro; 1 is Büro_ 1, HALL is HALL 3.' in study.json["warnings"][-1]
    assert study.snippet("sun-energyplus.csv").startswith("Surface Name,SüD_ _1__,BüRO_ 1,HALL,'=1+1,HALL 3,東,XXX")
    assert study.simulate(study.snippet(SLATS), walls, period=((6, 1), (6, 1)))[1] is not None


def test_a_second_shadow_calculation_or_an_unknown_name_stops_energyplus(study):
    snippet = study.snippet(SCHEDULES)
    messages, results = study.simulate("ShadowCalculation, PolygonClipping;\n" + snippet)
    assert results is None and "ShadowCalculation" in messages
    messages, results = study.simulate(snippet, {name.replace("K2", "East"): WALLS[name] for name in WALLS})
    assert results is None and '"K2"' in messages


def test_a_wall_without_a_schedule_gets_negative_sun_until_it_has_its_own_column(study):
    bare = study.simulate("ShadowCalculation, PolygonClipping, Periodic, 1, , , , , Yes;")[1]
    own = (study.folder / "model" / "eplusshading.csv").rename(study.folder / "own.csv")
    column = list(pd.read_csv(own, nrows=0)).index("K2") + 1
    without = re.sub("SurfaceProperty.*, K2,.*", "", study.snippet(SCHEDULES))
    assert monthly(study.simulate(without, period=JUNE)[1], "K2")[0] < 0
    mended = f"""{without}
        Schedule:File, Own, Slatwright share, own.csv, {column}, 1, 8760, Comma, No, 15, No;
        SurfaceProperty:LocalEnvironment, Own, K2, Own;"""
    assert monthly(study.simulate(mended, period=JUNE)[1], "K2")[0] == pytest.approx(monthly(bare, "K2")[5], rel=0.005)


def test_the_user_is_told_what_is_left_to_do(study):
    for text in (study.json["warnings"][-1], study.snippet(SCHEDULES)):
        assert "shades direct sun only" in text and "negative sun" in text and "Timestep of 4" in text
    assert "North Axis in Building to 320," in study.snippet(SLATS)


def test_the_csv_has_the_hourly_shares_under_surface_names_for_any_number_of_threads(tmp_path):
    project = kiosk(tmp_path, **AACHEN)
    for threads in "17":
        run("sun", project, "-o", tmp_path / threads, "--direct-only", "--energyplus", "--threads", threads)
    for name in ("sun-energyplus.csv", SCHEDULES, SLATS):
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "7" / name).read_bytes()
    schedule, hourly = pd.read_csv(tmp_path / "1" / "sun-energyplus.csv"), read_hourly(tmp_path / "1")
    assert list(schedule) == ["Surface Name", "K1", "COUNTER", "K2", "K3", "K4"]
    assert list(schedule["Surface Name"].iloc[[0, 23, -1]]) == ["01/01 01:00", "01/01 24:00", "12/31 24:00"]
    assert schedule.iloc[:, 1:].to_numpy() == pytest.approx(hourly.iloc[:, 6:].to_numpy(), abs=1.1e-4)


@pytest.mark.parametrize("start, end, days", [("2021-06-01", "2021-06-03", 365), ("2020-01-01", "2020-12-31", 366)])
def test_the_csv_has_one_row_a_step_of_the_whole_year(tmp_path, start, end, days):
    weather = write_epw(tmp_path / "w.epw", start=start, end=end)
    project = kiosk(tmp_path, **AACHEN)
    result = run("sun", project, "-o", tmp_path, "--weather", weather, "--direct-only", "--timesteps", 4)
    times = pd.read_csv(tmp_path / "sun-energyplus.csv")["Surface Name"]
    assert len(times) == times.nunique() == days * 24 * 4
    assert list(times[:2]) == ["01/01 00:15", "01/01 00:30"]
    assert "without a column" in result.stderr and "unshaded" in result.stderr
