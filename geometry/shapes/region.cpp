#include "geometry/shapes/region.hpp"

#include <algorithm>
#include <clipper.hpp>

#include "geometry/shapes/boost_geometry.hpp"

namespace slatwright::shapes {
namespace {

namespace clipper = ClipperLib;

constexpr double units_per_metre = 10'000;

clipper::Paths to_paths(const Region& region, double scale = units_per_metre) {
    const auto units = [&](double metres) { return std::llround(metres * scale); };
    clipper::Paths paths;
    for (const auto& polygon : region) {
        auto& path = paths.emplace_back();
        for (const auto point : polygon) path.emplace_back(units(point.x), units(point.y));
    }
    return paths;
}

Polygon to_polygon(const clipper::Path& path) {
    Polygon polygon;
    for (const auto& point : path) {
        polygon.push_back(
            {static_cast<double>(point.X) / units_per_metre, static_cast<double>(point.Y) / units_per_metre});
    }
    return polygon;
}

/// Rounding leaves kinks in slanted edges, which would pile up from one operation to the next.
Region to_region(clipper::Paths paths) {
    clipper::CleanPolygons(paths);
    Region region;
    for (const auto& path : paths) {
        if (!path.empty()) region.push_back(to_polygon(path));
    }
    return region;
}

template <typename Result>
void clip(clipper::ClipType operation, const Region& a, const Region& b, Result& result) {
    clipper::Clipper engine;
    engine.AddPaths(to_paths(a), clipper::ptSubject, true);
    engine.AddPaths(to_paths(b), clipper::ptClip, true);
    engine.Execute(operation, result, clipper::pftPositive, clipper::pftPositive);
}

Region clipped(clipper::ClipType operation, const Region& a, const Region& b) {
    clipper::Paths paths;
    clip(operation, a, b, paths);
    return to_region(std::move(paths));
}

}  // namespace

Region united(const Region& a, const Region& b) { return clipped(clipper::ctUnion, a, b); }
Region common(const Region& a, const Region& b) { return clipped(clipper::ctIntersection, a, b); }
Region without(const Region& a, const Region& b) { return clipped(clipper::ctDifference, a, b); }

double common_area(const Region& a, const Region& b) {
    constexpr double micrometres = 1e6;
    clipper::Clipper engine;
    engine.AddPaths(to_paths(a, micrometres), clipper::ptSubject, true);
    engine.AddPaths(to_paths(b, micrometres), clipper::ptClip, true);
    clipper::Paths paths;
    engine.Execute(clipper::ctIntersection, paths, clipper::pftPositive, clipper::pftPositive);
    double sum = 0;
    for (const auto& path : paths) sum += clipper::Area(path);
    return sum / micrometres / micrometres;
}

Region grown(const Region& region, double distance) {
    constexpr double mitre_limit = 6;
    clipper::ClipperOffset offset(mitre_limit);
    offset.AddPaths(to_paths(region), clipper::jtMiter, clipper::etClosedPolygon);
    clipper::Paths paths;
    offset.Execute(paths, distance * units_per_metre);
    return to_region(std::move(paths));
}

Region bridged(const Region& region, double width) { return grown(grown(region, width / 2), -width / 2); }
Region pruned(const Region& region, double width) { return grown(grown(region, -width / 2), width / 2); }

Region filled(Region region) {
    std::erase_if(region, [](const Polygon& polygon) { return signed_area(polygon) < 0; });
    return united(region);
}

std::vector<Region> components(const Region& region) {
    clipper::PolyTree tree;
    clip(clipper::ctUnion, region, {}, tree);
    std::vector<Region> found;
    for (const auto* node = tree.GetFirst(); node != nullptr; node = node->GetNext()) {
        if (node->IsHole()) continue;
        auto& component = found.emplace_back(Region{to_polygon(node->Contour)});
        for (const auto* hole : node->Childs) component.push_back(to_polygon(hole->Contour));
    }
    return found;
}

Polygon around(const Segment& segment, double reach) {
    const auto [from, to] = segment;
    const double span = length(to - from);
    const Point2 along = span > 1e-6 ? (reach / span) * (to - from) : Point2{reach, 0};
    const Point2 left{-along.y, along.x};
    return {from - along - left, to + along - left, to + along + left, from - along + left};
}

Polygon anticlockwise(Polygon polygon) {
    if (signed_area(polygon) < 0) std::ranges::reverse(polygon);
    return polygon;
}

Polygon convex_hull(const std::vector<Point2>& points) {
    Ring hull;
    boost::geometry::convex_hull(Polyline(points.begin(), points.end()), hull);
    if (hull.size() > 1 && hull.front() == hull.back()) hull.pop_back();
    return hull;
}

Polygon simplified(const Polygon& polygon, double tolerance) {
    Polyline ring(polygon.begin(), polygon.end());
    std::ranges::rotate(ring, std::ranges::min_element(ring, {}, [](Point2 point) { return point.x + point.y; }));
    ring.push_back(ring.front());
    Polyline kept;
    boost::geometry::simplify(ring, kept, tolerance);
    return {kept.begin(), std::max(kept.begin() + 1, kept.end() - 1)};
}

Box extent_of(const Region& region) {
    std::vector<Point2> points;
    for (const auto& polygon : region) points.insert(points.end(), polygon.begin(), polygon.end());
    return points.empty() ? Box{} : bounds(points);
}

double area(const Region& region) {
    double sum = 0;
    for (const auto& polygon : region) sum += signed_area(polygon);
    return sum;
}

bool contains(const Region& region, Point2 point) {
    std::ptrdiff_t to_the_left = 0;
    for (const auto& polygon : region) {
        to_the_left += std::ranges::count_if(crossings(polygon, point.y), [&](double x) { return x < point.x; });
    }
    return to_the_left % 2 == 1;
}

}  // namespace slatwright::shapes
