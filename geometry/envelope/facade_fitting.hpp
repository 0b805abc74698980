#pragma once

#include <memory>
#include <optional>

#include "geometry/envelope/elevation.hpp"

namespace slatwright::envelope {

/// A piece of outer wall above the ground, with rooms behind it.
struct Piece {
    Course course;
    Polygon outline;  ///< x along the course, y = z.
    std::shared_ptr<const Elevation> elevation;
};

/// The slat height near that of `grid` whose whole rows screen the most wall and glass.
[[nodiscard]] double height_that_fits(const std::vector<Piece>& pieces, const std::vector<Level>& levels, Grid grid);

/// The unnamed facade on one `outline` of an elevation, rounded and moved by `origin` to where the model has it.
/// Nothing if it would hold no slat.
[[nodiscard]] std::optional<Facade> fitted_facade(const Course& course, const Polygon& outline,
                                                  const Elevation& elevation, const Grid& grid, Point2 origin);

}  // namespace slatwright::envelope
