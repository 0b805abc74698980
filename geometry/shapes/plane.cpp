#include <algorithm>
#include <cstdint>
#include <tuple>

#include "geometry/shapes/space.hpp"
#include "slatwright/shapes.hpp"

namespace slatwright {
namespace {

/// Of points with whole coordinates, exactly: 1 where `c` lies to the left of the way from `a` to `b`, -1 to its right.
int side_of(Point2 a, Point2 b, Point2 c) {
    __extension__ using Wide = __int128;
    const auto wide = [](double whole) { return Wide{static_cast<std::int64_t>(whole)}; };
    const Wide turn = wide(b.x - a.x) * wide(c.y - a.y) - wide(b.y - a.y) * wide(c.x - a.x);
    return turn > 0 ? 1 : turn < 0 ? -1 : 0;
}

}  // namespace

Point2 direction(double angle) {
    const double quarters = std::round(angle / 90);
    const double rest = radians(angle - 90 * quarters);
    Point2 result{std::cos(rest), std::sin(rest)};
    for (auto turns = static_cast<int>(std::fmod(quarters, 4) + 4) % 4; turns > 0; --turns) {
        result = {0 - result.y, result.x};
    }
    return result;
}

double angle_of(Point2 vector) {
    const double angle = degrees(std::atan2(vector.y, vector.x));
    return angle <= -180 + 1e-12 ? 180 : angle + 0.0;
}

Polygon placed(const Polygon& polygon, double angle, Point2 to) {
    const Point2 by = direction(angle);
    Polygon result;
    result.reserve(polygon.size());
    for (const Point2 point : polygon) result.push_back(to + turned(point, by));
    return result;
}

double signed_area(const Polygon& polygon) {
    double twice = 0;
    for (std::size_t i = 2; i < polygon.size(); ++i)
        twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    return twice / 2;
}

double perimeter(const Polygon& polygon) {
    double sum = 0;
    for (std::size_t i = 0; i < polygon.size(); ++i) sum += length(polygon[(i + 1) % polygon.size()] - polygon[i]);
    return sum;
}

Box bounds(const std::vector<Point2>& points) {
    if (points.empty()) return {};
    Box box{points.front(), points.front()};
    for (const Point2 point : points) {
        box.low = {std::min(box.low.x, point.x), std::min(box.low.y, point.y)};
        box.high = {std::max(box.high.x, point.x), std::max(box.high.y, point.y)};
    }
    return box;
}

Polygon corners(const Box& box) { return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}; }

std::vector<double> crossings(const Polygon& polygon, double y) {
    std::vector<double> xs;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Point2 a = polygon[i];
        const Point2 b = polygon[(i + 1) % polygon.size()];
        if ((a.y <= y) != (b.y <= y)) xs.push_back(a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y));
    }
    std::ranges::sort(xs);
    return xs;
}

double radius_of(const Polygon& polygon) {
    double radius = 0;
    for (const Point2 corner : polygon) radius = std::max(radius, length(corner));
    return radius;
}

bool is_simple(const std::vector<Point2>& points) {
    constexpr double steps_a_metre = 1e7;
    std::vector<Point2> line;
    for (const Point2 point : points) {
        const Point2 scaled = steps_a_metre * (point - points[0]);
        if (!(length(scaled) < 4e15)) return false;
        line.push_back({std::round(scaled.x), std::round(scaled.y)});
    }
    line.erase(std::unique(line.begin(), line.end()), line.end());
    std::vector<shapes::Space> boxes;
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        const auto [low, high] = bounds({line[i], line[i + 1]});
        boxes.push_back({shapes::at_height(low, 0), shapes::at_height(high, 0)});
    }
    const shapes::SpaceIndex index(boxes);
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        for (const std::size_t j : index.overlapping(boxes[i])) {
            if (j <= i) continue;
            const auto [a, b, c, d] = std::tie(line[i], line[i + 1], line[j], line[j + 1]);
            const bool adjoin = j == i + 1 || (i == 0 && j + 2 == line.size() && a == d);
            const bool meet =
                adjoin ? side_of(a, b, c) == 0 && side_of(a, b, d) == 0 && dot(b - a, d - c) < 0
                       : side_of(a, b, c) * side_of(a, b, d) <= 0 && side_of(c, d, a) * side_of(c, d, b) <= 0;
            if (meet) return false;
        }
    }
    return true;
}

}  // namespace slatwright
