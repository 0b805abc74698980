#pragma once

#include <vector>

#include "geometry/audit/findings.hpp"
#include "geometry/audit/motion.hpp"
#include "geometry/audit/prisms.hpp"
#include "geometry/audit/target.hpp"

namespace slatwright::auditing {

/// A model's bodies in the design's frame.
struct AlignedBodies {
    const Bodies& bodies;
    Frame frame;
    Motion motion;

    /// Its points count from the design's origin.
    [[nodiscard]] Placed operator[](std::size_t body) const;
};

/// Gives each slat that is no plain prism the shape that it has as seen square to its wall.
void trace_slats(std::vector<Found>& found, const AlignedBodies& model, const Screen& design);

/// Sees what else stands before the filled cells. Each body there is part of the building, a rail or a bracket, or
/// else a finding. The `known` bodies are passed over.
[[nodiscard]] Bystanders explain_the_rest(const std::vector<Found>& found, const AlignedBodies& model,
                                          const Target& target, const std::vector<bool>& known);

}  // namespace slatwright::auditing
