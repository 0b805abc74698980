#pragma once

#include <vector>

#include "geometry/envelope/elevation.hpp"

namespace slatwright::envelope {

/// Whether a shading device is wider than tall, and so not a fin of an earlier screen.
[[nodiscard]] bool is_awning(const Part& device);

/// The parts that are `outer`, the floors and roofs, and what stands in the open air beside them, as far as they are
/// above the ground. `origin` is added in plan.
[[nodiscard]] HostShape host_shape(const Host& host, const std::vector<bool>& outer, Point2 origin);

}  // namespace slatwright::envelope
