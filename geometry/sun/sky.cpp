#include "geometry/sun/sky.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "geometry/sun/atmosphere.hpp"
#include "geometry/sun/calendar.hpp"

namespace slatwright::sunlight {
namespace {

/// Neighbouring Fibonacci numbers make the most even lattice, and give each patch an azimuth and an altitude of its
/// own. `share` of a hemisphere is covered, from the horizon, and gives a free wall `light`.
std::vector<Patch> lattice(int count, int stride, double share, double light, double upwards) {
    std::vector<Patch> patches;
    for (int i = 0; i < count; ++i) {
        const double altitude = altitude_below(share * (i * stride % count + 0.5) / count);
        const Ray ray{direction(360 * (i + 0.25) / count), upwards * std::tan(altitude), std::cos(altitude)};
        patches.push_back({ray, light * std::numbers::pi / (count * ray.level)});
    }
    return patches;
}

/// For skies up to some clearness: how the circumsolar and the horizon's coefficient follow from 1, the sky's
/// brightness and the zenith angle.
struct SkyClass {
    double clearness;
    std::array<double, 3> circumsolar;
    std::array<double, 3> horizon;
};

/// Perez, Ineichen, Seals, Michalsky and Stewart (1990), Solar Energy 44, table 6: irradiance.
constexpr std::array<SkyClass, 8> sky_classes{{{1.065, {-0.008, 0.588, -0.062}, {-0.060, 0.072, -0.022}},
                                               {1.230, {0.130, 0.683, -0.151}, {-0.019, 0.066, -0.029}},
                                               {1.500, {0.330, 0.487, -0.221}, {0.055, -0.064, -0.026}},
                                               {1.950, {0.568, 0.187, -0.295}, {0.109, -0.152, -0.014}},
                                               {2.800, {0.873, -0.392, -0.362}, {0.226, -0.462, 0.001}},
                                               {4.500, {1.132, -1.237, -0.412}, {0.288, -0.823, 0.056}},
                                               {6.200, {1.060, -1.600, -0.359}, {0.264, -1.127, 0.131}},
                                               {1e300, {0.678, -0.327, -0.250}, {0.156, -1.377, 0.251}}}};

/// Moves some of an even sky's light to the sun and the horizon.
void spread_as_perez(HourLight& light, const WeatherHour& hour, double altitude) {
    const double diffuse = hour.diffuse_horizontal;
    const double zenith = radians(90 - altitude);
    const double low_sun = 1.041 * zenith * zenith * zenith;
    const double clearness = (1 + hour.direct_normal / diffuse + low_sun) / (1 + low_sun);
    const double brightness = diffuse * air_mass(altitude) / beam_in_space(day_of_leap_year(hour.date));
    const auto sky = std::find_if(sky_classes.begin(), sky_classes.end() - 1,
                                  [&](const SkyClass& each) { return clearness < each.clearness; });
    const auto coefficient = [&](const auto& terms) { return terms[0] + terms[1] * brightness + terms[2] * zenith; };
    const double circumsolar = light.sun ? std::max(0.0, coefficient(sky->circumsolar)) : 0;
    light.beam.halo = diffuse * circumsolar / std::max(std::cos(zenith), std::cos(radians(85)));
    light.glow[glow::sky] = diffuse * (1 - circumsolar);
    // No wall gets less than nothing, as it could from readings that the model was not made for.
    light.glow[glow::horizon] = std::max(diffuse * coefficient(sky->horizon), -light.glow[glow::sky] / 2);
}

}  // namespace

double share_below(double altitude) { return (2 * altitude + std::sin(2 * altitude)) / std::numbers::pi; }

double altitude_below(double share) {
    Ends range{0, std::numbers::pi / 2};
    while (range.right - range.left > 1e-12) {
        const double middle = range.at(0.5);
        (share_below(middle) < share ? range.left : range.right) = middle;
    }
    return range.at(0.5);
}

Sources::Sources(const Site& site, const Sunshine& sunshine)
    : patches{lattice(610, 377, 1, 0.5, 1), lattice(610, 377, 1, 0.5, -1)} {
    const bool is_perez = site.sky == SkyModel::perez;
    if (is_perez) patches[glow::horizon] = lattice(144, 89, share_below(band_height), 1, 1);
    for (std::size_t i = 0; i < sunshine.hours.size(); ++i) {
        const WeatherHour& hour = sunshine.hours[i];
        const SkyDirection sun = sunshine.suns[i];
        const auto low = sunshine.low_suns.find(i);
        HourLight light{static_cast<std::size_t>(hour.date.month - 1),
                        static_cast<std::size_t>(hour.hour),
                        sun_ray(low == sunshine.low_suns.end() ? sun : low->second, site),
                        {hour.direct_normal, is_up(sun) ? 1.0 : 0.0},
                        {hour.diffuse_horizontal, site.albedo * hour.global_horizontal, 0}};
        if (is_perez && !is_up(sun)) {
            twilight += std::exchange(light.glow[glow::sky], 0);
        } else if (is_perez && hour.diffuse_horizontal > 0) {
            spread_as_perez(light, hour, sun.altitude);
        }
        for (std::size_t k = 0; k < light.glow.size(); ++k) monthly[light.month][k] += light.glow[k];
        hours.push_back(light);
    }
}

}  // namespace slatwright::sunlight
