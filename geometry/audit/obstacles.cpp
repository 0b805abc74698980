#include "geometry/audit/obstacles.hpp"

#include <algorithm>

namespace slatwright::auditing {

Obstacles::Obstacles(const Screen& screen) {
    constexpr double chord = 0.01;
    for (const Building& building : screen.buildings) {
        if (!building.footprint.empty())
            add_solid(enclosed(building.footprint, chord), {building.bottom, building.top});
    }
    for (const Neighbour& other : screen.site.neighbours)
        add_solid(other.footprint, {other.base, other.base + other.height});
    for (const Facade& facade : screen.facades) {
        const std::vector<Point2> points = flattened(facade.path, chord);
        for (std::size_t i = 1; i < points.size(); ++i)
            walls_.push_back({{points[i - 1], points[i]}, {ground_of(screen, facade), facade.base + facade.height}});
    }
}

void Obstacles::add_solid(const Polygon& plan, Interval heights) {
    solids_.push_back({plan, heights});
    for (std::size_t i = 0; i < plan.size(); ++i) walls_.push_back({{plan[i], plan[(i + 1) % plan.size()]}, heights});
}

double Obstacles::free_share(Point3 from, Point3 to) const {
    const Point2 way = in_plan(to) - in_plan(from);
    double nearest = 1;
    for (const auto& [ends, heights] : walls_) {
        const Point2 along = ends[1] - ends[0];
        const double across = cross(way, along);
        if (across == 0) continue;
        const double share = cross(ends[0] - in_plan(from), along) / across;
        const double on_wall = cross(ends[0] - in_plan(from), way) / across;
        const double z = from.z + share * (to.z - from.z);
        if (share > 0 && on_wall >= 0 && on_wall <= 1 && z >= heights.low && z <= heights.high)
            nearest = std::min(nearest, share);
    }
    return nearest;
}

bool Obstacles::has_room_at(Point2 place, double ground, double clearance) const {
    const auto holds = [&](const Solid& solid) {
        return solid.heights.high > ground && shapes::contains({solid.plan}, place);
    };
    const auto crowds = [&](const Wall& wall) {
        return wall.heights.high > ground && shapes::distance(place, wall.plan) < clearance;
    };
    return std::ranges::none_of(solids_, holds) && std::ranges::none_of(walls_, crowds);
}

}  // namespace slatwright::auditing
