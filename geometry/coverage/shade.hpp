#pragma once

#include <vector>

#include "geometry/shapes/region.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::covering {

/// What hides a wall besides the slats that are exactly of their type and in their row.
struct Shade {
    std::vector<std::vector<shapes::Region>> shapes;  ///< By facade, in its coordinates. May be empty.
    std::vector<bool> stands_for;                     ///< By slat: it is among the shapes. May be empty.
};

[[nodiscard]] Coverage measure_coverage(const Screen& screen, const Sequence& cells, const Shade& shade);

}  // namespace slatwright::covering
