#include "geometry/shapes/triangles.hpp"

#include <algorithm>
#include <numeric>

#include "geometry/shapes/space.hpp"

namespace slatwright::shapes {
namespace {

/// The corners as seen from the side from which they run anticlockwise.
Polygon laid_flat(const std::vector<Point3>& corners) {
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

}  // namespace

bool triangulate(Mesh& mesh, std::span<const std::uint32_t> face) {
    std::vector<Point3> in_space;
    for (const std::uint32_t vertex : face) in_space.push_back(mesh.vertices[vertex]);
    const Polygon polygon = laid_flat(in_space);
    std::vector<std::size_t> left(polygon.size());
    std::iota(left.begin(), left.end(), 0);
    const double flat = 1e-9 * std::abs(signed_area(polygon));
    const auto turn = [](Point2 a, Point2 b, Point2 c) { return cross(b - a, c - a); };
    for (std::size_t at = 0, tried = 0; left.size() >= 3; at = (at + 1) % left.size()) {
        const std::array ear{left[(at + left.size() - 1) % left.size()], left[at], left[(at + 1) % left.size()]};
        const Point2 a = polygon[ear[0]];
        const Point2 b = polygon[ear[1]];
        const Point2 c = polygon[ear[2]];
        // A face with a hole comes to the ends of the cut that leads there twice.
        const auto inside = [&](std::size_t corner) {
            const Point2 p = polygon[corner];
            return p != a && p != b && p != c && std::min({turn(a, b, p), turn(b, c, p), turn(c, a, p)}) >= -flat;
        };
        const bool is_ear = turn(a, b, c) > flat && std::ranges::none_of(left, inside);
        if (is_ear || (tried >= left.size() && std::abs(turn(a, b, c)) <= flat)) {
            if (is_ear) mesh.triangles.push_back({face[ear[0]], face[ear[1]], face[ear[2]]});
            left.erase(left.begin() + static_cast<std::ptrdiff_t>(at));
            tried = 0;
        } else if (++tried > 2 * left.size()) {
            return false;
        }
    }
    return true;
}

}  // namespace slatwright::shapes
