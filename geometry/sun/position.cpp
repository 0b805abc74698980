#include <erfa.h>
#include <erfam.h>

#include <array>
#include <cmath>
#include <limits>

#include "geometry/sun/calendar.hpp"
#include "slatwright/sun.hpp"

namespace slatwright {
namespace {

using namespace sunlight;

constexpr double julian_day_of_1970 = 2440587.5;
/// Terrestrial time less universal time, in days. A minute's error here moves the sun by 0.0007 degrees.
constexpr double clock_difference = 69.0 / ERFA_DAYSEC;
/// Degrees by which the sun on the horizon stands lower from the ground than from the earth's centre.
constexpr double parallax = 8.794 / 3600;

using Vector = std::array<double, 3>;

/// The sun's apparent direction from the earth's centre as `day` begins, in the celestial intermediate system.
Vector apparent_sun(int day) {
    const double time = day + clock_difference;
    double from_sun[2][3];
    double from_barycentre[2][3];
    eraEpv00(julian_day_of_1970, time, from_sun, from_barycentre);

    double distance = 0;
    Vector geometric{};
    eraPn(from_sun[0], &distance, geometric.data());
    eraSxp(-1, geometric.data(), geometric.data());

    Vector velocity{};
    eraSxp(1 / ERFA_DC, from_barycentre[1], velocity.data());
    const double speed = eraPm(velocity.data());
    Vector apparent{};
    eraAb(geometric.data(), velocity.data(), distance, std::sqrt(1 - speed * speed), apparent.data());

    double to_intermediate[3][3];
    eraC2i00b(julian_day_of_1970, time, to_intermediate);
    eraRxp(to_intermediate, apparent.data(), apparent.data());
    return apparent;
}

/// The ephemeris is slow, and callers ask hour by hour, so the last few days are remembered.
Vector remembered_sun(int day) {
    struct Entry {
        int day = std::numeric_limits<int>::min();
        Vector sun{};
    };
    thread_local std::array<Entry, 4> entries;
    Entry& entry = entries[static_cast<unsigned>(day) % entries.size()];
    if (entry.day != day) entry = {day, apparent_sun(day)};
    return entry.sun;
}

/// The sun moves a degree a day among the stars, so a straight line between two midnights is within 0.0001 degrees.
Vector sun_among_stars(double days) {
    const int day = static_cast<int>(std::floor(days));
    Vector sun = remembered_sun(day);
    const Vector next = remembered_sun(day + 1);
    for (std::size_t i = 0; i < sun.size(); ++i) sun[i] += (days - day) * (next[i] - sun[i]);
    return sun;
}

}  // namespace

SkyDirection sun_position(Location location, Date date, double utc_hours) {
    const double days = day_number(date) + utc_hours / 24;
    double right_ascension = 0;
    double declination = 0;
    eraC2s(sun_among_stars(days).data(), &right_ascension, &declination);
    const double hour_angle = eraEra00(julian_day_of_1970, days) + radians(location.longitude) - right_ascension;
    double azimuth = 0;
    double altitude = 0;
    eraHd2ae(hour_angle, declination, radians(location.latitude), &azimuth, &altitude);
    return {degrees(azimuth), degrees(altitude) - parallax * std::cos(altitude)};
}

SkyDirection refracted(SkyDirection sun) {
    // Saemundsson's formula, which is for 1010 hPa and 10 C.
    constexpr double sunset = -0.8334;
    constexpr double air_density = (1013.25 / 1010) * (283.0 / 285);
    if (sun.altitude < sunset) return sun;
    const double minutes = 1.02 / std::tan(radians(sun.altitude + 10.3 / (sun.altitude + 5.11)));
    return {sun.azimuth, sun.altitude + air_density * minutes / 60};
}

Point3 towards(SkyDirection sun, double north) {
    const Point2 plan = direction(90 - sun.azimuth - north);
    const Point2 rise = direction(sun.altitude);
    return {plan.x * rise.x, plan.y * rise.x, rise.y};
}

double time_zone_of(const Site& site) {
    if (site.time_zone) return *site.time_zone;
    return site.location ? static_cast<double>(std::lround(site.location->longitude / 15)) : 0;
}

}  // namespace slatwright
