#pragma once

#include <vector>

#include "geometry/envelope/ground.hpp"

namespace slatwright::envelope {

/// The parts that are `outer`, and the floors and roofs, as far as they are above the ground. `origin` is added in
/// plan.
[[nodiscard]] HostShape host_shape(const std::vector<Part>& parts, const std::vector<bool>& outer, const Ground& ground,
                                   Point2 origin);

}  // namespace slatwright::envelope
