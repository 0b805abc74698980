#include "geometry/audit/prisms.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>

#include "geometry/audit/fused.hpp"
#include "geometry/audit/section.hpp"
#include "geometry/audit/target.hpp"
#include "geometry/shapes/bodies.hpp"
#include "geometry/shapes/space.hpp"

namespace slatwright::auditing {
namespace {

using Triangles = std::vector<std::array<std::uint32_t, 3>>;

constexpr double max_pieces = 1000;

/// A level cut through a leaning prism is too long in the direction of the lean, and its corners reach too high.
void allow_for_lean(Prism& prism, const Placed& body, Point2 slope, Point3 on_axis) {
    const double cosine = 1 / std::sqrt(1 + dot(slope, slope));
    const Point2 towards = (1 / length(slope)) * slope;
    for (Point2& corner : prism.outline) corner = corner - (1 - cosine) * dot(corner, towards) * towards;
    if (prism.is_piece) return;
    double low = 0;
    double high = 0;
    for (const Point3 point : body.points) {
        const double along = cosine * (dot(in_plan(point) - in_plan(on_axis), slope) + point.z - on_axis.z);
        low = std::min(low, along);
        high = std::max(high, along);
    }
    prism.length = high - low;
    prism.foot = at_height(in_plan(on_axis) + cosine * low * slope, on_axis.z + cosine * low);
}

/// Holds every vertex of `body` against the prism through the `cut` at height `level`. One that lies outside counts as
/// it is. One inside may belong to a hollow or a screw hole, so the outline is cut again at its height.
void check_vertices(Prism& prism, const Placed& body, const Section& cut, double level, Point2 slope) {
    constexpr std::size_t most_cuts = 16;
    const double bottom = prism.foot.z;
    const double top = bottom + prism.length;
    const double margin = std::min(0.002 + length(slope) * length(size_of(cut.extent)), prism.length / 4);
    const auto off = [&](Point2 point, double z) { return distance_outside(cut.outline, point - (z - level) * slope); };
    std::map<double, double> worst_by_height;
    for (const Point3 point : body.points) {
        if (point.z < bottom - rounding || point.z > top + rounding) continue;
        const double gap = off(in_plan(point), point.z);
        const bool at_an_end = point.z < bottom + rounding || point.z > top - rounding;
        prism.is_exact = prism.is_exact && at_an_end && std::abs(gap) < rounding;
        if (prism.is_piece && at_an_end) continue;  // It may be the next piece's.
        prism.warp = std::max(prism.warp, gap);
        if (std::abs(gap) < 10 * rounding) continue;
        double& worst = worst_by_height[std::clamp(rounded(point.z, 1e4), bottom + margin, top - margin)];
        worst = std::max(worst, std::abs(gap));
    }
    // A slat may narrow with all its vertices on the outline. It then has a face that slopes, as no notch has.
    for (const auto& [a, b, c] : prism.is_exact ? Triangles{} : body.triangles) {
        const Point3 normal = cross(body.points[b] - body.points[a], body.points[c] - body.points[a]);
        const double rise = std::abs(normal.z + dot(in_plan(normal), slope)) / norm(normal);
        if (rise < 0.002 || rise > 0.99) continue;
        for (const double z : {body.points[a].z, body.points[b].z, body.points[c].z}) {
            if (z > bottom - rounding && z < top + rounding)
                worst_by_height.try_emplace(std::clamp(rounded(z, 1e4), bottom + margin, top - margin), 0);
        }
    }
    std::vector<std::pair<double, double>> heights(worst_by_height.begin(), worst_by_height.end());
    std::ranges::stable_sort(heights, std::greater{}, &std::pair<double, double>::second);
    heights.resize(std::min(heights.size(), most_cuts));
    if (prism.is_piece && !prism.is_exact) heights.insert(heights.end(), {{bottom + margin, 0}, {top - margin, 0}});
    for (const auto& [height, worst] : heights) {
        for (const double z : {height - margin / 10, height + margin / 10}) {
            const Section there = section_of(body.points, body.triangles, z);
            for (const Point2 corner : there.outline) prism.warp = std::max(prism.warp, std::abs(off(corner, z)));
            const Point2 swell = size_of(there.extent) - size_of(cut.extent);
            prism.flare = std::max({prism.flare, std::abs(swell.x) / 2, std::abs(swell.y) / 2});
        }
    }
}

/// Three cuts, away from the ends, where slats are notched and drilled. The fullest one gives the outline.
std::optional<Prism> measure(const Placed& body, double bottom, double height, bool is_piece) {
    const std::array levels{bottom + 0.51 * height, bottom + 0.26 * height, bottom + 0.76 * height};
    std::array<Section, 3> cuts;
    std::size_t fullest = 0;
    for (std::size_t i = 0; i < cuts.size(); ++i) {
        cuts[i] = section_of(body.points, body.triangles, levels[i]);
        if (cuts[i].area > 1.001 * cuts[fullest].area) fullest = i;
    }
    if (cuts[fullest].outline.empty()) return std::nullopt;

    const auto& [middle, low, high] = cuts;
    const Point2 centroid = centroid_of(cuts[fullest].outline);
    const Point2 slope = (2 / height) * (centre_of(high.extent) - centre_of(low.extent));
    const Point2 bow = centre_of(middle.extent) - 0.5 * (centre_of(high.extent) + centre_of(low.extent));
    Prism prism{.outline = placed(cuts[fullest].outline, 0, Point2{} - centroid),
                .foot = at_height(centroid, bottom),
                .length = height,
                .lean = height * length(slope),
                .warp = std::max(2 * length(size_of(high.extent) - size_of(low.extent)), 4 * length(bow)),
                .is_piece = is_piece};
    prism.is_plain = length(in_plan(body.size())) < 1.5 * length(size_of(bounds(prism.outline))) + prism.lean;
    prism.is_exact = prism.lean < rounding;
    check_vertices(prism, body, cuts[fullest], levels[fullest], slope);
    if (length(slope) > 1e-5) allow_for_lean(prism, body, slope, at_height(centroid, levels[fullest]));
    return prism;
}

int pieces_in(double height, double joint) {
    const double count = joint > 0 ? std::round(height / joint) : 1;
    return count > 1 && count <= max_pieces && std::abs(height - count * joint) < 0.002 ? static_cast<int>(count) : 1;
}

std::vector<Prism> prisms_in(const Placed& body, const Target* target) {
    const Point3 size = body.size();
    if (size.z < 1e-6) return {};
    int pieces = 1;
    std::vector<Prism> prisms;
    if (target != nullptr) {
        const Grid& grid = target->grid;
        const bool is_wide = std::max(size.x, size.y) > std::max(4 * target->radius, 2 * grid.pitch) + grid.slat_height;
        pieces =
            is_wide ? 0 : pieces_in(size.z, grid.row_gap == 0 && target->lengths.size() == 1 ? grid.slat_height : 0);
    }
    for (int piece = 0; piece < pieces; ++piece) {
        const double height = size.z / pieces;
        if (auto prism = measure(body, body.space.low.z + piece * height, height, pieces > 1))
            prisms.push_back(std::move(*prism));
    }
    const auto is_sound = [&](const Prism& prism) { return prism.warp < target->tolerance.distance; };
    if (target != nullptr && (prisms.empty() || !std::ranges::all_of(prisms, is_sound))) {
        if (std::vector<Prism> fused = slats_fused_in(body, *target); !fused.empty()) return fused;
    }
    return prisms;
}

BodyKind kind_by_class(const Element& element) {
    constexpr std::array ground{"IfcSite", "IfcGeographic", "IfcFooting"};
    constexpr std::array building{"IfcWall",        "IfcSlab",     "IfcRoof",    "IfcWindow",     "IfcDoor",
                                  "IfcCurtainWall", "IfcColumn",   "IfcBeam",    "IfcStair",      "IfcRamp",
                                  "IfcRailing",     "IfcCovering", "IfcChimney", "IfcFurni",      "IfcFlow",
                                  "IfcPipe",        "IfcDuct",     "IfcLight",   "IfcAirTerminal"};
    const auto is = [&](std::string_view name) {
        return element.kind.starts_with(name) || element.whole.starts_with(name);
    };
    return std::ranges::any_of(ground, is)     ? BodyKind::ground
           : std::ranges::any_of(building, is) ? BodyKind::building
                                               : BodyKind::any;
}

bool is_on_earth(Point3 point) { return std::abs(point.x) + std::abs(point.y) + std::abs(point.z) < 1e12; }

void add_faces(Mesh& faces, const Mesh& more, const Transform& placement) {
    const auto first = static_cast<std::uint32_t>(faces.vertices.size());
    if (!std::ranges::all_of(more.vertices, is_on_earth, placement)) return;
    for (const Point3 vertex : more.vertices) faces.vertices.push_back(placement(vertex));
    for (const auto& [a, b, c] : more.triangles) faces.triangles.push_back({first + a, first + b, first + c});
}

}  // namespace

Bodies::Bodies(const Model& model) {
    std::vector<bool> open;
    for (const Mesh& mesh : model.meshes) {
        by_mesh_.push_back(bodies_of(mesh));
        open.push_back(is_open(mesh));
    }
    Mesh faces;
    for (const Element& element : model.elements) {
        if (!open.at(element.mesh) || kind_by_class(element) != BodyKind::any) {
            add(by_mesh_[element.mesh], element);
            continue;
        }
        for (const Mesh& face : by_mesh_[element.mesh]) add_faces(faces, face, element.placement);
    }
    static const Element in_place;
    sewn_ = sewn(std::move(faces));
    add(sewn_, in_place);
}

void Bodies::add(const std::vector<Mesh>& meshes, const Element& element) {
    for (const Mesh& mesh : meshes) {
        if (std::ranges::all_of(mesh.vertices, is_on_earth, element.placement)) bodies_.push_back({&mesh, &element});
    }
}

Placed Bodies::placed(std::size_t body, const Frame& frame) const {
    const auto [mesh, element] = bodies_[body];
    Placed result{.triangles = mesh->triangles, .origin = frame(element->placement(mesh->vertices.front()))};
    result.points.reserve(mesh->vertices.size());
    for (const Point3 vertex : mesh->vertices)
        result.points.push_back(frame(element->placement(vertex)) - result.origin);
    result.space = space_of(result.points);
    return result;
}

BodyKind Bodies::kind_of(std::size_t body) const { return kind_by_class(*bodies_[body].element); }

std::vector<Point3> Bodies::sizes() const {
    std::vector<Point3> sizes(count());
    for (std::size_t body = 0; body < count(); ++body) sizes[body] = placed(body, {}).size();
    return sizes;
}

std::vector<Prism> Bodies::prisms(const Frame& frame, const Target* target) const {
    std::vector<Prism> prisms;
    for (std::size_t index = 0; index < count(); ++index) {
        const Placed body = placed(index, frame);
        for (Prism& prism : prisms_in(body, target)) {
            prism.foot = prism.foot + body.origin;
            prism.body = index;
            prism.kind = kind_of(index);
            prisms.push_back(std::move(prism));
        }
    }
    std::ranges::stable_sort(prisms, {}, [](const Prism& prism) {
        return std::tuple(std::round(prism.foot.x * 1e4), std::round(prism.foot.y * 1e4), prism.foot.z);
    });
    return prisms;
}

}  // namespace slatwright::auditing
