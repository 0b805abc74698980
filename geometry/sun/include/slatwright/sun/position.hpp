#pragma once

#include "slatwright/layout/site.hpp"

namespace slatwright {

/// Degrees.
struct SkyDirection {
    double azimuth = 0;   ///< Clockwise from true north, from 0 up to 360.
    double altitude = 0;  ///< Above the horizon, -90 to 90.
};

[[nodiscard]] constexpr bool is_up(SkyDirection sun) { return sun.altitude >= 0; }

/// A day of the Gregorian calendar.
struct Date {
    int year = 2025;
    int month = 1;  ///< 1 to 12.
    int day = 1;    ///< From 1.
    bool operator==(const Date&) const = default;
};

/// Where the middle of the sun stands, without refraction, `utc_hours` after `date` began at Greenwich. The hours
/// may be negative or above 24. Good for the years 1900 to 2100.
[[nodiscard]] SkyDirection sun_position(Location location, Date date, double utc_hours);

/// `sun` as it is seen through air at 1013.25 hPa and 12 C. A sun that has set is left where it is.
[[nodiscard]] SkyDirection refracted(SkyDirection sun);

/// The unit vector towards `sun` in a project whose true north is `north` degrees clockwise from +Y.
[[nodiscard]] Point3 towards(SkyDirection sun, double north);

/// Hours ahead of UTC: the site's own time zone, or else the whole hour nearest to its longitude, or else 0.
[[nodiscard]] double time_zone_of(const Site& site);

}  // namespace slatwright
