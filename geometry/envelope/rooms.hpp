#pragma once

#include <vector>

#include "geometry/envelope/course.hpp"

namespace slatwright::envelope {

/// Whether a good share of `outline` has the building behind it. The back of a parapet and a garden wall have air.
[[nodiscard]] bool has_rooms_behind(const Course& course, const Polygon& outline, const std::vector<Band>& bands);

/// The long stretches of `outline` that have air behind them from foot to top, as where a wall runs on round a garden.
[[nodiscard]] Region free_stretches(const Course& course, const Polygon& outline, const std::vector<Band>& bands);

/// Whether some level ray from a window leaves the model without meeting a face, as from a porch or a carport.
[[nodiscard]] bool sees_open_air(const Part& window, const std::vector<Plane>& planes);

}  // namespace slatwright::envelope
