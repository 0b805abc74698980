#include "geometry/exchange/step_reader/polyhedra.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>

#include "core/base/machine.hpp"
#include "geometry/exchange/step_reader/records.hpp"
#include "geometry/shapes/space.hpp"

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

/// The corners as seen from the side from which they run anticlockwise.
Polygon laid_flat(const Corners& corners) {
    Point3 normal;
    for (std::size_t i = 2; i < corners.size(); ++i)
        normal = normal + cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
    constexpr std::array axes{&Point3::x, &Point3::y, &Point3::z};
    const auto axis =
        std::ranges::max_element(axes, {}, [&](auto one) { return std::abs(normal.*one); }) - axes.begin();
    const double side = normal.*axes[axis] < 0 ? -1 : 1;
    Polygon flat;
    for (const Point3 corner : corners) {
        const Point3 local = corner - corners[0];
        flat.push_back({side * local.*axes[(axis + 1) % 3], local.*axes[(axis + 2) % 3]});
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

    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    mesh.vertices.insert(mesh.vertices.end(), corners.begin(), corners.end());
    return clip_ears(mesh, first, laid_flat(corners));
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
