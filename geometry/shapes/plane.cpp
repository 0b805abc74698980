#include <algorithm>
#include <boost/geometry.hpp>

#include "slatwright/shapes.hpp"

namespace slatwright {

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
    namespace bg = boost::geometry;
    bg::model::linestring<bg::model::d2::point_xy<double>> line;
    for (const Point2 point : points) line.emplace_back(point.x - points[0].x, point.y - points[0].y);
    return bg::is_simple(line);
}

}  // namespace slatwright
