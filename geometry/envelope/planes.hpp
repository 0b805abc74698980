#pragma once

#include <optional>
#include <vector>

#include "geometry/envelope/parts.hpp"

namespace slatwright::envelope {

/// An upright triangle in the coordinates of its plane: x along it, y = z.
struct Face {
    Polygon corners;  ///< Anticlockwise.
    Box box;
    /// How far down the face shuts out the air, if it is a wall's: one with a hole for a door or a window still
    /// encloses its rooms. The edge of a roof shuts out nothing below it.
    std::optional<double> shuts_from;
    std::size_t part = 0;
    Sides sides = Sides::either;
    double front = 1;  ///< By its winding: 1 is the plane's right side, and -1 its left.
};

/// A vertical plane. It has two sides: meshes from other programs cannot be trusted to say which is out.
struct Plane {
    Point2 origin;
    Point2 tangent;
    std::vector<Face> faces;

    [[nodiscard]] Point2 at(double along) const { return origin + along * tangent; }
    /// In the plane's coordinates: y is the distance to its left.
    [[nodiscard]] Point2 local(Point2 point) const { return turned(point - origin, {tangent.x, -tangent.y}); }
};

/// The upright triangles of the enclosing parts, by plane.
[[nodiscard]] std::vector<Plane> planes_of(const std::vector<Part>& parts);

}  // namespace slatwright::envelope
