#pragma once

#include <cmath>
#include <string>

#include "slatwright/core/text.hpp"

namespace slatwright {

/// To the nearest of `steps` steps a unit, and never -0.
[[nodiscard]] inline double rounded(double value, double steps) { return std::round(value * steps) / steps + 0.0; }

/// To a whole number, as "1,200".
[[nodiscard]] inline std::string whole(double value) { return grouped(std::llround(value)); }

}  // namespace slatwright
