#include <fmt/core.h>

#include "geometry/map/map_system.hpp"
#include "plugin/project/project_file/quantities.hpp"
#include "plugin/project/project_file/sections.hpp"
#include "plugin/project/project_file/shapes.hpp"

namespace slatwright::project_file {
namespace {

Neighbour read_neighbour(const Value& table, std::size_t index) {
    const auto name = table.find("name");
    const auto base = table.find("base");
    return {name ? read_name(*name) : fmt::format("N{}", index + 1),
            anticlockwise(enclosed(read_footprint(table.need("footprint", "[[0, 0], [10, 0], [10, 5]]")), 0.01)),
            base ? read_length(*base, -9000, 9000) : 0, read_length(table.need("height", "12"), 0.01, 2000)};
}

/// 25832, or "EPSG:25832".
int read_epsg(const Value& value) {
    const std::string text = value.is_text() ? lower_case(value.text()) : "";
    if (text.find("epsg") == std::string::npos) return static_cast<int>(read_whole(value, 1, 999'999));
    const std::string digits = text.substr(text.find_last_not_of("0123456789") + 1);
    if (digits.empty() || digits.size() > 6) value.refuse("but it must be one code, such as 25832 or \"EPSG:25832\".");
    return std::stoi(digits);
}

void warn_if_elsewhere(const Value& easting, const maps::MapPlace& place, const Site& site, Warnings& warnings) {
    const std::string in_metres = place.metres == 1 ? "" : " They are in metres, also on a map in feet.";
    if (!place.location) {
        warnings.push_back(fmt::format(
            "{}: the easting and northing lie far outside the area of {}, so grid north is taken for true north. "
            "Check them and the code.{}",
            easting.place(), place.system, in_metres));
    } else if (site.location &&
               (std::abs(site.location->latitude - place.location->latitude) > 0.5 ||
                std::abs(std::remainder(site.location->longitude - place.location->longitude, 360)) > 1)) {
        warnings.push_back(fmt::format(
            "{}: the easting and northing lie at latitude {:.3f}, longitude {:.3f}, but the site is at {:.3f}, {:.3f}. "
            "Check both.{}",
            easting.place(), place.location->latitude, place.location->longitude, site.location->latitude,
            site.location->longitude, in_metres));
    }
}

MapPosition read_map_position(const Value& table, const Site& site, Warnings& warnings) {
    const Value code = table.need("epsg", "25832");
    const Value easting = table.need("easting", "292900");
    const MapPosition position{read_epsg(code), read_coordinate(easting),
                               read_coordinate(table.need("northing", "5629300"))};
    try {
        warn_if_elsewhere(easting, maps::place_on_map(position), site, warnings);
    } catch (const InputError& why) {
        code.refuse(fmt::format(
            "{}. Give the code of the survey's map, such as 25832; or give latitude and longitude alone.", why.what()));
    }
    return position;
}

}  // namespace

Site read_site(const Value& top, Warnings& warnings) {
    Site site;
    for (const Value& table : top.tables("neighbour"))
        site.neighbours.push_back(read_neighbour(table, site.neighbours.size()));
    const auto table = top.find("site");
    if (!table) return site;
    if (table->find("latitude") || table->find("longitude")) {
        site.location = {read_angle(table->need("latitude", "50.779"), 90),
                         read_angle(table->need("longitude", "6.063"), 180)};
    }
    if (table->find("epsg") || table->find("easting") || table->find("northing")) {
        site.map = read_map_position(*table, site, warnings);
    }
    if (const auto value = table->find("north")) site.north = read_angle(*value);
    if (const auto value = table->find("elevation")) site.elevation = read_length(*value, -500, 9000);
    if (const auto value = table->find("time_zone")) site.time_zone = read_number(*value, -12, 14);
    if (const auto value = table->find("albedo")) site.albedo = read_share(*value);
    if (const auto value = table->find("sky"))
        site.sky = static_cast<SkyModel>(read_choice(*value, {"perez", "isotropic"}));
    return site;
}

}  // namespace slatwright::project_file
