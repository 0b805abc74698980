#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "slatwright/shapes.hpp"

/// Each list of points is in order and has at least two.
namespace slatwright::shapes {

/// How far `point` lies from the line or arc from `from` to `to`. Good for a point that is much nearer than its radius.
[[nodiscard]] double stray_from(const PathVertex& from, Point2 to, Point2 point);

/// As few lines and arcs as follow the points. `bulge_of` gives that of one which follows a run of three or more
/// of them, if any does.
[[nodiscard]] Path arcs_along(std::span<const Point2> points,
                              const std::function<std::optional<double>(std::span<const Point2>)>& bulge_of);

/// Whether the points keep to one line, but for their scatter and a few strays.
[[nodiscard]] bool is_straight(const std::vector<Point2>& points);

/// Few lines and arcs that run from the first point to the last, as near the others as their scatter warrants.
[[nodiscard]] Path fit_path(const std::vector<Point2>& points);

/// `path` moved `distance` metres to its left, which is inwards.
[[nodiscard]] Path moved_inwards(Path path, double distance);

/// `path` from `start` to `end` metres along it, both beyond its own ends.
[[nodiscard]] Path lengthened(const Path& path, double start, double end);

/// How far along `path` each of the points lies that it was fitted to.
[[nodiscard]] std::vector<double> distances_along(const Path& path, const std::vector<Point2>& points);

}  // namespace slatwright::shapes
