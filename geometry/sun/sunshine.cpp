#include <erfa.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "geometry/sun/calendar.hpp"
#include "slatwright/base.hpp"
#include "slatwright/sun.hpp"

namespace slatwright {
namespace {

using namespace sunlight;

constexpr double earth_radius_km = 6371;
/// Weather from further away than this is called foreign to the site.
constexpr double nearby_km = 100;
/// W/m2 above the atmosphere when the earth is nearest to the sun.
constexpr double strongest_beam = 1415;

double distance_km(Location a, Location b) {
    return earth_radius_km *
           eraSeps(radians(a.longitude), radians(a.latitude), radians(b.longitude), radians(b.latitude));
}

/// The time zone that keeps the weather's noon at the site's noon: its own, unless it is from other longitudes.
double clock_at(Location site, const Weather& weather) {
    const double east = std::remainder(site.longitude - weather.location.longitude, 360);
    return weather.time_zone + static_cast<double>(std::lround(east / 15));
}

WeatherSummary summary_of(const Weather& weather) {
    WeatherSummary summary{weather.source, weather.clear_sky, static_cast<int>(weather.hours.size())};
    int hours_of_common_days = 0;
    for (const WeatherHour& hour : weather.hours) {
        hours_of_common_days += is_leap_day(hour.date) ? 0 : 1;
        summary.missing_hours += hour.missing ? 1 : 0;
        summary.global_horizontal_kwh_m2 += hour.global_horizontal / 1000;
        summary.direct_normal_kwh_m2 += hour.direct_normal / 1000;
        summary.diffuse_horizontal_kwh_m2 += hour.diffuse_horizontal / 1000;
    }
    summary.whole_year = hours_of_common_days == hours_in_common_year;
    if (!weather.hours.empty()) {
        summary.period = fmt::format("{} to {}", day_and_month(weather.hours.front().date),
                                     day_and_month(weather.hours.back().date));
    }
    return summary;
}

/// For an hour in whose middle the sun is at the altitude `middle`, below the horizon.
std::optional<SkyDirection> low_sun(const Sunshine& sunshine, const WeatherHour& hour, double middle) {
    const auto sun_after = [&](double part) {
        return sun_as_seen(sunshine.location, sunshine.time_zone, hour.date, hour.hour + part);
    };
    for (const double end : {0.0, 1.0}) {
        const double altitude = sun_after(end).altitude;
        if (altitude <= 0) continue;
        const double on_horizon = std::lerp(end, 0.5, altitude / (altitude - middle));
        const SkyDirection sun = sun_after((end + on_horizon) / 2);
        return SkyDirection{sun.azimuth, std::max(sun.altitude, 0.0)};
    }
    return std::nullopt;
}

void add_gaps(const WeatherSummary& summary, Warnings& caveats) {
    if (summary.clear_sky) {
        caveats.push_back(fmt::format(
            "No weather file was given, so the figures are for {} all year. For real weather, name an EPW file as "
            "weather in [site], or with --weather.",
            summary.source));
    }
    if (!summary.whole_year) {
        caveats.push_back(fmt::format("{} covers only part of a year: {} from {}. The sums are for those hours alone.",
                                      summary.source, counted(summary.hours, "hour"), summary.period));
    }
    if (summary.missing_hours > 0) {
        caveats.push_back(fmt::format(
            "{} has missing radiation values in {}. They are left out, so the sums are too low by what fell then.",
            summary.source, counted(summary.missing_hours, "hour")));
    }
}

void add_distance(const Sunshine& sunshine, const Weather& weather, Warnings& caveats) {
    const double distance = distance_km(sunshine.location, weather.location);
    if (distance <= nearby_km) return;
    std::string caveat = fmt::format(
        "{} is from latitude {:.2f}, longitude {:.2f}, which is {} km away from the site at {:.2f}, {:.2f}. Check "
        "both, or use a file from nearer by.",
        weather.source, weather.location.latitude, weather.location.longitude, grouped(std::llround(distance)),
        sunshine.location.latitude, sunshine.location.longitude);
    if (sunshine.time_zone != weather.time_zone) {
        caveat += fmt::format(" Its hours are read as UTC{:+g}, to keep its noon at the site's.", sunshine.time_zone);
    }
    caveats.push_back(std::move(caveat));
}

void add_impossible_beams(const Sunshine& sunshine, Warnings& caveats) {
    double at_night = 0;
    int too_strong = 0;
    for (std::size_t i = 0; i < sunshine.hours.size(); ++i) {
        const bool is_night = !is_up(sunshine.suns[i]) && !sunshine.low_suns.contains(i);
        if (is_night) at_night += sunshine.hours[i].direct_normal / 1000;
        if (sunshine.hours[i].direct_normal > strongest_beam) ++too_strong;
    }
    const WeatherSummary& summary = sunshine.summary;
    if (at_night > 0.005 * summary.direct_normal_kwh_m2) {
        caveats.push_back(fmt::format(
            "{} has {:.1f} kWh/m2 of direct sun, {:.1f} % of all, in hours when the sun is below the horizon. That is "
            "left out. Check the file's time zone and the site's position.",
            summary.source, at_night, 100 * at_night / summary.direct_normal_kwh_m2));
    }
    if (too_strong > 0) {
        caveats.push_back(
            fmt::format("{} has more direct sun than reaches the earth in {}. The values are used as given.",
                        summary.source, counted(too_strong, "hour")));
    }
}

/// The diffuse share of global radiation at a clearness index, after Erbs, Klein and Duffie (1982).
double diffuse_share(double clearness) {
    if (clearness <= 0.22) return 1 - 0.09 * clearness;
    if (clearness > 0.8) return 0.165;
    return 0.9511 + clearness * (-0.1604 + clearness * (4.388 + clearness * (-16.638 + clearness * 12.336)));
}

/// Splits an hour that has global radiation alone. Returns whether it is one.
bool split_global(WeatherHour& hour, SkyDirection sun) {
    constexpr double dim = 10;          // Wh/m2. Less is within the rounding of a file.
    constexpr double low_sine = 0.065;  // Of an altitude below which a beam cannot be told from its level share.
    const double global = hour.global_horizontal;
    if (global <= dim || hour.direct_normal > 0 || hour.diffuse_horizontal > 0) return false;
    const double sine = std::sin(radians(sun.altitude));
    const double above_air = 1366.1 * (1 + 0.033 * std::cos(radians(360. * day_of_leap_year(hour.date) / 366)));
    hour.diffuse_horizontal = sine < low_sine ? global : global * diffuse_share(global / (above_air * sine));
    hour.direct_normal = (global - hour.diffuse_horizontal) / std::max(sine, low_sine);
    hour.missing = false;
    return true;
}

void add_split(const std::string& source, std::size_t hours, Warnings& caveats) {
    if (hours == 0) return;
    caveats.push_back(fmt::format(
        "{} has only global radiation in {}. It was split into direct and diffuse by the model of Erbs (1982), "
        "so the figures for each facade are estimates.",
        source, counted(hours, "hour")));
}

/// A file may also have zeros for one whole column.
void add_empty_column(const WeatherSummary& summary, Warnings& caveats) {
    const std::array sums{std::pair{summary.global_horizontal_kwh_m2, "global"},
                          std::pair{summary.direct_normal_kwh_m2, "direct"},
                          std::pair{summary.diffuse_horizontal_kwh_m2, "diffuse"}};
    const auto [least, most] = std::ranges::minmax(sums);
    const bool is_overcast = summary.direct_normal_kwh_m2 == 0 &&
                             summary.global_horizontal_kwh_m2 < 1.2 * summary.diffuse_horizontal_kwh_m2 &&
                             summary.global_horizontal_kwh_m2 > 0;
    if (least.first > 0 || most.first == 0 || is_overcast || summary.missing_hours > 0) return;
    caveats.push_back(fmt::format("{} has no {} radiation at all, so the sums are too low by that part.",
                                  summary.source, least.second));
}

void add_odd_sums(const Sunshine& sunshine, Warnings& caveats) {
    const WeatherSummary& summary = sunshine.summary;
    if (summary.global_horizontal_kwh_m2 <= 0 || summary.missing_hours > 0) return;
    if (summary.diffuse_horizontal_kwh_m2 > 1.1 * summary.global_horizontal_kwh_m2) {
        caveats.push_back(summary.source +
                          " has more diffuse than global radiation. Check the order of its fields 14 to 16.");
    }
    if (std::ranges::max(sunshine.hours, {}, &WeatherHour::global_horizontal).global_horizontal < 5) {
        caveats.push_back(summary.source + " has next to no light. Check that its radiation is in Wh/m2.");
    }
}

/// Clouds move the middle of the light by some minutes. A wrong time zone or summer time moves it by an hour.
void add_wrong_clock(const Sunshine& sunshine, Warnings& caveats) {
    const double latitude = radians(sunshine.location.latitude);
    Point2 light;  // Towards the sun in the equator's plane: x at noon, y at six in the evening.
    double total = 0;
    for (std::size_t i = 0; i < sunshine.hours.size(); ++i) {
        const Point3 sun = towards(sunshine.suns[i], 0);
        const double global = sunshine.hours[i].global_horizontal;
        light = light + global * Point2{sun.z * std::cos(latitude) - sun.y * std::sin(latitude), -sun.x};
        total += global;
    }
    const double late = angle_of(light) / 15;
    if (length(light) <= 0.2 * total || std::abs(late) < 0.6) return;
    caveats.push_back(fmt::format(
        "The light of {} is centred {:.1f} hours {} solar noon, so east and west facades get the wrong shares. Check "
        "its time zone, UTC{:+g}, and that its hours are standard time and end at their number.",
        sunshine.summary.source, std::abs(late), late > 0 ? "after" : "before", sunshine.time_zone));
}

}  // namespace

SkyDirection sun_as_seen(Location location, double time_zone, Date date, double hours) {
    return refracted(sun_position(location, date, hours - time_zone));
}

Sunshine sunshine_at(const Site& site, Weather weather) {
    Sunshine sunshine{site.location.value_or(weather.location)};
    sunshine.time_zone = clock_at(sunshine.location, weather);
    std::size_t split = 0;
    for (WeatherHour& hour : weather.hours) {
        const SkyDirection sun = sun_as_seen(sunshine.location, sunshine.time_zone, hour.date, hour.hour + 0.5);
        if (split_global(hour, sun)) ++split;
        if (!is_up(sun) && hour.direct_normal > 0) {
            if (const auto low = low_sun(sunshine, hour, sun.altitude)) sunshine.low_suns[sunshine.suns.size()] = *low;
        }
        sunshine.suns.push_back(sun);
    }
    sunshine.summary = summary_of(weather);
    sunshine.hours = std::move(weather.hours);
    add_gaps(sunshine.summary, sunshine.caveats);
    add_split(sunshine.summary.source, split, sunshine.caveats);
    add_empty_column(sunshine.summary, sunshine.caveats);
    add_odd_sums(sunshine, sunshine.caveats);
    add_wrong_clock(sunshine, sunshine.caveats);
    add_distance(sunshine, weather, sunshine.caveats);
    add_impossible_beams(sunshine, sunshine.caveats);
    return sunshine;
}

}  // namespace slatwright
