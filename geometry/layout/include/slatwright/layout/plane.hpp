#pragma once

#include <cmath>
#include <numbers>
#include <vector>

namespace slatwright {

/// Metres: x and y in plan, or x along a facade and y up it.
struct Point2 {
    double x = 0;
    double y = 0;
    bool operator==(const Point2&) const = default;
};

/// Metres, Z up.
struct Point3 {
    double x = 0;
    double y = 0;
    double z = 0;
};

/// A simple polygon. Its first point is not repeated at the end.
using Polygon = std::vector<Point2>;

struct Box {
    Point2 low;
    Point2 high;
};

constexpr Point2 operator+(Point2 a, Point2 b) { return {a.x + b.x, a.y + b.y}; }
constexpr Point2 operator-(Point2 a, Point2 b) { return {a.x - b.x, a.y - b.y}; }
constexpr Point2 operator*(double factor, Point2 a) { return {factor * a.x, factor * a.y}; }
constexpr double dot(Point2 a, Point2 b) { return a.x * b.x + a.y * b.y; }
constexpr double cross(Point2 a, Point2 b) { return a.x * b.y - a.y * b.x; }
inline double length(Point2 a) { return std::sqrt(dot(a, a)); }
constexpr Point2 in_plan(Point3 a) { return {a.x, a.y}; }
constexpr double radians(double angle) { return angle * std::numbers::pi / 180; }
constexpr double degrees(double angle) { return angle * 180 / std::numbers::pi; }

/// The unit vector `angle` degrees anticlockwise from +X; exact at right angles.
[[nodiscard]] Point2 direction(double angle);

/// Degrees anticlockwise from +X, above -180 and up to 180.
[[nodiscard]] double angle_of(Point2 vector);

/// `point` turned about the origin as far as the unit vector `by` is from +X.
constexpr Point2 turned(Point2 point, Point2 by) {
    return {point.x * by.x - point.y * by.y, point.x * by.y + point.y * by.x};
}

/// `polygon` turned `angle` degrees anticlockwise about the origin, which is then moved to `to`.
[[nodiscard]] Polygon placed(const Polygon& polygon, double angle, Point2 to = {});

/// Positive for a polygon that winds anticlockwise.
[[nodiscard]] double signed_area(const Polygon& polygon);
[[nodiscard]] double perimeter(const Polygon& polygon);
[[nodiscard]] Box bounds(const std::vector<Point2>& points);
[[nodiscard]] Polygon corners(const Box& box);

/// Whether a line through `points` neither crosses nor touches itself, except that it may end where it began.
[[nodiscard]] bool is_simple(const std::vector<Point2>& points);

/// The stretches from left to right in which the line at height `y` lies inside `polygon`, as pairs of x.
[[nodiscard]] std::vector<double> crossings(const Polygon& polygon, double y);

[[nodiscard]] constexpr Point2 centre_of(const Box& box) { return 0.5 * (box.low + box.high); }
[[nodiscard]] constexpr Point2 size_of(const Box& box) { return box.high - box.low; }

/// How far its farthest corner is from the origin.
[[nodiscard]] double radius_of(const Polygon& polygon);

}  // namespace slatwright
