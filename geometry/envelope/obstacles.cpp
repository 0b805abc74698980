#include "geometry/envelope/obstacles.hpp"

#include <algorithm>

namespace slatwright::envelope {
namespace {

/// How far a slat of the default types reaches from its axis, and a little more.
constexpr double slat_reach = 0.145;

/// The space that slats take up before one straight stretch of a wall.
struct Zone {
    Point2 start;
    Point2 tangent;
    double from = 0;  ///< Along the course.
    double to = 0;
    double offset = 0;

    [[nodiscard]] double along(Point3 point) const { return from + dot(in_plan(point) - start, tangent); }
    [[nodiscard]] double depth(Point3 point) const { return cross(in_plan(point) - start, tangent); }

    /// Nothing if the triangle misses the zone. One seen edge-on gets some thickness.
    [[nodiscard]] Polygon shadow_of(const Triangle& triangle) const {
        const auto [nearest, farthest] =
            std::minmax({depth(triangle.corners[0]), depth(triangle.corners[1]), depth(triangle.corners[2])});
        if (farthest < offset - slat_reach || nearest > offset + slat_reach) return {};
        std::vector<Point3> inside(triangle.corners.begin(), triangle.corners.end());
        inside = kept_side(inside, [&](Point3 point) { return depth(point) - offset + slat_reach; });
        inside = kept_side(inside, [&](Point3 point) { return offset + slat_reach - depth(point); });
        inside = kept_side(inside, [&](Point3 point) { return along(point) - from; });
        inside = kept_side(inside, [&](Point3 point) { return to - along(point); });
        std::vector<Point2> points;
        for (const auto point : inside) {
            const Point2 seen{along(point), point.z};
            std::ranges::copy(around({seen, seen}, 0.0003), std::back_inserter(points));
        }
        return convex_hull(points);
    }
};

/// Consecutive strips of one height become one box.
void add_strips(const Region& piece, std::vector<Box>& boxes) {
    const Box whole = bounds(piece.front());
    const int strips = std::min(static_cast<int>(std::ceil(width(whole) / 0.3)), 500);
    const auto edge = [&](int i) { return std::lerp(whole.low.x, whole.high.x, 1.0 * i / strips); };
    const auto first = static_cast<std::ptrdiff_t>(boxes.size());
    for (int i = 0; i < strips; ++i) {
        for (const auto& cut :
             components(common(piece, {corners({{edge(i), whole.low.y}, {edge(i + 1), whole.high.y}})}))) {
            const Box box = bounds(cut.front());
            const auto before = std::find_if(boxes.begin() + first, boxes.end(), [&](const Box& other) {
                return length(Point2{other.high.x, other.low.y} - box.low) < 0.02 &&
                       std::abs(other.high.y - box.high.y) < 0.02;
            });
            if (before == boxes.end()) {
                boxes.push_back(box);
            } else {
                *before = bounds({before->low, before->high, box.low, box.high});
            }
        }
    }
}

}  // namespace

Obstacles obstacles_before(const Course& course, const Box& extent, const std::vector<Part>& parts, const Grid& grid,
                           Clearance clearance) {
    const int stretches = course.is_straight() ? 1 : static_cast<int>(std::ceil(width(extent) / 0.5));
    Obstacles obstacles;
    for (int i = 0; i < stretches; ++i) {
        const double from = std::lerp(extent.low.x, extent.high.x, 1.0 * i / stretches);
        const double to = std::lerp(extent.low.x, extent.high.x, (i + 1.0) / stretches);
        const Point2 start = course.at(from, 0);
        const Point2 end = course.at(to, 0);
        const Zone zone{start, (1 / length(end - start)) * (end - start), from, to, grid.offset};
        for (const auto& part : parts) {
            const bool is_near = part.top > extent.low.y && part.bottom < extent.high.y &&
                                 near(part.plan, bounds({start, end}), grid.offset + slat_reach);
            if (!is_near || part.role == Role::terrain || (clearance == Clearance::shell && !part.encloses())) continue;
            Obstacles own;
            for (const auto& triangle : part.triangles) {
                auto shadow = zone.shadow_of(triangle);
                const bool is_roof = part.encloses() && triangle.is_sloping();
                if (!shadow.empty()) (is_roof ? own.roofs : own.others).push_back(std::move(shadow));
            }
            std::ranges::copy(united(own.roofs), std::back_inserter(obstacles.roofs));
            std::ranges::copy(united(own.others), std::back_inserter(obstacles.others));
        }
    }
    return {united(obstacles.roofs), united(obstacles.others)};
}

std::vector<Box> boxes_over(const Region& region) {
    std::vector<Box> boxes;
    for (const auto& piece : components(region)) {
        const Box box = bounds(piece.front());
        const bool is_thin = std::min(width(box), height(box)) < 0.6;
        if (is_thin || area(piece) > 0.75 * width(box) * height(box)) {
            boxes.push_back(box);
        } else {
            add_strips(piece, boxes);
        }
    }
    return boxes;
}

}  // namespace slatwright::envelope
