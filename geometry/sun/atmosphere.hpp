#pragma once

#include <cmath>
#include <numbers>

#include "slatwright/shapes.hpp"

namespace slatwright::sunlight {

/// W/m2 above the atmosphere on the `day` of the year, from 1.
inline double beam_in_space(int day) { return 1366.1 * (1 + 0.033 * std::cos(2 * std::numbers::pi * day / 365)); }

/// Kasten and Young (1989), at the pressure of the standard atmosphere `elevation` metres above the sea.
inline double air_mass(double altitude, double elevation = 0) {
    const double pressure = std::pow(1 - elevation / 44331.514, 5.255877);
    return pressure / (std::sin(radians(altitude)) + 0.50572 * std::pow(altitude + 6.07995, -1.6364));
}

}  // namespace slatwright::sunlight
