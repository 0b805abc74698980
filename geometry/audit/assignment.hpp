#pragma once

#include <vector>

#include "geometry/audit/findings.hpp"
#include "geometry/audit/motion.hpp"
#include "geometry/audit/prisms.hpp"
#include "geometry/audit/target.hpp"

namespace slatwright::auditing {

/// The prisms that are slats, each in the filled cell that it stands for or else as an extra one. A prism is a slat
/// if it has a type's outline, or if it stands like one in the line of the slats.
[[nodiscard]] std::vector<Found> assign(const std::vector<Prism>& prisms, const Motion& motion, const Target& target);

}  // namespace slatwright::auditing
