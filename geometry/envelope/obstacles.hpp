#pragma once

#include <vector>

#include "geometry/envelope/course.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::envelope {

/// What slats keep clear of.
enum class Clearance { everything, shell };

/// What stands where slats would, seen square to the wall: x along its course, y = z.
struct Obstacles {
    Region roofs;   ///< Long slopes, which trim a wall's outline.
    Region others;  ///< Balconies, canopies, piers.
};

[[nodiscard]] Obstacles obstacles_before(const Course& course, const Box& extent, const std::vector<Part>& parts,
                                         const Grid& grid, Clearance clearance);

/// Few boxes that cover `region` and little else.
[[nodiscard]] std::vector<Box> boxes_over(const Region& region);

}  // namespace slatwright::envelope
