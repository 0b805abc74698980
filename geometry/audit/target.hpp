#pragma once

#include <vector>

#include "geometry/audit/shape.hpp"
#include "geometry/shapes/space.hpp"
#include "slatwright/audit.hpp"

namespace slatwright::auditing {

using namespace shapes;

/// Metres. Nothing taller is taken for a rail or a bracket.
inline constexpr double tallest_rail = 0.3;

/// A reference that has slats, prepared for searching.
struct Target {
    Target(const Reference& against, const Tolerance& allowed);

    /// The length of some slat that is nearest to this one.
    [[nodiscard]] double length_near(double length) const;

    const Reference& reference;
    const std::vector<Slat>& slats;
    Tolerance tolerance;
    Grid grid;
    std::vector<Shape> shapes;    ///< By type.
    double radius = 0;            ///< Of the largest shape.
    double eccentricity = 0;      ///< The farthest that a type's centroid lies from its axis.
    std::vector<double> lengths;  ///< That the slats have, ascending.
    SpaceIndex feet;              ///< Of the slats.
};

}  // namespace slatwright::auditing
