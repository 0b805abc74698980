"""What pvlib finds on a free wall."""

import pandas as pd
import pvlib


def read_epw(path):
    """The station, and ghi, dni and dhi for the middle of each hour, with NaN for what is missing."""
    with open(path, encoding="latin-1") as file:
        weather, station = pvlib.iotools.read_epw(file)
    weather = weather[["ghi", "dni", "dhi"]].set_index(weather.index + pd.Timedelta(minutes=30))
    return station, weather.mask(weather >= 9999).clip(lower=0)


def free_wall(weather, latitude, longitude, azimuth, albedo=0.2, sky="perez"):
    """Each hour's kWh/m2. `weather` has ghi, dni and dhi for the middles of its hours."""
    sun = pvlib.solarposition.spa_python(weather.index, latitude, longitude)
    light = [weather[name].fillna(0) for name in ("dni", "ghi", "dhi")]
    in_space = pvlib.irradiance.get_extra_radiation(weather.index)
    wall = pvlib.irradiance.get_total_irradiance(
        90, azimuth, sun["apparent_zenith"], sun["azimuth"], *light, in_space, albedo=albedo, model=sky
    )
    wall["poa_global"] = wall[["poa_direct", "poa_sky_diffuse", "poa_ground_diffuse"]].sum(axis=1)
    return wall / 1000
