#include <StepGeom_Line.hxx>
#include <StepGeom_Plane.hxx>
#include <StepGeom_SurfaceCurve.hxx>
#include <StepShape_ClosedShell.hxx>
#include <StepShape_EdgeCurve.hxx>
#include <StepShape_EdgeLoop.hxx>
#include <StepShape_FaceBasedSurfaceModel.hxx>
#include <StepShape_FaceBound.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_OrientedClosedShell.hxx>
#include <StepShape_OrientedEdge.hxx>
#include <StepShape_OrientedFace.hxx>
#include <StepShape_OrientedOpenShell.hxx>
#include <StepShape_PolyLoop.hxx>
#include <StepShape_ShellBasedSurfaceModel.hxx>
#include <StepShape_VertexPoint.hxx>
#include <algorithm>
#include <numeric>

#include "geometry/exchange/step_reader/placements.hpp"
#include "geometry/exchange/step_reader/shapes.hpp"

namespace slatwright::step {
namespace {

using Corners = std::vector<gp_XYZ>;

constexpr std::size_t max_corners = 256;  // Beyond this, the kernel is quicker than clipping ears.

bool is_line(const Entity& curve) {
    const auto on_surface = as<StepGeom_SurfaceCurve>(curve);
    return !as<StepGeom_Line>(on_surface ? Entity(on_surface->Curve3d()) : curve).IsNull();
}

/// Empty for a loop with a curved edge.
Corners corners_of(const Handle(StepShape_Loop) & loop) {
    Corners corners;
    if (const auto polygon = as<StepShape_PolyLoop>(loop)) {
        for (const auto& point : *required(polygon->Polygon())) corners.push_back(coordinates_of(point));
    } else if (const auto edges = as<StepShape_EdgeLoop>(loop)) {
        for (const auto& use : *required(edges->EdgeList())) {
            const auto edge = as<StepShape_EdgeCurve>(required(use)->EdgeElement());
            if (!edge || !is_line(edge->EdgeGeometry())) return {};
            const auto start = as<StepShape_VertexPoint>(use->Orientation() ? edge->EdgeStart() : edge->EdgeEnd());
            corners.push_back(coordinates_of(as<StepGeom_CartesianPoint>(required(start)->VertexGeometry())));
        }
    }
    return corners;
}

/// The corners as seen from the side from which they run anticlockwise.
Polygon laid_flat(const Corners& corners) {
    gp_XYZ normal;
    for (std::size_t i = 2; i < corners.size(); ++i)
        normal += (corners[i - 1] - corners[0]) ^ (corners[i] - corners[0]);
    int axis = 1;
    for (const int other : {2, 3}) {
        if (std::abs(normal.Coord(other)) > std::abs(normal.Coord(axis))) axis = other;
    }
    const double side = normal.Coord(axis) < 0 ? -1 : 1;
    Polygon flat;
    for (const gp_XYZ& corner : corners) {
        const gp_XYZ local = corner - corners[0];
        flat.push_back({side * local.Coord(axis % 3 + 1), local.Coord((axis + 1) % 3 + 1)});
    }
    return flat;
}

/// Adds triangles for an anticlockwise polygon whose corners are the mesh's vertices from `first` on. False for one
/// that is not simple.
bool clip_ears(Mesh& mesh, std::uint32_t first, const Polygon& polygon) {
    std::vector<std::uint32_t> left(polygon.size());
    std::iota(left.begin(), left.end(), 0);
    const double flat = 1e-9 * std::abs(signed_area(polygon));
    const auto turn = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
        return cross(polygon[b] - polygon[a], polygon[c] - polygon[a]);
    };
    for (std::size_t at = 0, tried = 0; left.size() >= 3; at = (at + 1) % left.size()) {
        const std::uint32_t a = left[(at + left.size() - 1) % left.size()];
        const std::uint32_t b = left[at];
        const std::uint32_t c = left[(at + 1) % left.size()];
        const auto inside = [&](std::uint32_t p) {
            return p != a && p != b && p != c && std::min({turn(a, b, p), turn(b, c, p), turn(c, a, p)}) >= -flat;
        };
        if (turn(a, b, c) > flat && std::ranges::none_of(left, inside)) {
            mesh.triangles.push_back({first + a, first + b, first + c});
            left.erase(left.begin() + static_cast<std::ptrdiff_t>(at));
            tried = 0;
        } else if (++tried > left.size()) {
            return false;
        }
    }
    return true;
}

bool add_face(Mesh& mesh, const Handle(StepShape_Face) & face, double unit) {
    const auto on_surface = as<StepShape_FaceSurface>(face);
    if (as<StepShape_OrientedFace>(face) || (on_surface && !as<StepGeom_Plane>(on_surface->FaceGeometry()))) {
        return false;
    }
    if (required(face->Bounds())->Length() != 1) return false;
    const auto bound = required(face->BoundsValue(1));
    Corners corners = corners_of(bound->Bound());
    if (corners.size() < 3 || corners.size() > max_corners) return false;
    if (!bound->Orientation()) std::ranges::reverse(corners);

    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    for (const gp_XYZ& corner : corners) {
        mesh.vertices.push_back({corner.X() * unit, corner.Y() * unit, corner.Z() * unit});
    }
    return clip_ears(mesh, first, laid_flat(corners));
}

std::vector<Entity> shells_of(const Entity& item) {
    if (const auto solid = as<StepShape_ManifoldSolidBrep>(item)) return {solid->Outer()};
    std::vector<Entity> shells;
    if (const auto surfaces = as<StepShape_ShellBasedSurfaceModel>(item)) {
        for (const auto& shell : *required(surfaces->SbsmBoundary())) shells.push_back(shell.Value());
    }
    return shells;
}

}  // namespace

bool is_exact_shape(const Entity& item) {
    return as<StepShape_ManifoldSolidBrep>(item) || as<StepShape_ShellBasedSurfaceModel>(item) ||
           as<StepShape_FaceBasedSurfaceModel>(item) || as<StepShape_FaceSurface>(item);
}

std::optional<Mesh> mesh_of_polyhedron(const Entity& item, double unit) {
    Mesh mesh;
    for (const Entity& shell : shells_of(item)) {
        if (as<StepShape_OrientedClosedShell>(shell) || as<StepShape_OrientedOpenShell>(shell)) return std::nullopt;
        for (const auto& face : *required(required(as<StepShape_ConnectedFaceSet>(shell))->CfsFaces())) {
            if (!add_face(mesh, required(face), unit)) return std::nullopt;
        }
    }
    if (mesh.triangles.empty()) return std::nullopt;
    return mesh;
}

}  // namespace slatwright::step
