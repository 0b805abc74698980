#pragma once

#include <vector>

#include "geometry/envelope/ground.hpp"
#include "geometry/envelope/sections.hpp"

namespace slatwright::envelope {

/// The parts that are `outer`, the floors and roofs, and what stands in the open air beside them, as far as they are
/// above the ground. `origin` is added in plan.
[[nodiscard]] HostShape host_shape(const std::vector<Part>& parts, const std::vector<bool>& outer,
                                   const std::vector<Band>& bands, const Ground& ground, Point2 origin);

}  // namespace slatwright::envelope
