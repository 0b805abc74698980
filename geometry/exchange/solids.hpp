#pragma once

#include <cstdint>
#include <vector>

#include "geometry/exchange/parts.hpp"
#include "slatwright/models.hpp"

namespace slatwright::exchange {

/// Indices of corners: anticlockwise as seen from outside the solid, and clockwise round a hole.
using Loop = std::vector<std::uint32_t>;

/// A closed solid of flat faces, in metres. Each face is its outline, then its holes.
struct Polyhedron {
    std::vector<Point3> corners;
    std::vector<std::vector<Loop>> faces;

    /// The outward unit vector.
    [[nodiscard]] Point3 normal_of(const Loop& outline) const;
};

/// Throws InputError for a part that gives no valid solid.
[[nodiscard]] Polyhedron solid_of(const Part& part);

/// Makes triangles of parts. Those that differ only in depth share the work.
class Tessellator {
public:
    /// Throws as `solid_of`.
    [[nodiscard]] Mesh mesh_of(const Part& part);

private:
    struct Known {
        Polygon profile;
        std::vector<Polygon> holes;
        Mesh cap;
    };

    const Mesh& cap_of(const Part& part);

    std::vector<Known> known_;
};

}  // namespace slatwright::exchange
