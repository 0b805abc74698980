#pragma once

#include <cmath>
#include <string>

#include "plugin/documents/drawing/words/words.hpp"
#include "slatwright/shapes.hpp"

namespace slatwright::drawing {

/// The line or the arc from a path's vertex to the next.
[[nodiscard]] inline Path segment_of(const Path& path, std::size_t vertex) { return {path[vertex], path[vertex + 1]}; }

/// "R 8000 convex", as seen from outside. Empty for a line.
[[nodiscard]] inline std::string curve_of(const Words& words, const Path& segment) {
    const double bulge = segment.front().bulge;
    if (bulge == 0) return {};
    const double radius = length(segment) / (4 * std::atan(std::abs(bulge)));
    return words(bulge > 0 ? "R {1} convex" : "R {1} concave", words.millimetres(radius));
}

/// Whether a wall is anything but one straight line, and so is shown unrolled.
[[nodiscard]] inline bool is_bent(const Path& path) { return path.size() > 2 || path.front().bulge != 0; }

}  // namespace slatwright::drawing
