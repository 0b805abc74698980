#include "geometry/exchange/solids.hpp"

#include <fmt/format.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <Standard_Failure.hxx>
#include <TopoDS_Wire.hxx>
#include <algorithm>
#include <gp_Pln.hxx>
#include <numeric>

#include "geometry/exchange/open_cascade.hpp"
#include "geometry/shapes/space.hpp"
#include "slatwright/base.hpp"

namespace slatwright::exchange {
namespace {

using namespace shapes;

[[noreturn]] void refuse(const Part& part) {
    throw InputError(fmt::format(
        "The outline of \"{}\" gives no valid solid. Give it an area, and sides that neither cross nor touch.",
        part.name));
}

/// A point of the profile on the prism's lower or upper cap. An upright one's lower cap is its back.
Point3 on_cap(const Part& part, Point2 point, bool upper) {
    return part.upright ? Point3{point.x, upper ? 0 : part.depth, point.y} : at_height(point, upper ? part.depth : 0);
}

Loop add_ring(Polyhedron& solid, const std::vector<Point3>& corners) {
    Loop ring(corners.size());
    std::iota(ring.begin(), ring.end(), static_cast<std::uint32_t>(solid.corners.size()));
    solid.corners.insert(solid.corners.end(), corners.begin(), corners.end());
    return ring;
}

/// The faces between two rings that wind anticlockwise as seen from beyond the second.
void join(Polyhedron& solid, const Loop& from, const Loop& to) {
    for (std::size_t i = 0; i < from.size(); ++i) {
        const std::size_t next = (i + 1) % from.size();
        solid.faces.push_back({{from[i], from[next], to[next], to[i]}});
    }
}

Loop turned_over(const Loop& loop) { return {loop.rbegin(), loop.rend()}; }

/// Its caps are its last two faces.
Polyhedron prism_of(const Part& part) {
    Polyhedron solid;
    std::array<std::vector<Loop>, 2> caps;
    const auto add = [&](Polygon ring, bool is_hole) {
        ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
        if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
        if (ring.size() < 3 || signed_area(ring) <= 0) refuse(part);
        if (is_hole) std::ranges::reverse(ring);
        std::array<std::vector<Point3>, 2> ends;
        for (const Point2 point : ring) {
            ends[0].push_back(on_cap(part, point, false));
            ends[1].push_back(on_cap(part, point, true));
        }
        ring.push_back(ring.front());
        if (!is_simple(ring)) refuse(part);
        const Loop lower = add_ring(solid, ends[0]);
        caps[0].push_back(turned_over(lower));
        caps[1].push_back(add_ring(solid, ends[1]));
        join(solid, lower, caps[1].back());
    };
    add(part.profile, false);
    for (const Polygon& hole : part.holes) add(hole, true);
    solid.faces.insert(solid.faces.end(), caps.begin(), caps.end());
    return solid;
}

/// All its faces have four corners.
Polyhedron tube_of(const Part& part) {
    Polyhedron solid;
    const auto ring_at = [&](const Rib& rib, double inset) {
        return add_ring(solid, {at_height(rib.front, inset), at_height(rib.back, inset),
                                at_height(rib.back, part.depth - inset), at_height(rib.front, part.depth - inset)});
    };
    std::vector<Loop> rings;
    rings.reserve(2 * part.tube.ribs.size());
    for (const Rib& rib : part.tube.ribs) rings.push_back(ring_at(rib, 0));
    for (std::size_t i = part.tube.hollow.size(); i-- > 0;)
        rings.push_back(ring_at(part.tube.hollow[i], part.tube.wall));
    for (std::size_t i = 0; i < rings.size(); ++i) join(solid, rings[i], rings[(i + 1) % rings.size()]);
    return solid;
}

/// In millimetres, the unit that OpenCASCADE's tolerances assume.
TopoDS_Wire wire_of(const Polygon& ring) {
    BRepBuilderAPI_MakePolygon outline;
    for (const Point2 metres : ring)
        outline.Add(gp_Pnt(millimetres_per_metre * metres.x, millimetres_per_metre * metres.y, 0));
    outline.Close();
    return outline.Wire();
}

}  // namespace

Point3 Polyhedron::normal_of(const Loop& outline) const {
    Point3 sum;
    const Point3 first = corners[outline.front()];
    for (std::size_t i = 2; i < outline.size(); ++i)
        sum = sum + cross(corners[outline[i - 1]] - first, corners[outline[i]] - first);
    return (1 / norm(sum)) * sum;
}

Polyhedron solid_of(const Part& part) { return part.tube.ribs.empty() ? prism_of(part) : tube_of(part); }

const Mesh& Tessellator::cap_of(const Part& part) {
    const auto is_alike = [&](const Known& known) {
        return known.profile == part.profile && known.holes == part.holes;
    };
    if (const auto known = std::ranges::find_if(known_, is_alike); known != known_.end()) return known->cap;
    const OpenCascadeSession session;
    try {
        BRepBuilderAPI_MakeFace face(gp_Pln(), wire_of(part.profile));
        for (const Polygon& hole : part.holes) face.Add(wire_of({hole.rbegin(), hole.rend()}));
        known_.push_back({part.profile, part.holes, exchange::mesh_of(face.Face())});
    } catch (const Standard_Failure&) {
        refuse(part);
    }
    if (known_.back().cap.triangles.empty()) refuse(part);
    return known_.back().cap;
}

Mesh Tessellator::mesh_of(const Part& part) {
    Polyhedron solid = solid_of(part);
    const bool has_caps = part.tube.ribs.empty();
    if (has_caps) solid.faces.resize(solid.faces.size() - 2);
    Mesh mesh{std::move(solid.corners)};
    for (const auto& face : solid.faces) {
        const Loop& quad = face.front();
        mesh.triangles.insert(mesh.triangles.end(), {{quad[0], quad[1], quad[2]}, {quad[0], quad[2], quad[3]}});
    }
    if (!has_caps) return mesh;
    const Mesh& cap = cap_of(part);
    for (const bool upper : {false, true}) {
        const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
        for (const Point3 vertex : cap.vertices) mesh.vertices.push_back(on_cap(part, in_plan(vertex), upper));
        for (const auto& [a, b, c] : cap.triangles)
            mesh.triangles.push_back({first + a, first + (upper ? b : c), first + (upper ? c : b)});
    }
    return mesh;
}

}  // namespace slatwright::exchange
