/// Vectors and boxes in three dimensions.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "slatwright/shapes.hpp"

namespace slatwright::shapes {

using slatwright::cross, slatwright::dot;
using slatwright::operator+, slatwright::operator-, slatwright::operator*;

constexpr Point3 operator+(Point3 a, Point3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Point3 operator-(Point3 a, Point3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Point3 operator*(double factor, Point3 a) { return {factor * a.x, factor * a.y, factor * a.z}; }
constexpr double dot(Point3 a, Point3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
constexpr Point3 cross(Point3 a, Point3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double norm(Point3 a) { return std::sqrt(dot(a, a)); }
inline double distance(Point3 a, Point3 b) { return norm(a - b); }

struct Space {
    Point3 low;
    Point3 high;
};

/// The box that reaches `across` metres from `point` in plan, and `up` metres above and below it.
[[nodiscard]] constexpr Space around(Point3 point, double across = 0, double up = 0) {
    return {{point.x - across, point.y - across, point.z - up}, {point.x + across, point.y + across, point.z + up}};
}

[[nodiscard]] constexpr Point3 at_height(Point2 point, double z) { return {point.x, point.y, z}; }

/// What is left of a convex polygon in space where `side` is not negative. `side` is linear.
template <typename Side>
[[nodiscard]] std::vector<Point3> kept_side(const std::vector<Point3>& polygon, Side side) {
    std::vector<Point3> kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Point3 a = polygon[i];
        const Point3 b = polygon[(i + 1) % polygon.size()];
        if (side(a) >= 0) kept.push_back(a);
        if ((side(a) >= 0) != (side(b) >= 0)) {
            const double share = side(a) / (side(a) - side(b));
            kept.push_back({a.x + share * (b.x - a.x), a.y + share * (b.y - a.y), a.z + share * (b.z - a.z)});
        }
    }
    return kept;
}

/// The box around `points`, which are not empty.
[[nodiscard]] Space space_of(const std::vector<Point3>& points);

/// Finds boxes, by their place in the list that it was given, in logarithmic time.
class SpaceIndex {
public:
    explicit SpaceIndex(const std::vector<Space>& boxes);

    /// In ascending order. The list lasts until the next call.
    [[nodiscard]] const std::vector<std::size_t>& overlapping(const Space& space) const;

    /// The index must not be empty.
    [[nodiscard]] std::size_t nearest(Point3 point) const;

private:
    struct Tree;
    std::shared_ptr<const Tree> tree_;
    mutable std::vector<std::size_t> found_;
};

}  // namespace slatwright::shapes
