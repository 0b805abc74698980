#pragma once

#include "geometry/audit/prisms.hpp"

namespace slatwright::auditing {

/// The slats in a body that unites several, or one with a rail. None for any other body. Their feet count from the
/// body's origin.
[[nodiscard]] std::vector<Prism> slats_fused_in(const Placed& body, const Target& target);

}  // namespace slatwright::auditing
