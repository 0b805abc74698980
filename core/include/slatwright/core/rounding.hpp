#pragma once

#include <cmath>

namespace slatwright {

/// To the nearest of `steps` steps a unit. Adding zero turns -0 into 0.
[[nodiscard]] inline double rounded(double value, double steps = 1e6) {
    return std::round(value * steps) / steps + 0.0;
}

}  // namespace slatwright
