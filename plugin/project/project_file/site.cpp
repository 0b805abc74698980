#include <fmt/core.h>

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

}  // namespace

Site read_site(const Value& top) {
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
        site.map = {static_cast<int>(read_whole(table->need("epsg", "25832"), 1, 999'999)),
                    read_coordinate(table->need("easting", "292900")),
                    read_coordinate(table->need("northing", "5629300"))};
    }
    if (const auto value = table->find("north")) site.north = read_angle(*value);
    if (const auto value = table->find("elevation")) site.elevation = read_length(*value, -500, 9000);
    if (const auto value = table->find("time_zone")) site.time_zone = read_number(*value, -12, 14);
    if (const auto value = table->find("albedo")) site.albedo = read_share(*value);
    return site;
}

}  // namespace slatwright::project_file
