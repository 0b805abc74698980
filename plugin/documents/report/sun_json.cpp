#include "plugin/documents/report/sun_json.hpp"

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "slatwright/base.hpp"

namespace slatwright::report {
namespace {

using Json = nlohmann::ordered_json;

struct Setting {
    const char* name;
    Exposure Exposures::* exposure;
};

constexpr std::array<Setting, 3> settings{
    {{"unshaded", &Exposures::unshaded}, {"without_slats", &Exposures::without_slats}, {"shaded", &Exposures::shaded}}};

/// Named by their months, which holds in both hemispheres.
constexpr std::array<const char*, 4> seasons{"dec_jan_feb", "mar_apr_may", "jun_jul_aug", "sep_oct_nov"};

double to_3_places(double value) { return rounded(value, 1e3); }
double share(double value) { return rounded(value, 1e6); }

std::string text_of(const Json& object) { return object.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"; }

Json json_of(const Irradiation& irradiation) {
    return {{"total", to_3_places(irradiation.total())},
            {"direct", to_3_places(irradiation.direct)},
            {"diffuse", to_3_places(irradiation.diffuse)},
            {"reflected", to_3_places(irradiation.reflected)}};
}

Json seasons_of(const Exposure& exposure) {
    Json object;
    for (std::size_t i = 0; i < seasons.size(); ++i) {
        const auto& months = exposure.months;
        object[seasons[i]] = json_of(months[(3 * i + 11) % 12] + months[3 * i] + months[3 * i + 1]);
    }
    return object;
}

/// Rows are many, and get the year alone.
enum class Detail { year, month_totals, months };

Json json_of(const Exposure& exposure, Detail detail) {
    Json object{{"sun_hours", rounded(exposure.sun_hours, 10)}, {"year", json_of(exposure.year())}};
    if (detail == Detail::months) {
        object["seasons"] = seasons_of(exposure);
        for (const Irradiation& month : exposure.months) object["months"].push_back(json_of(month));
    } else if (detail == Detail::month_totals) {
        for (const Irradiation& month : exposure.months) object["month_totals"].push_back(to_3_places(month.total()));
    }
    return object;
}

Json with_exposures(Json object, const Exposures& exposures, Detail detail) {
    for (const auto& [name, exposure] : settings) {
        object[std::string(name) + "_kwh_m2"] = to_3_places((exposures.*exposure).year().total());
    }
    object["sun_hours"] = rounded(exposures.shaded.sun_hours, 10);
    for (const auto& [name, exposure] : settings) object[name] = json_of(exposures.*exposure, detail);
    return object;
}

Json json_of(const FacadeSun& facade) {
    Json object = with_exposures({{"name", facade.name}, {"area_m2", to_3_places(facade.area)}}, facade.exposures,
                                 Detail::months);
    Json& rows = object["rows"] = Json::array();
    for (const RowSun& row : facade.rows)
        rows.push_back(with_exposures({{"row", row.row}}, row.exposures, Detail::year));
    Json& windows = object["windows"] = Json::array();
    for (const WindowSun& window : facade.windows) {
        windows.push_back(with_exposures({{"name", window.name}}, window.exposures, Detail::month_totals));
    }
    return object;
}

Json json_of(const WeatherSummary& weather) {
    return {{"source", weather.source},
            {"clear_sky", weather.clear_sky},
            {"hours", weather.hours},
            {"whole_year", weather.whole_year},
            {"period", weather.period},
            {"missing_hours", weather.missing_hours},
            {"global_horizontal_kwh_m2", to_3_places(weather.global_horizontal_kwh_m2)},
            {"direct_normal_kwh_m2", to_3_places(weather.direct_normal_kwh_m2)},
            {"diffuse_horizontal_kwh_m2", to_3_places(weather.diffuse_horizontal_kwh_m2)}};
}

Json site_of(Location location, double time_zone) {
    return {{"latitude", location.latitude}, {"longitude", location.longitude}, {"time_zone", time_zone}};
}

Json with_sunlit(Json object, const Sunlit& sunlit) {
    object["sunlit"] = share(sunlit.shaded);
    object["sunlit_without_slats"] = share(sunlit.without_slats);
    return object;
}

Json json_of(const FacadeSunlit& facade) {
    Json object = with_sunlit({{"name", facade.name}}, facade.sunlit);
    Json& rows = object["rows"] = Json::array();
    for (const RowSunlit& row : facade.rows) rows.push_back(with_sunlit({{"row", row.row}}, row.sunlit));
    Json& windows = object["windows"] = Json::array();
    for (const auto& window : facade.windows) windows.push_back(with_sunlit({{"name", window.name}}, window.sunlit));
    return object;
}

template <class Facades>
std::string with_facades(Json object, const Facades& facades) {
    Json& list = object["facades"] = Json::array();
    for (const auto& facade : facades) list.push_back(json_of(facade));
    return text_of(object);
}

}  // namespace

std::string sun_json(const SunStudy& study) {
    return with_facades({{"site", site_of(study.location, study.time_zone)},
                         {"albedo", study.albedo},
                         {"sky_model", study.sky_model},
                         {"weather", json_of(study.weather)},
                         {"caveats", study.caveats}},
                        study.facades);
}

std::string sun_json(const Screen& screen, const Sunshine& sunshine, const SunlitTable& hourly) {
    Json facades = Json::array();
    std::size_t surface = 0;
    const auto next_surface = [&](const std::string& name) {
        return Json{{"name", name}, {"sun_hours", rounded(hourly.sum(surface++), 10)}};
    };
    for (const Facade& facade : screen.facades) {
        Json object = next_surface(facade.name);
        Json& windows = object["windows"] = Json::array();
        for (const Window& window : facade.windows) windows.push_back(next_surface(window.name));
        facades.push_back(std::move(object));
    }
    return text_of({{"site", site_of(sunshine.location, sunshine.time_zone)},
                    {"hours", sunshine.summary.hours},
                    {"period", sunshine.summary.period},
                    {"facades", std::move(facades)}});
}

std::string sun_json(SkyDirection sun, const std::vector<FacadeSunlit>& facades) {
    return with_facades({{"azimuth", sun.azimuth}, {"altitude", sun.altitude}}, facades);
}

}  // namespace slatwright::report
