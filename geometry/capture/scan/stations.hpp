/// Where the scanner stood. Most files do not say, but those that keep their points in the order of measuring show it.
#pragma once

#include "geometry/capture/scan/refinement.hpp"

namespace slatwright::scanning {

/// A run of a cloud's points that were measured from one place.
struct Sweep {
    std::size_t first = 0;
    std::size_t end = 0;
    Point3 station;  ///< In the design. Only its direction from those points is exact.
};

/// In order. None for a cloud that was shuffled, or thinned at random.
[[nodiscard]] std::vector<Sweep> sweeps_of(const Cloud& cloud, const Registration& registration);

}  // namespace slatwright::scanning
