#include "geometry/envelope/outer_faces.hpp"

#include <algorithm>
#include <utility>

#include "geometry/envelope/tolerances.hpp"

namespace slatwright::envelope {
namespace {

/// The stretches of `extent` that are out of doors on one side of `plane`, as pairs of x. 1 is its right side.
std::vector<double> open_stretches(const Plane& plane, double side, const Box& extent, const Section& section) {
    std::vector<double> ends{extent.low.x, extent.high.x};
    for (const auto& polygon : section.indoors) {
        Point2 a = plane.local(polygon.back());
        for (const auto corner : polygon) {
            const Point2 b = plane.local(corner);
            const double y = -side * probe;
            if ((a.y > y) != (b.y > y)) {
                ends.push_back(std::clamp(std::lerp(a.x, b.x, (y - a.y) / (b.y - a.y)), extent.low.x, extent.high.x));
            }
            a = b;
        }
    }
    std::ranges::sort(ends);
    return ends;
}

/// Where one side of `plane` has open air before it.
Region open_air(const Plane& plane, double side, const Box& extent, const std::vector<Band>& bands) {
    Region open;
    const Section* known = nullptr;
    std::vector<double> ends;
    for (const auto& band : bands) {
        if (band.top <= extent.low.y || band.bottom >= extent.high.y) continue;
        for (const auto* section : {band.low.get(), band.high.get()}) {
            if (std::exchange(known, section) != section) ends = open_stretches(plane, side, extent, *section);
            for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
                if (ends[i] == ends[i + 1]) continue;
                open.push_back(corners({{ends[i] - skin, band.bottom}, {ends[i + 1] + skin, band.top}}));
            }
            if (band.low == band.high) break;
        }
    }
    return open;
}

Region faces_for_slats(const Plane& plane, double side, Indoors indoors) {
    Region triangles;
    for (const auto& face : plane.faces) {
        if (face.sides != Sides::neither && (indoors != Indoors::nothing || face.front == side))
            triangles.push_back(face.corners);
    }
    return triangles;
}

Runs parts_in(const Box& box, const Plane& plane) {
    Runs runs;
    for (const auto& face : plane.faces) {
        if (!near(face.box, box, -0.001)) continue;
        const double run = std::min(face.box.high.x, box.high.x) - std::max(face.box.low.x, box.low.x);
        runs[face.part] = std::max(runs[face.part], run);
    }
    return runs;
}

/// `piece` is in the coordinates of `plane`, whose left side reads from right to left.
OuterFace seen_from_outside(Region piece, const Plane& plane, double side) {
    const Box box = bounds(piece.front());
    const double left = side > 0 ? box.low.x : box.high.x;
    for (auto& polygon : piece) {
        for (auto& point : polygon) point.x = side * (point.x - left);
        if (side < 0) std::ranges::reverse(polygon);
    }
    return {plane.at(left), side * plane.tangent, piece, bounds(piece.front()), area(piece)};
}

}  // namespace

std::vector<OuterFace> outer_faces(const std::vector<Plane>& planes, const std::vector<Band>& bands, Indoors indoors) {
    std::vector<OuterFace> found;
    for (const auto& plane : planes) {
        for (const double side : {1.0, -1.0}) {
            const Region triangles = faces_for_slats(plane, side, indoors);
            if (triangles.empty()) continue;
            const auto open = open_air(plane, side, extent_of(triangles), bands);
            if (open.empty()) continue;
            for (const auto& piece : components(bridged(common(triangles, open), 0.004))) {
                if (width(bounds(piece.front())) < 2 * skin) continue;
                auto& face = found.emplace_back(seen_from_outside(piece, plane, side));
                face.parts = parts_in(bounds(piece.front()), plane);
            }
        }
    }
    std::ranges::stable_sort(found, std::greater{},
                             [](const OuterFace& face) { return std::llround(face.area * 1000); });
    return found;
}

}  // namespace slatwright::envelope
