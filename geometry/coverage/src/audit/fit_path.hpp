#pragma once

#include <vector>

#include "slatwright/layout/path.hpp"

/// Each list of points is in order and has at least two.
namespace slatwright::auditing {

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

}  // namespace slatwright::auditing
