#pragma once

#include <vector>

#include "geometry/envelope/course.hpp"

namespace slatwright::envelope {

/// Outer faces that touch one another along one course.
struct Wall {
    Course course;
    Region surface;  ///< x along the course, y = z.
    Runs parts;
};

/// Every face goes into exactly one wall.
[[nodiscard]] std::vector<Wall> walls_of(const std::vector<OuterFace>& faces);

}  // namespace slatwright::envelope
