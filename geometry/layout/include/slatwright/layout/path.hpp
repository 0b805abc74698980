#pragma once

#include <vector>

#include "slatwright/layout/plane.hpp"

namespace slatwright {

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
