"""The sun's position and the irradiation of a free wall, against pvlib."""

import numpy as np
import pvlib
import pytest
from geometry.sun.projects import kiosk, read_hourly, typical_year
from geometry.sun.transposition import free_wall, read_epw
from harness import run_json

SITES = {
    "Aachen": {"latitude": 50.779, "longitude": 6.063, "time_zone": 1, "north": 0},
    "Sydney": {"latitude": -33.87, "longitude": 151.21, "time_zone": 10, "north": 90},
    "Quito": {"latitude": -0.18, "longitude": -78.47, "north": -142, "elevation": 2850},
    "Delhi": {"latitude": 28.61, "longitude": 77.21, "time_zone": 5.5, "north": 17, "albedo": 0.35},
    "Svalbard": {"latitude": 78.22, "longitude": 15.65, "north": 50},
    "McMurdo": {"latitude": -77.85, "longitude": 166.67, "time_zone": 12, "north": -30, "albedo": 0.8},
}


@pytest.fixture(scope="module", params=SITES)
def year(request, tmp_path_factory):
    site, folder = SITES[request.param], tmp_path_factory.mktemp("year")
    study = run_json("sun", kiosk(folder, **site), "-o", folder)
    return site, study, read_hourly(folder)


def test_the_sun_stands_within_a_fiftieth_of_a_degree_of_the_spa(year):
    site, _, hourly = year
    spa = pvlib.solarposition.spa_python(hourly.index, site["latitude"], site["longitude"])
    altitude, their_altitude = np.radians(hourly["altitude"]), np.radians(spa["apparent_elevation"])
    turn = np.radians(hourly["azimuth"] - spa["azimuth"])
    cosine = np.sin(altitude) * np.sin(their_altitude) + np.cos(altitude) * np.cos(their_altitude) * np.cos(turn)
    assert len(hourly) == 8760
    assert np.degrees(np.arccos(cosine.clip(upper=1))).max() < 0.02


def test_each_unshaded_facade_gets_what_pvlib_finds_under_the_same_clear_sky(year):
    site, study, hourly = year
    place = pvlib.location.Location(site["latitude"], site["longitude"], altitude=site.get("elevation", 0))
    sky = place.get_clearsky(hourly.index, model="ineichen", linke_turbidity=3)
    assert study["weather"]["clear_sky"]
    assert study["weather"]["global_horizontal_kwh_m2"] == pytest.approx(sky["ghi"].sum() / 1000, rel=0.005)
    for facade, bearing in zip(study["facades"], (180, 90, 0, 270)):
        wall = free_wall(sky, site["latitude"], site["longitude"], bearing - site["north"], site.get("albedo", 0.2))
        assert facade["unshaded_kwh_m2"] == pytest.approx(wall["poa_global"].sum(), rel=0.005)
        for ours, theirs in (("direct", "direct"), ("diffuse", "sky_diffuse"), ("reflected", "ground_diffuse")):
            months = wall[f"poa_{theirs}"].groupby(wall.index.month).sum()
            found = [month[ours] for month in facade["unshaded"]["months"]]
            assert found == pytest.approx(list(months), rel=0.01, abs=0.1)


@pytest.mark.parametrize("sky", ["perez", "isotropic"])
@pytest.mark.parametrize("place", ["Golden", "Chicago", "Miami", "San.Francisco"])
def test_bare_walls_get_what_pvlib_finds_in_a_typical_year(tmp_path, place, sky):
    station, weather = read_epw(typical_year(place))
    study = run_json("sun", kiosk(tmp_path, sky=sky, reflectance=0), "--weather", typical_year(place))
    assert study["sky_model"] == sky
    for facade, bearing in zip(study["facades"], (180, 90, 0, 270)):
        wall = free_wall(weather, station["latitude"], station["longitude"], bearing, sky=sky)
        assert facade["unshaded_kwh_m2"] == pytest.approx(wall["poa_global"].sum(), rel=0.01)


def test_no_sun_stands_on_a_facade_at_night_or_from_behind(year):
    site, study, hourly = year
    for facade, bearing in zip(study["facades"], (180, 90, 0, 270)):
        faces = (np.cos(np.radians(hourly["azimuth"] + site["north"] - bearing)) > 0) & (hourly["altitude"] >= 0)
        shares = hourly[facade["name"]]
        assert shares[~faces].max() == 0
        assert shares.max() <= 1
        assert facade["unshaded"]["sun_hours"] == pytest.approx(faces.sum(), abs=1)
        assert facade["sun_hours"] == pytest.approx(shares.sum(), abs=0.1)
