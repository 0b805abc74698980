#include <algorithm>
#include <cmath>

#include "geometry/sun/atmosphere.hpp"
#include "slatwright/sun.hpp"

namespace slatwright {
namespace {

constexpr double linke_turbidity = 3;

void add_sunshine(WeatherHour& hour, double altitude, double beam, double elevation) {
    const double sine = std::sin(radians(altitude));
    const double mass = sunlight::air_mass(altitude, elevation);
    const double air = std::exp(-elevation / 8000);
    const double haze = std::exp(-elevation / 1250);
    const double extinction = (3.92e-5 * elevation + 0.0387) * mass * (air + haze * (linke_turbidity - 1));
    hour.global_horizontal = (5.09e-5 * elevation + 0.868) * beam * sine * std::exp(-extinction);

    const double direct = (0.664 + 0.163 / air) * beam * std::exp(-0.09 * mass * (linke_turbidity - 1));
    const double least_diffuse_share = (0.1 - 0.2 * std::exp(-linke_turbidity)) / (0.1 + 0.882 / air);
    hour.direct_normal = std::min(direct, (1 - least_diffuse_share) * hour.global_horizontal / sine);
    hour.diffuse_horizontal = hour.global_horizontal - hour.direct_normal * sine;
}

}  // namespace

Weather clear_sky(Location location, double time_zone, double elevation) {
    const double on_land = std::clamp(elevation, -500.0, 9000.0);
    Weather weather{"a clear sky (Ineichen and Perez, Linke turbidity 3)", true, location, time_zone};
    int day = 0;
    for (const Date date : days_of_year(false)) {
        const double beam = sunlight::beam_in_space(++day);
        for (int hour = 0; hour < 24; ++hour) {
            WeatherHour& added = weather.hours.emplace_back(WeatherHour{date, hour});
            const double altitude = sun_as_seen(location, time_zone, date, hour + 0.5).altitude;
            if (altitude > 0) add_sunshine(added, altitude, beam, on_land);
        }
    }
    return weather;
}

}  // namespace slatwright
