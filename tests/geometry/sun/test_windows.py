"""The figures for each window, in the JSON and the workbook."""

import json

import numpy as np
import openpyxl
import pytest
from geometry.sun.projects import AACHEN, COURT, kiosk, typical_year, write_epw
from harness import run, run_json, write_project

MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
PERIODS = {"year": range(12), "apr_sep": range(3, 9), "oct_mar": [9, 10, 11, 0, 1, 2]}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("court")
    project = write_project(folder, COURT.replace('"Corner"', '"=Corner"'))
    run("sun", project, "--weather", typical_year("Chicago"), "-o", folder)
    return folder


@pytest.fixture(scope="module")
def study(folder):
    return json.loads((folder / "sun.json").read_text())


def surfaces_of(study):
    for facade in study["facades"]:
        yield from [(facade["name"], None, facade), *((facade["name"], one["name"], one) for one in facade["windows"])]


@pytest.mark.parametrize("key, bare", [("", "without_slats"), ("_with_surroundings", "unshaded")])
def test_a_shading_factor_is_the_ratio_of_its_periods_sums(study, key, bare):
    def sums(exposure, months):
        light = {part: sum(exposure["months"][month][part] for month in months) for part in exposure["year"]}
        assert light["total"] == pytest.approx(light["direct"] + light["diffuse"] + light["reflected"], abs=0.02)
        return np.array([light["total"], light["direct"], light["total"] - light["direct"] - light["from_slats"]])

    for _, _, surface in surfaces_of(study):
        factors = surface["geometric_shading_factor" + key]
        periods = [(factors[name], months) for name, months in PERIODS.items()]
        for factor, months in [*periods, (factors["months"][5], [5])]:
            with_slats, without = sums(surface["shaded"], months), sums(surface[bare], months)
            for part, shaded, whole in zip(("total", "direct", "diffuse"), with_slats, without):
                assert factor[part] == (pytest.approx(shaded / whole, abs=0.002) if whole > 0 else None)


def test_the_table_by_direction_has_what_single_suns_give(folder, study):
    angles = study["angles"]
    for up, round_ in [(0, 30), (2, 33), (5, 1), (8, 27), (4, 12)]:
        single = run_json("sun", folder, "--direction", f"{angles['azimuths'][round_]},{angles['altitudes'][up]}")
        for (_, _, surface), (_, _, seen) in zip(surfaces_of(study), surfaces_of(single)):
            assert (surface["sunlit_by_direction"][up][round_] or 0) == pytest.approx(seen["sunlit"], abs=1e-4)


def test_the_view_straight_out_is_what_the_coverage_leaves(tmp_path):
    project = kiosk(tmp_path, **AACHEN, north=33)
    project.write_text(project.read_text() + "[supports]\n")
    study, built = run_json("sun", project), run_json("build", project, "-o", tmp_path, "--formats", "none")
    straight = study["angles"]["views"].index(0)
    window = study["facades"][0]["windows"][0]
    assert window["view_out"][straight] == pytest.approx(1 - built["facades"][0]["windows"][0]["coverage"], abs=1e-4)


def test_the_workbook_holds_the_same_figures_and_names_as_text(folder, study):
    book = openpyxl.load_workbook(folder / "sun.xlsx")

    def lines(sheet, *start):
        found = [[cell or (cell if cell == 0 else None) for cell in row] for row in book[sheet].values]
        return [row[len(start) :] for row in found if tuple(row[: len(start)]) == start]

    assert lines("Shading factors", "facade", "window", "shaded by", "light") == [[*PERIODS, *MONTHS]]
    assert {cell.data_type for cell in book["View out"]["B"] if cell.value} == {"s"}
    for facade, window, surface in surfaces_of(study):
        factors = surface["geometric_shading_factor"]
        for part in ("total", "direct", "diffuse"):
            expected = [period[part] for period in [*map(factors.get, PERIODS), *factors["months"]]]
            assert lines("Shading factors", facade, window, "slats", part) == [expected]
        (year,) = lines("Irradiation", facade, window, "shaded", "total")
        assert year[0] == pytest.approx(surface["shaded_kwh_m2"], abs=0.001)
        for sheet, key in (("Transmittance", "transmittance"), ("Sunlit share", "sunlit_by_direction")):
            assert lines(sheet, facade, window) == [[10 * up, *row] for up, row in enumerate(surface[key])]
        assert lines("View out", facade, window) == [surface["view_out"]]


def test_an_even_sky_and_black_slats_give_the_figures_of_the_first_release(tmp_path):
    project = write_project(tmp_path, COURT.replace("[site]", '[site]\nsky = "isotropic"\nreflectance = 0'))
    study = run_json("sun", project, "--weather", typical_year("Chicago"))
    assert [surface["shaded_kwh_m2"] for _, _, surface in surfaces_of(study)] == [186.687, 157.519, 217.509, 201.907]


def test_a_slats_own_reflectance_comes_before_the_sites_and_supports_take_the_mean(tmp_path):
    text = COURT.replace("[site]", '[site]\nreflectance = "20 %"').replace(
        "angle = 70", "angle = 70\nreflectance = 0.8"
    )
    weather = write_epw(tmp_path / "w.epw", end="2021-01-02")
    for supports, expected in (("", 0.4), ("reflectance = 0.1", 0.1)):
        project = write_project(tmp_path, text.replace("row_gap = 0.25", "") + f"[supports]\n{supports}")
        assert run_json("sun", project, "--weather", weather)["reflectance"] == {
            "slats": {"channel": 0.2, "fin": 0.8, "wedge": 0.2},
            "supports": expected,
        }


def test_sky_light_that_the_perez_model_has_no_place_for_is_reported(tmp_path):
    weather = write_epw(tmp_path / "w.epw", noon="20,0,20", end="2021-01-10", place="78,15,1")
    assert "100.0 % of the sky's light" in run_json("sun", kiosk(tmp_path), "--weather", weather)["caveats"][-1]
    even = run_json("sun", kiosk(tmp_path, sky="isotropic"), "--weather", weather)
    assert even["facades"][0]["unshaded"]["year"]["diffuse"] == pytest.approx(0.1)
