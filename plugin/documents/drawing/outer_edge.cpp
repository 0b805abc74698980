#include "plugin/documents/drawing/outer_edge.hpp"

#include <cmath>

namespace slatwright::drawing {

// The sign of the profile's product of inertia says which way it leans, whatever its shape. The corner furthest from
// the wall does not: on a blade at 89 degrees it lies on the wrong side.
OuterEdge outer_edge(const SlatType& type) {
    const Polygon profile = turned_profile(type);
    const double area = signed_area(profile);
    Point2 centroid;
    double product = 0;
    for (std::size_t i = 0; i < profile.size(); ++i) {
        const Point2 a = profile[i];
        const Point2 b = profile[(i + 1) % profile.size()];
        centroid = centroid + cross(a, b) / (6 * area) * (a + b);
        product += cross(a, b) / (24 * area) * (2 * a.x * a.y + a.x * b.y + b.x * a.y + 2 * b.x * b.y);
    }
    const double lean = product - centroid.x * centroid.y;
    if (std::abs(lean) < 1e-4 * std::abs(area)) return OuterEdge::neither;
    return lean > 0 ? OuterEdge::left : OuterEdge::right;
}

std::string_view name_of(OuterEdge edge) {
    if (edge == OuterEdge::neither) return "neither";
    return edge == OuterEdge::left ? "left" : "right";
}

}  // namespace slatwright::drawing
