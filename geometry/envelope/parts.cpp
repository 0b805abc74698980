#include "geometry/envelope/parts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "geometry/envelope/marked_faces.hpp"
#include "slatwright/models.hpp"

namespace slatwright {

std::vector<std::string> classes_outside_envelope() {
    return {"IfcDiscreteAccessory", "IfcDistributionElement", "IfcFastener",           "IfcFooting",
            "IfcFurnishingElement", "IfcMechanicalFastener",  "IfcReinforcingElement", "IfcPile",
            "IfcTransportElement"};
}

namespace envelope {
namespace {

/// A part's bounds along and across the direction in which most of its upright faces run.
struct Slab {
    Point2 along{1, 0};
    Box extent;
    double upright_area = 0;
};

Box extent_along(const Part& part, Point2 along) {
    std::vector<Point2> points;
    for (const auto& triangle : part.triangles) {
        for (const auto corner : triangle.corners) points.push_back(turned(in_plan(corner), {along.x, -along.y}));
    }
    return bounds(points);
}

Slab slab_of(const Part& part) {
    struct Heading {
        double area = 0;
        Point2 longest;
    };
    std::array<Heading, 180> headings;
    for (const auto& triangle : part.triangles) {
        if (!triangle.is_upright()) continue;
        const auto [from, to] = triangle.trace();
        auto& heading = headings[(std::lround(angle_of(to - from)) + 360) % 180];
        heading.area += norm(triangle.normal());
        if (length(to - from) > length(heading.longest)) heading.longest = to - from;
    }
    const auto best = std::ranges::max(headings, {}, &Heading::area);
    Slab slab{.upright_area = best.area};
    if (best.area > 0) slab.along = (1 / length(best.longest)) * best.longest;
    slab.extent = extent_along(part, slab.along);
    return slab;
}

/// Whether it is an upright plate of at least this height and thickness.
bool is_panel(const Part& part, double least_height, double least_thickness = 0) {
    const auto slab = slab_of(part);
    const double tall = part.top - part.bottom;
    return tall >= least_height && width(slab.extent) >= 1 && height(slab.extent) <= 0.8 &&
           height(slab.extent) >= least_thickness && slab.upright_area >= width(slab.extent) * tall;
}

Role role_of(const Part& part, const Element& element, bool model_has_walls) {
    const auto is = [&](std::string_view kind) { return element.kind.starts_with(kind); };
    const auto within = [&](std::string_view kind) { return element.whole.starts_with(kind); };
    const double across = length(part.plan.high - part.plan.low);
    if (is("IfcDoor") || within("IfcDoor")) return Role::door;
    if (is("IfcWindow")) return Role::window;
    // Where nothing else could be the shell, loose plates and members are a curtain wall that lost its class.
    const bool glazing =
        within("IfcCurtainWall") || (!model_has_walls && element.whole.empty() && (is("IfcPlate") || is("IfcMember")));
    if (within("IfcWindow") || (is("IfcPlate") && glazing)) return Role::pane;
    if (glazing) return Role::structure;
    if (within("IfcStair") || within("IfcRamp") || within("IfcRailing")) return Role::obstacle;
    if (is("IfcWall") || within("IfcWall") || is("IfcCurtainWall")) return Role::wall;
    if (is("IfcSite")) return Role::terrain;
    if (is("IfcGeographicElement")) return across > 20 + 3 * (part.top - part.bottom) ? Role::terrain : Role::obstacle;
    if (is("IfcSlab") || is("IfcRoof") || is("IfcColumn") || is("IfcBeam") || is("IfcCovering") || is("IfcPlate") ||
        (within("IfcRoof") && !is("IfcMember"))) {
        // Programs for steel and precast work export wall panels as beams, columns or slabs.
        return !model_has_walls && is_panel(part, 0.5) ? Role::wall : Role::structure;
    }
    if (element.kind.empty() || is("IfcBuilding")) {
        const bool is_post = across < 0.5;
        if (!is_post && (!model_has_walls || is_panel(part, 2))) return Role::wall;
        const bool is_band = across > 3 * (part.top - part.bottom) && is_panel(part, 0.2, 0.1);
        if (is_band) return Role::structure;
    }
    return Role::obstacle;
}

/// A skylight is left as it is: it belongs to the roof. A bay window keeps its faces, and so does a pane.
void flatten(Part& filling) {
    auto [along, extent, upright_area] = slab_of(filling);
    if (width(extent) < height(extent) && height(extent) < 2) {
        // A narrow frame that is as deep as its wall has more jamb than face.
        along = {-along.y, along.x};
        extent = extent_along(filling, along);
    }
    if (upright_area < 0.1 * width(extent) * std::max(height(extent), filling.top - filling.bottom)) return;
    const Point2 left = turned({extent.low.x, centre_of(extent).y}, along);
    const Point2 right = turned({extent.high.x, centre_of(extent).y}, along);
    filling.middle = {left, right};
    if (filling.role == Role::pane || height(extent) > 0.8) return;
    const Point3 low{left.x, left.y, filling.bottom};
    const Point3 high{right.x, right.y, filling.top};
    filling.triangles = {Triangle{{low, Point3{high.x, high.y, low.z}, high}},
                         Triangle{{low, high, Point3{low.x, low.y, high.z}}}};
}

Sides sides_of(const Element& element) {
    if (element.whole == bare_faces) return Sides::neither;
    return element.whole == sided_faces ? Sides::front : Sides::either;
}

std::vector<Triangle> triangles_of(const Model& model, std::span<const Element> product, Point2 origin) {
    constexpr double farthest = 1e8;
    std::vector<Triangle> triangles;
    for (const auto& element : product) {
        const auto& mesh = model.meshes[element.mesh];
        for (const auto& indices : mesh.triangles) {
            Triangle triangle{.sides = sides_of(element)};
            std::ranges::transform(indices, triangle.corners.begin(), [&](std::uint32_t index) {
                const Point3 point = element.placement(mesh.vertices[index]);
                return Point3{point.x - origin.x, point.y - origin.y, point.z};
            });
            const bool on_earth =
                std::ranges::all_of(triangle.corners, [](Point3 point) { return norm(point) < farthest; });
            if (on_earth && norm(triangle.normal()) > 1e-9) triangles.push_back(triangle);
        }
    }
    return triangles;
}

void measure(Part& part) {
    std::vector<Point2> points;
    for (const auto& triangle : part.triangles) {
        for (const auto corner : triangle.corners) points.push_back(in_plan(corner));
    }
    part.plan = bounds(points);
    part.bottom = std::ranges::min(part.triangles, {}, &Triangle::bottom).bottom();
    part.top = std::ranges::max(part.triangles, {}, &Triangle::top).top();
}

std::string label_of(const Element& element, std::size_t number) {
    if (element.kind.empty()) return fmt::format("solid {} \"{}\"", number, element.name);
    return fmt::format("{} \"{}\" ({})", element.kind, element.name, element.id);
}

}  // namespace

Point3 Triangle::normal() const {
    const auto& [a, b, c] = corners;
    return 0.5 * cross(b - a, c - a);
}

double Triangle::bottom() const { return std::min({corners[0].z, corners[1].z, corners[2].z}); }
double Triangle::top() const { return std::max({corners[0].z, corners[1].z, corners[2].z}); }
Polygon Triangle::plan() const { return {in_plan(corners[0]), in_plan(corners[1]), in_plan(corners[2])}; }

Segment Triangle::trace() const {
    const auto edge = [&](std::size_t i) { return Segment{in_plan(corners[i]), in_plan(corners[(i + 1) % 3])}; };
    return std::ranges::max({edge(0), edge(1), edge(2)}, {},
                            [](const Segment& one) { return length(one[1] - one[0]); });
}

bool Triangle::is_upright() const {
    const auto [from, to] = trace();
    const Point3 facing = normal();
    const double thickness_in_plan = 2 * std::abs(facing.z) / length(to - from);
    return thickness_in_plan < 0.03 && std::abs(facing.z) < 0.3 * norm(facing);
}

bool Triangle::is_sloping() const { return top() - bottom() > 0.15 && !is_upright(); }

std::vector<Part> parts_of(const Model& model, Point2 origin) {
    const bool has_walls = std::ranges::any_of(model.elements, [](const Element& element) {
        return element.kind.starts_with("IfcWall") || element.whole.starts_with("IfcWall");
    });
    std::vector<Part> parts;
    for (auto first = model.elements.begin(); first != model.elements.end();) {
        const auto end = std::find_if(first + 1, model.elements.end(), [&](const Element& next) {
            return next.id.empty() || next.id != first->id || next.name != first->name;
        });
        Part part{first->name, first->kind, label_of(*first, parts.size() + 1)};
        part.triangles = triangles_of(model, {first, end}, origin);
        if (!part.triangles.empty()) {
            measure(part);
            part.role = role_of(part, *first, has_walls);
            if (part.is_filling()) flatten(part);
            parts.push_back(std::move(part));
        }
        first = end;
    }
    return parts;
}

}  // namespace envelope
}  // namespace slatwright
