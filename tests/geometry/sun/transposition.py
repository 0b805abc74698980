"""What pvlib finds on a free wall."""

import pvlib


def free_wall(weather, latitude, longitude, azimuth, albedo=0.2):
    """Each hour's kWh/m2 under an isotropic sky. `weather` has ghi, dni and dhi for the middles of its hours."""
    sun = pvlib.solarposition.spa_python(weather.index, latitude, longitude)
    light = [weather[name] for name in ("dni", "ghi", "dhi")]
    wall = pvlib.irradiance.get_total_irradiance(
        90, azimuth, sun["apparent_zenith"], sun["azimuth"], *light, albedo=albedo, model="isotropic"
    )
    return wall / 1000
