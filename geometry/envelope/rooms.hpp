#pragma once

#include <vector>

#include "geometry/envelope/course.hpp"

namespace slatwright::envelope {

/// Whether a good share of `outline` has the building behind it. The back of a parapet and a garden wall have air.
[[nodiscard]] bool has_rooms_behind(const Course& course, const Polygon& outline, const std::vector<Band>& bands);

/// The long stretches of `outline` that have air behind them from foot to top, as where a wall runs on round a garden.
[[nodiscard]] Region free_stretches(const Course& course, const Polygon& outline, const std::vector<Band>& bands);

}  // namespace slatwright::envelope
