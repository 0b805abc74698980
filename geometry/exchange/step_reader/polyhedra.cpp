#include "geometry/exchange/step_reader/polyhedra.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>

#include "core/base/machine.hpp"
#include "geometry/exchange/step_reader/records.hpp"
#include "geometry/shapes/triangles.hpp"

namespace slatwright::step {
namespace {

using namespace shapes;

using Corners = std::vector<Point3>;
using Written = Records::Record;

constexpr std::size_t max_corners = 256;  // Beyond this, the kernel is quicker than clipping ears.

std::optional<Point3> point_in(const Written& point) {
    const std::vector<std::string_view> numerals = members_of(point.parameters[1]);
    if (point.type != "CARTESIAN_POINT" || numerals.size() != 3) return std::nullopt;
    std::array<double, 3> values{};
    for (std::size_t i = 0; i < values.size(); ++i) {
        const char* end = numerals[i].data() + numerals[i].size();
        const auto [stop, error] = std::from_chars(end - numerals[i].size(), end, values[i]);
        if (error != std::errc{} || stop != end || !(std::abs(values[i]) < 1e15)) return std::nullopt;
    }
    return Point3{values[0], values[1], values[2]};
}

/// None unless the edge is straight.
std::optional<Point3> start_of(const Written& use, const Records& records) {
    const Written edge = records[use.parameters[3]];
    Written curve = records[edge.parameters[3]];
    if (curve.type == "SURFACE_CURVE") curve = records[curve.parameters[1]];
    const Written vertex = records[edge.parameters[use.parameters[4] == ".T." ? 1 : 2]];
    const bool is_plain = use.type == "ORIENTED_EDGE" && edge.type == "EDGE_CURVE" && curve.type == "LINE" &&
                          vertex.type == "VERTEX_POINT";
    return is_plain ? point_in(records[vertex.parameters[1]]) : std::nullopt;
}

/// Empty for a loop with a curved edge.
Corners corners_of(const Written& loop, const Records& records) {
    Corners corners;
    if (loop.type != "POLY_LOOP" && loop.type != "EDGE_LOOP") return corners;
    for (const std::string_view member : members_of(loop.parameters[1])) {
        const auto corner = loop.type == "POLY_LOOP" ? point_in(records[member]) : start_of(records[member], records);
        if (!corner) return {};
        corners.push_back(*corner);
    }
    return corners;
}

bool add_face(Mesh& mesh, const Written& face, const Records& records) {
    const bool is_flat = face.type == "FACE" || ((face.type == "ADVANCED_FACE" || face.type == "FACE_SURFACE") &&
                                                 records[face.parameters[2]].type == "PLANE");
    const std::vector<std::string_view> bounds = members_of(face.parameters[1]);
    if (!is_flat || bounds.size() != 1) return false;
    const Written bound = records[bounds.front()];
    if (bound.type != "FACE_BOUND" && bound.type != "FACE_OUTER_BOUND") return false;
    Corners corners = corners_of(records[bound.parameters[1]], records);
    if (corners.size() < 3 || corners.size() > max_corners) return false;
    if (bound.parameters[2] == ".F.") std::ranges::reverse(corners);

    std::vector<std::uint32_t> outline(corners.size());
    std::iota(outline.begin(), outline.end(), static_cast<std::uint32_t>(mesh.vertices.size()));
    mesh.vertices.insert(mesh.vertices.end(), corners.begin(), corners.end());
    return triangulate(mesh, outline);
}

constexpr std::string_view surface_model = "SHELL_BASED_SURFACE_MODEL";

/// Empty for a shape that is no polyhedron.
Mesh polyhedron_in(const Written& item, const Records& records) {
    Mesh mesh;
    if (!item.parameters[0].starts_with('\'') && item.parameters[0] != "$") return mesh;
    for (const std::string_view name :
         item.type == surface_model ? members_of(item.parameters[1]) : std::vector{item.parameters[1]}) {
        const Written shell = records[name];
        if (shell.type != "CLOSED_SHELL" && shell.type != "OPEN_SHELL") return {};
        for (const std::string_view face : members_of(shell.parameters[1])) {
            if (!add_face(mesh, records[face], records)) return {};
        }
    }
    return mesh;
}

}  // namespace

Polyhedra take_polyhedra(std::string& text) {
    constexpr std::array<std::string_view, 4> kinds{"MANIFOLD_SOLID_BREP", "FACETED_BREP", "BREP_WITH_VOIDS",
                                                    surface_model};
    const Records records(text);
    std::vector<std::size_t> items;
    for (std::size_t index = 0; index < records.count(); ++index) {
        if (std::ranges::count(kinds, records.type_of(index)) > 0) items.push_back(index);
    }
    std::vector<Mesh> meshes(items.size());
    machine::share_out(items.size(), [&](std::size_t i) { meshes[i] = polyhedron_in(records.at(items[i]), records); });
    Polyhedra polyhedra;
    std::vector<std::size_t> taken;
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (meshes[i].triangles.empty()) continue;
        polyhedra.emplace(records.number_of(items[i]), std::move(meshes[i]));
        taken.push_back(items[i]);
    }
    if (!taken.empty()) records.without(taken).swap(text);
    return polyhedra;
}

}  // namespace slatwright::step
