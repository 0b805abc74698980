#pragma once

#include "slatwright/models.hpp"

namespace slatwright::auditing {

struct Section {
    Polygon outline;             ///< The largest loop, anticlockwise, without corners that are straight. May be empty.
    double area = 0;             ///< Of the outline.
    Box extent;                  ///< Of all loops.
    std::vector<Polygon> loops;  ///< All, each as the outline is.
};

/// The cut at height `z` through a body whose `triangles` share their `vertices`.
[[nodiscard]] Section section_of(const std::vector<Point3>& vertices,
                                 const std::vector<std::array<std::uint32_t, 3>>& triangles, double z);

}  // namespace slatwright::auditing
