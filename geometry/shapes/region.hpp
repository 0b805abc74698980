#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "slatwright/shapes.hpp"

namespace slatwright::shapes {

/// An area of the plane: outlines wind anticlockwise, holes clockwise. Results are exact to a tenth of a millimetre.
using Region = std::vector<Polygon>;
using Segment = std::array<Point2, 2>;

/// The polygons of either argument may overlap one another.
[[nodiscard]] Region united(const Region& a, const Region& b = {});
[[nodiscard]] Region common(const Region& a, const Region& b);
[[nodiscard]] Region without(const Region& a, const Region& b);

/// The area that both cover, exact to a micrometre. The polygons of either may overlap one another.
[[nodiscard]] double common_area(const Region& a, const Region& b);

/// Moves every edge outward, or inward if `distance` is negative. Corners stay sharp.
[[nodiscard]] Region grown(const Region& region, double distance);

/// With gaps narrower than `width` filled.
[[nodiscard]] Region bridged(const Region& region, double width);

/// Without whatever is narrower than `width`.
[[nodiscard]] Region pruned(const Region& region, double width);

/// With its holes filled.
[[nodiscard]] Region filled(Region region);

/// The connected pieces, each with its outline first.
[[nodiscard]] std::vector<Region> components(const Region& region);

/// The rectangle that reaches `reach` beyond a segment on all four sides.
[[nodiscard]] Polygon around(const Segment& segment, double reach);

[[nodiscard]] Polygon anticlockwise(Polygon polygon);
[[nodiscard]] Polygon convex_hull(const std::vector<Point2>& points);

/// Without the corners that matter by less than `tolerance`.
[[nodiscard]] Polygon simplified(const Polygon& polygon, double tolerance);

/// An empty region has an empty box.
[[nodiscard]] Box extent_of(const Region& region);

[[nodiscard]] double area(const Region& region);
[[nodiscard]] bool contains(const Region& region, Point2 point);

/// From the nearest point of `segment` to `point`.
constexpr Point2 away_from(const Segment& segment, Point2 point) {
    const Point2 along = segment[1] - segment[0];
    const double squared = dot(along, along);
    const double share = squared > 0 ? std::clamp(dot(point - segment[0], along) / squared, 0.0, 1.0) : 0;
    return point - segment[0] - share * along;
}
inline double distance(Point2 point, const Segment& segment) { return length(away_from(segment, point)); }

constexpr double width(const Box& box) { return box.high.x - box.low.x; }
constexpr double height(const Box& box) { return box.high.y - box.low.y; }

/// Whether two boxes overlap or are less than `gap` apart. A negative gap asks for that much overlap.
constexpr bool near(const Box& a, const Box& b, double gap) {
    return a.low.x < b.high.x + gap && b.low.x < a.high.x + gap && a.low.y < b.high.y + gap && b.low.y < a.high.y + gap;
}

}  // namespace slatwright::shapes
