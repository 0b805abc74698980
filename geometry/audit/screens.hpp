#pragma once

#include <vector>

#include "geometry/audit/lines.hpp"

namespace slatwright::auditing {

/// A line of fins that shades a wall, left to right as seen from outside.
struct Front {
    Line line;
    double offset = 0;  ///< From the wall behind it; 0 where the model has none.
};

/// The screens among a model's prisms, each as the fronts that follow one another round its corners. Mullions, columns
/// and cladding also stand in lines, and are left out.
[[nodiscard]] std::vector<std::vector<Front>> screens_among(const std::vector<Prism>& prisms);

}  // namespace slatwright::auditing
