#include "geometry/exchange/parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace slatwright::exchange {
namespace {

constexpr Colour context_colour{0xD9, 0xD6, 0xD0};
constexpr double wall_thickness = 0.2;
/// How far the flat sides of a curved volume stray from its arcs, in metres.
constexpr double arc_tolerance = 0.005;

/// Shapes are stored around a point of their own, which keeps their coordinates small.
Volume standing_on(std::string name, std::size_t building, const Polygon& plan, double bottom, double top) {
    const Point2 corner = plan.front();
    return {.part = {std::move(name), context_colour, placed(plan, 0, -1 * corner), top - bottom},
            .building = building,
            .position = {corner.x, corner.y, bottom}};
}

/// The plan of a wall whose outer face is one line or arc, anticlockwise.
Polygon wall_plan(PathVertex from, Point2 to) {
    const Path face{from, {to}};
    const double radius_limit = length(to - from.point) / 4;
    const double thickness = from.bulge > 0 ? std::min(wall_thickness, radius_limit) : wall_thickness;
    const auto inside = [&](double distance) {
        const auto station = station_at(face, distance);
        return station.point - thickness * station.outward();
    };
    Polygon plan = flattened(face, arc_tolerance);
    const auto back = flattened({{inside(length(face)), -from.bulge}, {inside(0)}}, arc_tolerance);
    plan.insert(plan.end(), back.begin(), back.end());
    return plan;
}

/// A straight wall has its facade's outline; any other is full height, in one piece for each line or arc.
void add_wall(std::vector<Volume>& volumes, const Facade& facade) {
    const auto& path = facade.path;
    if (path.size() == 2 && path[0].bulge == 0) {
        auto outline = wall_of(facade);
        if (signed_area(outline) < 0) std::ranges::reverse(outline);
        volumes.push_back({.part = {"Wall " + facade.name, context_colour, outline, wall_thickness, true},
                           .building = facade.building,
                           .position = {path[0].point.x, path[0].point.y, facade.base},
                           .rotation = angle_of(path[1].point - path[0].point)});
        return;
    }
    for (std::size_t piece = 1; piece < path.size(); ++piece) {
        const auto name = "Wall " + facade.name + (path.size() == 2 ? "" : fmt::format(", piece {}", piece));
        volumes.push_back(standing_on(name, facade.building, wall_plan(path[piece - 1], path[piece].point), facade.base,
                                      facade.base + facade.height));
    }
}

}  // namespace

std::vector<std::optional<Part>> slat_parts(const Screen& screen) {
    std::vector<std::optional<Part>> parts(screen.types.size());
    for (const Slat& slat : screen.slats) {
        if (parts[slat.type]) continue;
        const SlatType& type = screen.types[slat.type];
        parts[slat.type] = {type.name, type.colour, turned_profile(type), screen.facades[slat.facade].grid.slat_height};
        for (const Polygon& hole : type.holes) parts[slat.type]->holes.push_back(placed(hole, type.angle));
    }
    return parts;
}

std::vector<Volume> context_volumes(const Screen& screen, const ModelOptions& options) {
    std::vector<Volume> volumes;
    if (!options.context) return volumes;
    for (std::size_t index = 0; index < screen.buildings.size(); ++index) {
        const Building& building = screen.buildings[index];
        if (building.footprint.empty()) continue;
        volumes.push_back(standing_on("Building " + building.name, index, enclosed(building.footprint, arc_tolerance),
                                      building.bottom, building.top));
    }
    for (const Facade& facade : screen.facades) {
        if (screen.buildings[facade.building].footprint.empty()) add_wall(volumes, facade);
    }
    return volumes;
}

Assembly::Assembly(const Screen& screen, const ModelOptions& options) : volumes_(context_volumes(screen, options)) {
    std::vector<std::size_t> part_of_type;
    for (auto& part : slat_parts(screen)) {
        part_of_type.push_back(parts_.size());
        if (part) parts_.push_back(std::move(*part));
    }
    for (const Facade& facade : screen.facades) {
        if (facade.slat_count == 0) continue;
        auto& instances = groups_.emplace_back(Group{facade.name}).instances;
        for (const Slat& slat : slats_of(screen, facade)) {
            instances.push_back({slat.tag, part_of_type[slat.type], slat.position, slat.rotation});
        }
    }
    if (!volumes_.empty()) groups_.push_back({"Context"});
    for (const Volume& volume : volumes_) {
        groups_.back().instances.push_back({volume.part.name, parts_.size(), volume.position, volume.rotation});
        parts_.push_back(volume.part);
    }
}

}  // namespace slatwright::exchange
