#include "plugin/documents/report/sun_json.hpp"

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <span>
#include <utility>

#include "plugin/documents/report/sun_words.hpp"
#include "slatwright/base.hpp"

namespace slatwright::report {
namespace {

using Json = nlohmann::ordered_json;

/// Named by their months, which holds in both hemispheres.
constexpr std::array<const char*, 4> seasons{"dec_jan_feb", "mar_apr_may", "jun_jul_aug", "sep_oct_nov"};

double to_3_places(double value) { return rounded(value, 1e3); }
double share(double value) { return rounded(value, 1e6); }

std::string text_of(const Json& object) { return object.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"; }

Json json_of(const Irradiation& irradiation) {
    Json object;
    for (const auto& [name, part] : irradiation_parts) object[name] = to_3_places(part(irradiation));
    return object;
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
enum class Detail { year, months, also_month_totals };

Json json_of(const Exposure& exposure, Detail detail) {
    Json object{{"sun_hours", rounded(exposure.sun_hours, 10)}, {"year", json_of(exposure.year())}};
    if (detail == Detail::year) return object;
    object["seasons"] = seasons_of(exposure);
    for (const Irradiation& month : exposure.months) object["months"].push_back(json_of(month));
    if (detail == Detail::months) return object;
    for (const Irradiation& month : exposure.months) object["month_totals"].push_back(to_3_places(month.total()));
    return object;
}

Json with_exposures(Json object, const Exposures& exposures, Detail detail) {
    for (const auto& [name, exposure] : sun_settings) {
        object[std::string(name) + "_kwh_m2"] = to_3_places((exposures.*exposure).year().total());
    }
    object["sun_hours"] = rounded(exposures.shaded.sun_hours, 10);
    for (const auto& [name, exposure] : sun_settings) object[name] = json_of(exposures.*exposure, detail);
    return object;
}

/// NaN becomes null.
double to_4_places(double value) { return rounded(value, 1e4); }

Json factors_of(const Exposure& shaded, const Exposure& bare) {
    Json object;
    for (const Period& period : periods) {
        const ShadingFactor factor = shading_factor(shaded, bare, period);
        Json& parts = period.months > 1 ? object[std::string(period.name)] : object["months"].emplace_back();
        for (const auto& [name, part] : factor_parts) parts[name] = to_4_places(factor.*part);
    }
    return object;
}

Json list_of(std::span<const float> shares) {
    Json list = Json::array();
    for (const float each : shares) list.push_back(to_4_places(each));
    return list;
}

Json with_shading(Json object, const Exposures& exposures, const ByDirection& shares) {
    object["geometric_shading_factor"] = factors_of(exposures.shaded, exposures.without_slats);
    object["geometric_shading_factor_with_surroundings"] = factors_of(exposures.shaded, exposures.unshaded);
    for (const auto& altitude : shares.transmittance) object["transmittance"].push_back(list_of(altitude));
    for (const auto& altitude : shares.sunlit) object["sunlit_by_direction"].push_back(list_of(altitude));
    object["view_out"] = list_of(shares.open);
    return object;
}

Json json_of(const FacadeSun& facade) {
    Json object = with_exposures({{"name", facade.name}, {"area_m2", to_3_places(facade.area)}}, facade.exposures,
                                 Detail::months);
    object = with_shading(std::move(object), facade.exposures, facade.by_direction);
    Json& rows = object["rows"] = Json::array();
    for (const RowSun& row : facade.rows)
        rows.push_back(with_exposures({{"row", row.row}}, row.exposures, Detail::year));
    Json& windows = object["windows"] = Json::array();
    for (const WindowSun& window : facade.windows) {
        windows.push_back(
            with_shading(with_exposures({{"name", window.name}}, window.exposures, Detail::also_month_totals),
                         window.exposures, window.by_direction));
    }
    return object;
}

/// What the tables by direction are for, in degrees.
Json table_angles() {
    Json angles;
    for (std::size_t i = 0; i < ByDirection::altitudes; ++i) angles["altitudes"].push_back(i * ByDirection::sun_step);
    for (std::size_t i = 0; i < ByDirection::azimuths; ++i) angles["azimuths"].push_back(i * ByDirection::sun_step);
    for (std::size_t i = 0; i < ByDirection::views; ++i) angles["views"].push_back(ByDirection::view_angle(i));
    return angles;
}

Json reflectances_of(const SunStudy& study) {
    Json object{{"slats", Json::object()}, {"supports", nullptr}};
    for (const auto& [name, reflectance] : study.reflectances) object["slats"][name] = reflectance;
    if (study.support_reflectance) object["supports"] = *study.support_reflectance;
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
                         {"reflectance", reflectances_of(study)},
                         {"host_casts_shadows", study.has_host},
                         {"angles", table_angles()},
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
