#pragma once

#include <vector>

#include "geometry/sun/trapezoid.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::sunlight {

/// Metres by which flat panels and flattened footprints stray from a curved wall.
inline constexpr double curve_tolerance = 0.0005;

/// A flat piece of a facade's wall.
struct Panel {
    Trapezoid shape;  ///< In facade coordinates.
    Point2 origin;    ///< In plan, where the panel's plane has the facade's x = 0.
    Point2 along;     ///< The step in plan for a metre of x.
    double base = 0;  ///< z of the facade's y = 0.

    [[nodiscard]] constexpr Point2 in_plan(double x) const { return origin + x * along; }
    [[nodiscard]] constexpr Point2 outward() const { return {along.y, -along.x}; }
};

/// A facade's whole wall, from left to right.
[[nodiscard]] std::vector<Panel> panels_of(const Facade& facade);

/// What lies inside `area` of the `wall` of `facade`, in panels of a few dozen rows and columns at most, so that the
/// work on one does not grow with the facade.
[[nodiscard]] std::vector<Panel> panels_within(const Facade& facade, const std::vector<Panel>& wall, const Box& area);

}  // namespace slatwright::sunlight
