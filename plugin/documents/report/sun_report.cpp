#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "plugin/documents/report/sun_json.hpp"
#include "plugin/documents/report/sun_words.hpp"
#include "slatwright/base.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

using namespace report;

using Line = std::vector<std::string>;

/// A window stands under its facade.
std::string indented(const std::string& name) { return "  " + name; }

std::string place_of(Location location) {
    return fmt::format("{:.3f} {}, {:.3f} {}", std::abs(location.latitude), location.latitude < 0 ? 'S' : 'N',
                       std::abs(location.longitude), location.longitude < 0 ? 'W' : 'E');
}

Line line_of(const std::string& name, const Exposures& exposures) {
    const double without_slats = exposures.without_slats.year().total();
    const Irradiation shaded = exposures.shaded.year();
    const auto energy = [](double kwh_m2) { return fmt::format("{:.1f}", kwh_m2); };
    return {name,
            energy(exposures.unshaded.year().total()),
            energy(without_slats),
            energy(shaded.total()),
            without_slats > 0 ? fmt::format("{:.1f} %", rounded(100 * (1 - shaded.total() / without_slats), 10)) : "-",
            energy(shaded.direct),
            energy(shaded.diffuse),
            energy(shaded.reflected),
            grouped_whole(exposures.shaded.sun_hours)};
}

Line line_of(const std::string& name, const Sunlit& sunlit) {
    return {name, percent(sunlit.shaded), percent(sunlit.without_slats)};
}

}  // namespace

std::string report::sun_model_in_words(const SunStudy& study) {
    const auto in_percent = [](double share) { return fmt::format("{:g} %", rounded(100 * share, 10)); };
    std::vector<std::string> slats;
    slats.reserve(study.reflectances.size());
    for (const auto& [name, share] : study.reflectances)
        slats.push_back(fmt::format("{} ({})", in_percent(share), name));
    const auto is_like_first = [&](const auto& type) { return type.second == study.reflectances.front().second; };
    if (!slats.empty() && std::ranges::all_of(study.reflectances, is_like_first))
        slats = {in_percent(study.reflectances.front().second)};
    return fmt::format("The sky is {}. The ground reflects {}{}, and the slats {}.{}",
                       study.sky_model == "perez" ? "that of Perez (1990)" : study.sky_model, in_percent(study.albedo),
                       study.support_reflectance ? ", the supports " + in_percent(*study.support_reflectance) : "",
                       fmt::join(slats, ", "), study.has_host ? " The imported building casts its own shadows." : "");
}

SunReport sun_report(const SunStudy& study) {
    std::vector<Line> lines{{"facade", "unshaded", "without slats", "with slats", "slats take", "direct", "diffuse",
                             "reflected", "sun hours"}};
    for (const FacadeSun& facade : study.facades) {
        lines.push_back(line_of(facade.name, facade.exposures));
        for (const WindowSun& window : facade.windows)
            lines.push_back(line_of(indented(window.name), window.exposures));
    }
    const WeatherSummary& weather = study.weather;
    return {
        sun_json(study),
        fmt::format("Irradiation in kWh/m2 at {}, {}{}\nWeather: {}\n{}\n\n{}\n"
                    "Unshaded is the wall standing free. Without slats, it stands among the buildings and neighbours."
                    "\nThe last four columns are with slats. Reflected light is from the ground and the slats.\n",
                    place_of(study.location), weather.period, weather.whole_year ? "" : " (part of a year)",
                    weather.source, sun_model_in_words(study), text_table(lines, "lrrrrrrrr"))};
}

SunReport sun_report(const Screen& screen, const Sunshine& sunshine, const SunlitTable& hourly) {
    std::vector<Line> lines{{"facade", "sun hours"}};
    std::size_t surface = 0;
    for (const Facade& facade : screen.facades) {
        lines.push_back({facade.name, grouped_whole(hourly.sum(surface++))});
        for (const Window& window : facade.windows)
            lines.push_back({indented(window.name), grouped_whole(hourly.sum(surface++))});
    }
    return {sun_json(screen, sunshine, hourly),
            fmt::format("Direct sun behind the slats at {}, {}\n\n{}", place_of(sunshine.location),
                        sunshine.summary.period, text_table(lines, "lr"))};
}

SunReport sun_report(SkyDirection sun, const std::vector<FacadeSunlit>& facades) {
    std::vector<Line> lines{{"facade", "sunlit", "without slats"}};
    for (const FacadeSunlit& facade : facades) {
        lines.push_back(line_of(facade.name, facade.sunlit));
        for (const WindowSunlit& window : facade.windows)
            lines.push_back(line_of(indented(window.name), window.sunlit));
    }
    return {sun_json(sun, facades), fmt::format("Sun at azimuth {:g} and altitude {:g} degrees\n\n{}", sun.azimuth,
                                                sun.altitude, text_table(lines, "lrr"))};
}

}  // namespace slatwright
