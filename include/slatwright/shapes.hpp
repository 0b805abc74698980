/// Points, polygons, and paths of lines and arcs.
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

struct PathVertex {
    Point2 point;
    /// Of the segment that starts here: 0 for a line, else the tangent of a quarter of the arc's angle, positive
    /// when it turns anticlockwise. On a facade, a positive bulge is convex.
    double bulge = 0;
};

/// Lines and arcs in plan. A facade's path runs left to right as seen from outside, so outside is on its right-hand
/// side. A closed path repeats its first point.
using Path = std::vector<PathVertex>;

/// A place on a path.
struct Station {
    Point2 point;
    Point2 tangent;           ///< A unit vector.
    std::size_t segment = 0;  ///< The vertex before it.
    [[nodiscard]] constexpr Point2 outward() const { return {tangent.y, -tangent.x}; }
};

[[nodiscard]] double length(const Path& path);

/// The place `distance` metres along `path`; past an end, its last segment goes on.
[[nodiscard]] Station station_at(const Path& path, double distance);

/// `count` places, `step` metres apart from `first` on, in one walk along the path.
[[nodiscard]] std::vector<Station> stations_at(const Path& path, double first, double step, int count);

/// The path as a polyline that strays from its arcs by at most `tolerance` metres.
[[nodiscard]] std::vector<Point2> flattened(const Path& path, double tolerance = 0.001);

/// The same for a closed path, without the repeated point.
[[nodiscard]] Polygon enclosed(const Path& path, double tolerance = 0.001);

/// The bulge of the arc from `from` through `via` to `to`.
[[nodiscard]] double bulge_through(Point2 from, Point2 via, Point2 to);

[[nodiscard]] Path reversed(const Path& path);

}  // namespace slatwright
