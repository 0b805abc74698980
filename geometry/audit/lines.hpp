#pragma once

#include <vector>

#include "geometry/audit/prisms.hpp"

namespace slatwright::auditing {

/// Fins are no farther apart than this, in metres. What stands wider is taken for columns.
inline constexpr double max_pitch = 3;

/// Fins above one another.
struct Stack {
    Point2 point;
    std::vector<const Prism*> fins;
};

/// Stacks side by side, with no corner between them.
using Line = std::vector<Stack>;

[[nodiscard]] std::vector<Point2> points_of(const Line& line);

/// Strings fins of one length together. Each group holds the lines that follow one another round corners, and runs
/// anticlockwise if it turns at all.
[[nodiscard]] std::vector<std::vector<Line>> lines_of(const std::vector<const Prism*>& fins);

}  // namespace slatwright::auditing
