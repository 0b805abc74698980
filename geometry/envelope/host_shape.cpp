#include "geometry/envelope/host_shape.hpp"

#include <map>

namespace slatwright::envelope {
namespace {

/// Joins corners to the millimetre.
class MeshBuilder {
public:
    Mesh mesh;

    void add_fan(std::vector<Point3> polygon, Point2 origin) {
        for (Point3& point : polygon) point = point + at_height(origin, 0);
        for (std::size_t i = 2; i < polygon.size(); ++i) add({polygon[0], polygon[i - 1], polygon[i]});
    }

private:
    void add(const std::array<Point3, 3>& corners) {
        std::array<std::uint32_t, 3> triangle{};
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const std::array place{rounded(corners[i].x, 1000), rounded(corners[i].y, 1000),
                                   rounded(corners[i].z, 1000)};
            const auto [known, is_new] = indices_.emplace(place, mesh.vertices.size());
            if (is_new) mesh.vertices.push_back({place[0], place[1], place[2]});
            triangle[i] = known->second;
        }
        if (triangle[0] != triangle[1] && triangle[1] != triangle[2] && triangle[0] != triangle[2])
            mesh.triangles.push_back(triangle);
    }

    std::map<std::array<double, 3>, std::uint32_t> indices_;
};

/// A little of the terrain shows why the walls beneath it have no slats.
void add_terrain(MeshBuilder& solid, const std::vector<Part>& parts, Point2 origin) {
    constexpr double margin = 2;
    std::vector<Point2> built;
    built.reserve(solid.mesh.vertices.size());
    for (const Point3 vertex : solid.mesh.vertices) built.push_back(in_plan(vertex) - origin);
    const Box box = bounds(built);
    for (const Part& part : parts) {
        if (part.role != Role::terrain) continue;
        for (const Triangle& triangle : part.triangles) {
            std::vector<Point3> near(triangle.corners.begin(), triangle.corners.end());
            near = kept_side(near, [&](Point3 point) { return point.x - box.low.x + margin; });
            near = kept_side(near, [&](Point3 point) { return box.high.x + margin - point.x; });
            near = kept_side(near, [&](Point3 point) { return point.y - box.low.y + margin; });
            solid.add_fan(kept_side(near, [&](Point3 point) { return box.high.y + margin - point.y; }), origin);
        }
    }
}

/// Whether some of a part borders on the open air, as a canopy, a balcony's railing or a post is.
bool is_outdoors(const Part& part, const std::vector<Band>& bands) {
    constexpr std::size_t probes = 12;
    for (std::size_t i = 0; i < part.triangles.size(); i += part.triangles.size() / probes + 1) {
        const auto& [a, b, c] = part.triangles[i].corners;
        const Point3 normal = part.triangles[i].normal();
        for (const double side : {-0.1, 0.1}) {
            const Point3 beside = (1.0 / 3) * (a + b + c) + side / std::max(norm(normal), 1e-12) * normal;
            const Section& section = section_at(bands, beside.z);
            if (!contains(section.indoors, in_plan(beside)) || contains(section.sheltered, in_plan(beside)))
                return true;
        }
    }
    return false;
}

}  // namespace

bool is_awning(const Part& device) { return length(size_of(device.plan)) > std::max(device.top - device.bottom, 0.6); }

HostShape host_shape(const Host& host, const std::vector<bool>& outer, Point2 origin) {
    const std::vector<Part>& parts = host.parts;
    const Ground& ground = host.ground;
    constexpr double least_floor = 2;      // m2
    constexpr double least_detail = 1e-3;  // m2
    const double lowest = ground.level() - 0.01;
    constexpr double reach = 10;
    std::vector<Point2> walls;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (outer[i]) walls.insert(walls.end(), {parts[i].plan.low, parts[i].plan.high});
    }
    const Box built = walls.empty() ? Box{} : bounds(walls);
    MeshBuilder solid;
    MeshBuilder glass;
    MeshBuilder beside;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const Part& part = parts[i];
        const bool is_floor = part.encloses() && part.kind != "IfcCovering" &&
                              std::min(width(part.plan), height(part.plan)) > 1 &&
                              width(part.plan) * height(part.plan) > least_floor &&
                              (part.role == Role::structure || !part.kind.starts_with("IfcWall"));
        // Where the slats take the place of an earlier screen, that casts no shadow.
        const bool stays = part.encloses() || (part.role == Role::obstacle && host.clearance == Clearance::everything);
        const bool is_beside = stays && near(part.plan, built, reach);
        if (!outer[i] && !is_floor && !(is_beside && is_outdoors(part, host.bands))) continue;
        const bool is_glass = part.role == Role::window || part.role == Role::pane;
        MeshBuilder& builder = is_glass ? glass : outer[i] || is_floor ? solid : beside;
        const double floor = std::min(lowest, ground.at(centre_of(part.plan)));
        for (const Triangle& triangle : part.triangles) {
            if (norm(triangle.normal()) < least_detail) continue;
            builder.add_fan(kept_side({triangle.corners.begin(), triangle.corners.end()},
                                      [&](Point3 point) { return point.z - floor; }),
                            origin);
        }
    }
    for (const Part& device : host.shading_devices) {
        if (!is_awning(device)) continue;
        for (const auto& [corners, sides] : device.triangles) beside.add_fan({corners.begin(), corners.end()}, origin);
    }
    add_terrain(solid, parts, origin);
    return {std::move(solid.mesh), std::move(glass.mesh), std::move(beside.mesh)};
}

}  // namespace slatwright::envelope
