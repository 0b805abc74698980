#include "geometry/exchange/ifc/setting.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>

#include "geometry/map/map_system.hpp"

namespace slatwright::exchange {
namespace {

using nlohmann::json;

std::optional<double> number(const json& record, const char* key) {
    const auto found = record.find(key);
    return found != record.end() && found->is_number() ? std::optional(found->get<double>()) : std::nullopt;
}

/// Templates fill the project's name with "1", "Project Name" or "// PROJECT/NAME //".
bool is_a_name(const std::string& name) {
    return name.find_first_not_of("0123456789 .-") != std::string::npos && !name.starts_with("//") &&
           name != "Project Name" && name != "Project Number" && name != "Project" && name != "Projekt";
}

void read_levels(const json& storeys, double unit, Model& model) {
    for (const auto& storey : storeys) {
        const auto elevation = number(storey, "elevation");
        const double z = number(storey, "z").value_or(elevation.value_or(0) * unit);
        model.levels.push_back({storey.at("name"), z});
        if (elevation && !model.datum) model.datum = z - *elevation * unit;
    }
    std::ranges::stable_sort(model.levels, {}, &Level::elevation);
}

/// Degrees, minutes, seconds and millionths. Some programs put the sign on the first part alone.
std::optional<double> degrees_of_compound(const json& parts) {
    constexpr std::array per_degree{1.0, 60.0, 3600.0, 3600e6};
    if (!parts.is_array() || parts.empty() || parts.size() > per_degree.size()) return std::nullopt;
    double angle = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) angle += std::abs(parts[i].get<double>()) / per_degree[i];
    return std::ranges::any_of(parts, [](const json& part) { return part.get<double>() < 0; }) ? -angle : angle;
}

void read_location(const json& sites, double unit, Model& model) {
    for (const auto& site : sites) {
        const auto latitude = degrees_of_compound(site.at("latitude"));
        const auto longitude = degrees_of_compound(site.at("longitude"));
        if (!latitude || !longitude || (*latitude == 0 && *longitude == 0)) continue;
        if (std::abs(*latitude) > 90 || std::abs(*longitude) > 360) {
            model.skipped.push_back(
                fmt::format("The site's position: {:.4f}, {:.4f} is not on Earth.", *latitude, *longitude));
            continue;
        }
        model.site.location = Location{*latitude, std::remainder(*longitude, 360)};
        if (const auto elevation = number(site, "elevation")) {
            model.site.elevation = *elevation * unit - number(site, "z").value_or(0);
        }
        return;
    }
}

/// Degrees clockwise from +Y, by the model's context before any other.
double true_north(const json& contexts) {
    if (contexts.empty()) return 0;
    const auto found = std::ranges::find_if(contexts, [](const json& one) { return one.at("context") == "Model"; });
    const auto& direction = (found == contexts.end() ? contexts.front() : *found).at("direction");
    return degrees(std::atan2(direction.at(0).get<double>(), direction.at(1).get<double>()));
}

/// 25832 from "EPSG:25832"; 0 from a name without a code.
int epsg_code(const std::string& system) {
    const auto digits = system.find_first_of("0123456789", std::min(system.find("EPSG"), system.find("epsg")));
    int code = 0;
    if (digits != std::string::npos) std::from_chars(system.data() + digits, system.data() + system.size(), code);
    return code;
}

/// What is known of a position, or else nothing, with the reason in `skipped`.
std::optional<maps::MapPlace> known_place(const MapPosition& position, const std::string& system, Warnings& skipped) {
    try {
        if (position.epsg == 0) throw InputError("which has no EPSG code");
        return maps::place_on_map(position);
    } catch (const InputError& why) {
        skipped.push_back(fmt::format("The map position: its system is \"{}\", {}.", system, why.what()));
        return std::nullopt;
    }
}

/// A map conversion turns the model itself, so TrueNorth only repeats it and the two are never added.
void read_map(const json& map, double project_unit, Model& model) {
    const auto& conversion = map.at("conversion");
    const Point2 origin{number(conversion, "Eastings").value_or(0), number(conversion, "Northings").value_or(0)};
    const Point2 axis{number(conversion, "XAxisAbscissa").value_or(0), number(conversion, "XAxisOrdinate").value_or(0)};
    double north = degrees(std::atan2(axis.y, axis.x));
    if (origin == Point2{} && std::abs(north) < 1e-9) return;

    // Without a map unit, the scale tells it: it takes the project's unit to the map's.
    const double implied = project_unit / number(conversion, "Scale").value_or(1);
    double unit = project_unit;
    for (const double usual : {1., 0.3048, 1200. / 3937}) {
        if (std::abs(implied / usual - 1) < std::min(0.01, std::abs(implied / unit - 1))) unit = usual;
    }
    unit = number(map, "unit").value_or(unit);
    const std::string system = map.at("system");
    const MapPosition position{epsg_code(system), origin.x * unit, origin.y * unit};
    if (const auto place = known_place(position, system, model.skipped)) {
        model.site.map = position;
        north = rounded(std::remainder(north - place->convergence, 360));
    }
    if (axis != Point2{}) {
        constexpr double usual_convergence = 3.5;
        if (model.site.north != 0 && std::abs(std::remainder(model.site.north - north, 360)) > usual_convergence) {
            model.skipped.push_back(
                fmt::format("TrueNorth, {:.1f} degrees: the map conversion says {:.1f} and takes precedence.",
                            model.site.north, north));
        }
        model.site.north = north;
    }
    if (const double height = number(conversion, "OrthogonalHeight").value_or(0); height != 0) {
        model.site.elevation = height * unit;
    }
}

}  // namespace

void read_setting(const json& records, Model& model) {
    const auto all = [&](const char* kind) { return records.value(kind, json::array()); };
    double unit = 1;
    for (const auto& project : all("project")) {
        unit = project.at("unit");
        const auto names = project.at("names").get<std::vector<std::string>>();
        if (const auto name = std::ranges::find_if(names, is_a_name); name != names.end()) model.name = *name;
    }
    read_levels(all("storey"), unit, model);
    read_location(all("site"), unit, model);
    model.site.north = true_north(all("north"));
    if (const auto maps = all("map"); !maps.empty()) read_map(maps.front(), unit, model);
}

}  // namespace slatwright::exchange
