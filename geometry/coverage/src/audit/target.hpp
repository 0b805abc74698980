#pragma once

#include <vector>

#include "shape.hpp"
#include "slatwright/coverage/auditing.hpp"
#include "space_index.hpp"

namespace slatwright::auditing {

/// A reference that has slats, prepared for searching.
struct Target {
    Target(const Reference& against, const Tolerance& allowed);

    const Reference& reference;
    const std::vector<Slat>& slats;
    Tolerance tolerance;
    Grid grid;
    std::vector<Shape> shapes;  ///< By type.
    double radius = 0;          ///< Of the largest shape.
    double eccentricity = 0;    ///< The farthest that a type's centroid lies from its axis.
    SpaceIndex feet;            ///< Of the slats.
};

}  // namespace slatwright::auditing
