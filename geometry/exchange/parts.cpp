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

SlatParts slat_parts(const Screen& screen) {
    const auto kind_of = [&](const Slat& slat) { return std::pair(slat.type, -slat_length(screen, slat)); };
    std::map<std::pair<std::uint8_t, double>, std::size_t> kinds;
    for (const Slat& slat : screen.slats) kinds[kind_of(slat)];
    SlatParts result;
    for (auto& [kind, index] : kinds) {
        const SlatType& type = screen.types[kind.first];
        const double length = -kind.second;
        const bool is_usual = micrometres(length) == micrometres(screen.facades.front().grid.slat_height);
        index = result.parts.size();
        result.types.push_back(kind.first);
        result.parts.push_back({is_usual ? type.name : fmt::format("{} {:g}", type.name, 1000 * length), type.colour,
                                turned_profile(type), length});
        for (const Polygon& hole : type.holes) result.parts.back().holes.push_back(placed(hole, type.angle));
    }
    for (const Slat& slat : screen.slats) result.of_slats.push_back(kinds[kind_of(slat)]);
    return result;
}

Part part_of(const supports::PieceShape& shape, const SupportSystem& system) {
    return {.name = shape.name,
            .colour = supports::support_colour,
            .profile = shape.plan,
            .depth = shape.height,
            .tube = {shape.ribs, supports::hollow_ribs(shape.ribs, system), system.rail_wall}};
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

void Assembly::add_supports(const Screen& screen) {
    std::map<std::size_t, std::vector<Instance>> by_facade;
    for (const supports::Piece& piece : supports_.pieces)
        by_facade[piece.facade].push_back({piece.tag, parts_.size() + piece.shape, piece.position, piece.rotation});
    for (const supports::PieceShape& shape : supports_.shapes)
        parts_.push_back(part_of(shape, screen.supports->system));
    for (auto& [facade, instances] : by_facade)
        groups_.push_back({screen.facades[facade].name + " supports", std::move(instances)});
}

Assembly::Assembly(const Screen& screen, const ModelOptions& options)
    : volumes_(context_volumes(screen, options)), supports_(supports::pieces_of(screen)) {
    SlatParts slats = slat_parts(screen);
    parts_ = std::move(slats.parts);
    for (const Facade& facade : screen.facades) {
        if (facade.slat_count == 0) continue;
        auto& instances = groups_.emplace_back(Group{facade.name}).instances;
        for (const Slat& slat : slats_of(screen, facade)) {
            instances.push_back({slat.tag, slats.of_slats[&slat - screen.slats.data()], slat.position, slat.rotation});
        }
    }
    add_supports(screen);
    if (!volumes_.empty()) groups_.push_back({"Context"});
    for (const Volume& volume : volumes_) {
        groups_.back().instances.push_back({volume.part.name, parts_.size(), volume.position, volume.rotation});
        parts_.push_back(volume.part);
    }
}

}  // namespace slatwright::exchange
