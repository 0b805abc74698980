#include "geometry/envelope/rooms.hpp"

#include <algorithm>

#include "geometry/envelope/tolerances.hpp"

namespace slatwright::envelope {
namespace {

constexpr double thickest_wall = 1;

/// A parapet has the rooms below it. A wall round a garden has none.
bool has_room_at(const Course& course, double along, const std::vector<Band>& bands, double z) {
    constexpr double storey = 1.5;
    const Point2 behind = course.at(along, -thickest_wall);
    const Section& section = section_at(bands, z);
    if (contains(section.indoors, behind)) return true;
    if (!contains(section.enclosed, behind) || contains(section.enclosed, course.at(along, relief))) return false;
    for (int down = 1; z - down * storey > bands.front().bottom + 1; ++down) {
        if (contains(section_at(bands, z - down * storey).indoors, behind)) return true;
    }
    return false;
}

}  // namespace

bool has_rooms_behind(const Course& course, const Polygon& outline, const std::vector<Band>& bands) {
    constexpr int samples = 7;
    const Box extent = bounds(outline);
    int tried = 0;
    int found = 0;
    for (int row = 0; row < samples; ++row) {
        const double z = std::lerp(extent.low.y, extent.high.y, (row + 0.5) / samples);
        const auto ends = crossings(outline, z);
        for (std::size_t end = 0; end + 1 < ends.size(); end += 2) {
            for (int column = 0; column < samples; ++column, ++tried) {
                const double along = std::lerp(ends[end], ends[end + 1], (column + 0.5) / samples);
                found += has_room_at(course, along, bands, z) ? 1 : 0;
            }
        }
    }
    return found > 0 && 5 * found >= tried;
}

Region free_stretches(const Course& course, const Polygon& outline, const std::vector<Band>& bands) {
    constexpr double shortest = 1.8;  // Less may be the tip of a sharp corner.
    const Box extent = bounds(outline);
    const int levels = std::clamp(static_cast<int>(height(extent)), 3, 40);
    const auto is_free = [&](double along) {
        for (int level = 0; level < levels; ++level) {
            const double z = std::lerp(extent.low.y, extent.high.y, (level + 0.5) / levels);
            if (has_room_at(course, along, bands, z)) return false;
        }
        return true;
    };
    const auto edge_between = [&](double free, double backed) {
        while (std::abs(free - backed) > 1e-4) (is_free((free + backed) / 2) ? free : backed) = (free + backed) / 2;
        return backed + std::copysign(skin, backed - free);
    };
    const int steps = std::clamp(static_cast<int>(2 * width(extent)), 1, 2000);
    const auto place = [&](int step) { return std::lerp(extent.low.x, extent.high.x, (step + 0.5) / steps); };
    Region stretches;
    for (int first = 0, end = 0; first < steps; first = end + 1) {
        for (end = first; end < steps && is_free(place(end));) ++end;
        if (end == first) continue;
        const double from = first == 0 ? extent.low.x : edge_between(place(first), place(first - 1));
        const double to = end == steps ? extent.high.x : edge_between(place(end - 1), place(end));
        if (to - from >= shortest) stretches.push_back(corners({{from, extent.low.y}, {to, extent.high.y}}));
    }
    return stretches;
}

bool sees_open_air(const Part& window, const std::vector<Plane>& planes) {
    constexpr int rays = 36;
    const Point2 eye = centre_of(window.plan);
    const double z = (window.bottom + window.top) / 2;
    std::vector<Segment> cuts;
    for (const Plane& plane : planes) {
        for (const Face& face : plane.faces) {
            if (face.box.low.y > z || face.box.high.y <= z) continue;
            const std::vector<double> ends = crossings(face.corners, z);
            if (ends.size() < 2) continue;
            // Joints and the gaps round doors let no ray through.
            const Segment cut{plane.at(ends.front() - 0.1) - eye, plane.at(ends.back() + 0.1) - eye};
            if (distance({}, cut) > 0.1) cuts.push_back(cut);
        }
    }
    for (int ray = 0; ray < rays; ++ray) {
        const Point2 way = direction(360. * (ray + 0.5) / rays);
        const auto stops_it = [&](const Segment& cut) {
            return cross(way, cut[0]) * cross(way, cut[1]) <= 0 &&
                   cross(cut[0], cut[1]) * cross(way, cut[1] - cut[0]) >= 0;
        };
        if (std::ranges::none_of(cuts, stops_it)) return true;
    }
    return false;
}

}  // namespace slatwright::envelope
