"""Public weather files, as they come, against pvlib's reading of them."""

import pytest
from geometry.sun.projects import kiosk
from geometry.sun.transposition import free_wall, read_epw
from harness import real_data, run_json

FILES = ["DEU_Aachen_TMYx", "DEU_Aachen-Orsbach_2022_DWD", "DEU_Aachen-Orsbach_10days", "DEU_Essen_TRY2035"]


def path_of(name):
    return real_data(f"weather/{name}.epw")


@pytest.mark.parametrize("name", FILES)
def test_each_unshaded_facade_is_within_one_percent_of_pvlib(tmp_path, name):
    station, weather = read_epw(path_of(name))
    study = run_json("sun", kiosk(tmp_path, north=20), "--weather", path_of(name))
    summary = study["weather"]
    assert (summary["hours"], summary["missing_hours"]) == (len(weather), weather.isna().any(axis=1).sum())
    assert summary["whole_year"] == (len(weather) == 8760)
    sums = [summary[f"{kind}_kwh_m2"] for kind in ("global_horizontal", "direct_normal", "diffuse_horizontal")]
    assert sums == pytest.approx(list(weather.sum() / 1000), abs=0.001)
    for facade, bearing in zip(study["facades"], (160, 70, 340, 250)):
        wall = free_wall(weather, station["latitude"], station["longitude"], bearing)
        assert facade["unshaded_kwh_m2"] == pytest.approx(wall["poa_global"].sum(), rel=0.01)


def test_aachens_typical_year_has_its_known_sums_and_needs_no_warning(tmp_path):
    study = run_json("sun", kiosk(tmp_path, latitude=50.779, longitude=6.063), "--weather", path_of(FILES[0]))
    kinds = ("global_horizontal", "direct_normal", "diffuse_horizontal")
    assert [round(study["weather"][f"{kind}_kwh_m2"]) for kind in kinds] == [1120, 844, 635]
    assert study["warnings"] == []
