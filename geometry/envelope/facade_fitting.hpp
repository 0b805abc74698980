#pragma once

#include <optional>

#include "geometry/envelope/elevation.hpp"

namespace slatwright::envelope {

/// The unnamed facade on one `outline` of an elevation, rounded and moved by `origin` to where the model has it.
/// Nothing if it would hold no slat.
[[nodiscard]] std::optional<Facade> fitted_facade(const Course& course, const Polygon& outline,
                                                  const Elevation& elevation, const Grid& grid, Point2 origin);

}  // namespace slatwright::envelope
