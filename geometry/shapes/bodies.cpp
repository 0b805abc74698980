#include "geometry/shapes/bodies.hpp"

#include <algorithm>
#include <tuple>

#include "geometry/shapes/groups.hpp"
#include "geometry/shapes/median.hpp"
#include "geometry/shapes/space.hpp"

namespace slatwright::shapes {
namespace {

using Index = std::uint32_t;
using Triangle = std::array<Index, 3>;

constexpr Index no_index = ~Index{0};

/// For each vertex, the first one in the same place, or `no_index` if it is not finite. The step follows the mesh's
/// size, so that it suits any unit, and is a power of ten, so that round coordinates lie in the middle of their steps.
std::vector<Index> welded(const std::vector<Point3>& vertices) {
    std::vector<Index> finite;
    double size = 1e-30;
    for (Index i = 0; i < vertices.size(); ++i) {
        const Point3 vertex = vertices[i];
        if (!(std::abs(vertex.x) + std::abs(vertex.y) + std::abs(vertex.z) < 1e15)) continue;
        finite.push_back(i);
        const Point3 first = vertices[finite.front()];
        size =
            std::max({size, std::abs(vertex.x - first.x), std::abs(vertex.y - first.y), std::abs(vertex.z - first.z)});
    }
    const double step = std::pow(10, std::floor(std::log10(size)) - 6);
    std::vector<std::tuple<double, double, double, Index>> places;
    places.reserve(finite.size());
    for (const Index i : finite) {
        const Point3 vertex = vertices[i];
        places.emplace_back(std::round(vertex.x / step), std::round(vertex.y / step), std::round(vertex.z / step), i);
    }
    std::ranges::sort(places);
    std::vector<Index> first(vertices.size(), no_index);
    for (std::size_t i = 0, start = 0; i < places.size(); ++i) {
        const auto& [x, y, z, vertex] = places[i];
        const auto& [start_x, start_y, start_z, unused] = places[start];
        if (x != start_x || y != start_y || z != start_z) start = i;
        first[vertex] = std::get<3>(places[start]);
    }
    return first;
}

/// Each starts at its lowest vertex, and equal ones follow one another.
std::vector<Triangle> welded_triangles(const Mesh& mesh) {
    const std::vector<Index> first = welded(mesh.vertices);
    std::vector<Triangle> triangles;
    triangles.reserve(mesh.triangles.size());
    for (Triangle triangle : mesh.triangles) {
        for (Index& corner : triangle) corner = corner < first.size() ? first[corner] : no_index;
        std::ranges::rotate(triangle, std::ranges::min_element(triangle));
        const auto [a, b, c] = triangle;
        if (a != b && b != c && a != c && b != no_index && c != no_index) triangles.push_back(triangle);
    }
    std::ranges::sort(triangles);
    return triangles;
}

/// For each triangle, the first one of its body. Only an edge that exactly two triangles share joins them: where
/// two slats meet there are four. The second copy of a triangle belongs to a second copy of its body.
std::vector<Index> grouped_triangles(const std::vector<Triangle>& triangles) {
    using Edge = std::array<Index, 3>;  // Two vertices and the number of the copy.
    std::vector<std::pair<Edge, Index>> edges;
    edges.reserve(3 * triangles.size());
    for (Index i = 0, copy = 0; i < triangles.size(); ++i) {
        copy = i > 0 && triangles[i] == triangles[i - 1] ? copy + 1 : 0;
        for (std::size_t side = 0; side < 3; ++side) {
            const auto [low, high] = std::minmax(triangles[i][side], triangles[i][(side + 1) % 3]);
            edges.push_back({{low, high, copy}, i});
        }
    }
    std::ranges::sort(edges);

    Groups groups(triangles.size());
    for (std::size_t start = 0, end = 0; start < edges.size(); start = end) {
        while (end < edges.size() && edges[end].first == edges[start].first) ++end;
        if (end - start == 2) groups.join(edges[start].second, edges[start + 1].second);
    }
    return std::move(groups).leaders();
}

}  // namespace

std::vector<Mesh> bodies_of(const Mesh& mesh) {
    const std::vector<Triangle> triangles = welded_triangles(mesh);
    const std::vector<Index> leaders = grouped_triangles(triangles);
    std::vector<Mesh> bodies;
    std::vector<std::size_t> body_of(triangles.size());
    for (Index i = 0; i < triangles.size(); ++i) {
        body_of[i] = leaders[i] == i ? bodies.size() : body_of[leaders[i]];
        if (leaders[i] == i) bodies.emplace_back();
        bodies[body_of[i]].triangles.push_back(triangles[i]);
    }
    std::vector<std::pair<const Mesh*, Index>> renumbered(mesh.vertices.size());
    for (Mesh& body : bodies) {
        for (Triangle& triangle : body.triangles) {
            for (Index& corner : triangle) {
                if (renumbered[corner].first != &body) {
                    renumbered[corner] = {&body, static_cast<Index>(body.vertices.size())};
                    body.vertices.push_back(mesh.vertices[corner]);
                }
                corner = renumbered[corner].second;
            }
        }
    }
    // Where one slat stands on another in the same mesh, the lids between them come off.
    const auto is_lid = [](const Mesh& body) {
        return std::ranges::all_of(body.vertices, [&](Point3 vertex) { return vertex.z == body.vertices[0].z; });
    };
    if (bodies.size() > 1) std::erase_if(bodies, is_lid);
    return bodies;
}

bool is_open(const Mesh& mesh) {
    std::vector<std::pair<Index, Index>> edges;
    for (const Triangle& triangle : welded_triangles(mesh)) {
        for (std::size_t side = 0; side < 3; ++side)
            edges.emplace_back(std::minmax(triangle[side], triangle[(side + 1) % 3]));
    }
    std::ranges::sort(edges);
    for (std::size_t i = 0; i < edges.size(); ++i) {
        if ((i == 0 || edges[i - 1] != edges[i]) && (i + 1 == edges.size() || edges[i + 1] != edges[i])) return true;
    }
    return false;
}

std::vector<Mesh> sewn(Mesh faces) {
    std::vector<Point3>& points = faces.vertices;
    const double step = 1e-4 * quantile(each(faces.triangles,
                                             [&](const Triangle& triangle) {
                                                 return distance(points[triangle[0]], points[triangle[1]]) +
                                                        distance(points[triangle[1]], points[triangle[2]]);
                                             }),
                                        0.75);
    if (!(step > 0)) return {};
    // Two near points may lie either side of a line of one grid, but not of four that are shifted against each other.
    Groups corners(points.size());
    std::vector<std::pair<std::array<double, 3>, Index>> places(points.size());
    for (const double shift : {0., 0.25, 0.5, 0.75}) {
        const auto cell = [&](double value) { return std::floor(value / step + shift); };
        for (Index i = 0; i < points.size(); ++i)
            places[i] = {{cell(points[i].x), cell(points[i].y), cell(points[i].z)}, i};
        std::ranges::sort(places);
        for (std::size_t i = 1; i < places.size(); ++i) {
            if (places[i].first == places[i - 1].first) corners.join(places[i].second, places[i - 1].second);
        }
    }
    for (Index i = 0; i < points.size(); ++i) points[i] = points[corners.leader_of(i)];
    return bodies_of(faces);
}

}  // namespace slatwright::shapes
