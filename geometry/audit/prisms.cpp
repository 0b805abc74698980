#include "geometry/audit/prisms.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

#include "geometry/audit/section.hpp"
#include "geometry/shapes/bodies.hpp"
#include "geometry/shapes/space.hpp"

namespace slatwright::auditing {
namespace {

constexpr double max_pieces = 1000;

/// A body in the frame. Its points count from `origin`, which keeps map coordinates out of the arithmetic.
struct Placed {
    const Mesh& mesh;
    const std::vector<Point3>& points;
    Point3 origin;
    Point3 size;
    double bottom = 0;
};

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

/// Three cuts, away from the ends, where slats are notched and drilled. The fullest one gives the outline.
std::optional<Prism> measure(const Placed& body, double bottom, double height, bool is_piece) {
    const std::array levels{bottom + 0.51 * height, bottom + 0.26 * height, bottom + 0.76 * height};
    std::array<Section, 3> cuts;
    std::size_t fullest = 0;
    for (std::size_t i = 0; i < cuts.size(); ++i) {
        cuts[i] = section_of(body.points, body.mesh.triangles, levels[i]);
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
    prism.is_plain = length(in_plan(body.size)) < 1.5 * length(size_of(bounds(prism.outline))) + prism.lean;
    if (length(slope) > 1e-5) allow_for_lean(prism, body, slope, at_height(centroid, levels[fullest]));
    prism.foot = at_height(in_plan(prism.foot) + in_plan(body.origin), prism.foot.z + body.origin.z);
    return prism;
}

int pieces_in(double height, double joint) {
    const double count = joint > 0 ? std::round(height / joint) : 1;
    return count > 1 && count <= max_pieces && std::abs(height - count * joint) < 0.002 ? static_cast<int>(count) : 1;
}

}  // namespace

Bodies::Bodies(const Model& model) : model_(model) {
    for (const Mesh& mesh : model.meshes) by_mesh_.push_back(bodies_of(mesh));
}

template <class Visit>
void Bodies::for_each(const Frame& frame, const Visit& visit) const {
    std::vector<Point3> points;
    for (const Element& element : model_.elements) {
        for (const Mesh& body : by_mesh_.at(element.mesh)) {
            const Point3 origin = frame(element.placement(body.vertices.front()));
            Point3 low;
            Point3 high;
            points.clear();
            for (const Point3 vertex : body.vertices) {
                const Point3 at = frame(element.placement(vertex));
                const Point3 point = points.emplace_back(at_height(in_plan(at) - in_plan(origin), at.z - origin.z));
                low = {std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z)};
                high = {std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z)};
            }
            const Point3 size = at_height(in_plan(high) - in_plan(low), high.z - low.z);
            const double reach =
                std::abs(origin.x) + std::abs(origin.y) + std::abs(origin.z) + size.x + size.y + size.z;
            if (reach < 1e12) visit(Placed{body, points, origin, size, low.z});
        }
    }
}

std::vector<Point3> Bodies::sizes() const {
    std::vector<Point3> sizes;
    for_each({}, [&](const Placed& body) { sizes.push_back(body.size); });
    return sizes;
}

std::vector<Prism> Bodies::prisms(const Frame& frame, double joint, double max_width) const {
    std::vector<Prism> prisms;
    for_each(frame, [&](const Placed& body) {
        if (std::max(body.size.x, body.size.y) > max_width || body.size.z < 1e-6) return;
        const int pieces = pieces_in(body.size.z, joint);
        const double height = body.size.z / pieces;
        for (int piece = 0; piece < pieces; ++piece) {
            if (auto prism = measure(body, body.bottom + piece * height, height, pieces > 1)) {
                prisms.push_back(std::move(*prism));
            }
        }
    });
    std::ranges::stable_sort(prisms, {}, [](const Prism& prism) {
        return std::tuple(std::round(prism.foot.x * 1e4), std::round(prism.foot.y * 1e4), prism.foot.z);
    });
    return prisms;
}

}  // namespace slatwright::auditing
