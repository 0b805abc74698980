#include "geometry/audit/section.hpp"

#include <algorithm>
#include <tuple>

namespace slatwright::auditing {
namespace {

/// Where a triangle's edge passes through the plane. Ends 2n and 2n + 1 belong to one triangle.
struct End {
    std::pair<std::uint32_t, std::uint32_t> edge;
    Point2 point;
};

constexpr std::size_t none = ~std::size_t{0};

/// For each end, the one of the neighbouring triangle on the same edge.
std::vector<std::size_t> partners_of(const std::vector<End>& ends) {
    std::vector<std::size_t> order(ends.size());
    for (std::size_t i = 0; i < order.size(); ++i) order[i] = i;
    std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(ends[i].edge, i); });
    std::vector<std::size_t> partners(ends.size(), none);
    for (std::size_t i = 0; i + 1 < order.size(); ++i) {
        if (ends[order[i]].edge != ends[order[i + 1]].edge) continue;
        partners[order[i]] = order[i + 1];
        partners[order[i + 1]] = order[i];
        ++i;
    }
    return partners;
}

Polygon without_straight_corners(const Polygon& loop, double slack) {
    Polygon kept;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        const Point2 before = kept.empty() ? loop.back() : kept.back();
        const Point2 after = i + 1 < loop.size() || kept.empty() ? loop[(i + 1) % loop.size()] : kept.front();
        if (std::abs(cross(after - before, loop[i] - before)) > slack * length(after - before)) kept.push_back(loop[i]);
    }
    return kept;
}

}  // namespace

Section section_of(const std::vector<Point3>& vertices, const std::vector<std::array<std::uint32_t, 3>>& triangles,
                   double z) {
    std::vector<End> ends;
    for (const auto& triangle : triangles) {
        for (std::size_t side = 0; side < 3; ++side) {
            const auto [low, high] = std::minmax(triangle[side], triangle[(side + 1) % 3]);
            const Point3 a = vertices[low];
            const Point3 b = vertices[high];
            if ((a.z > z) == (b.z > z)) continue;
            ends.push_back({{low, high}, in_plan(a) + (z - a.z) / (b.z - a.z) * (in_plan(b) - in_plan(a))});
        }
    }
    if (ends.empty()) return {};

    const std::vector<std::size_t> partners = partners_of(ends);
    std::vector<bool> walked(ends.size() / 2);
    Section section;
    Polygon all;
    const auto walk_from = [&](std::size_t start) {
        Polygon loop;
        std::size_t last = start;
        for (std::size_t at = start; at != none && !walked[at / 2]; at = partners[last]) {
            walked[at / 2] = true;
            loop.push_back(ends[at].point);
            last = at ^ 1;
        }
        if (loop.empty()) return;
        if (partners[last] == none) loop.push_back(ends[last].point);
        all.insert(all.end(), loop.begin(), loop.end());
        const double area = signed_area(loop);
        if (area < 0) std::ranges::reverse(loop);
        loop = without_straight_corners(loop, 1e-5 * std::sqrt(std::abs(area)));
        if (loop.size() < 3) return;
        if (std::abs(area) > section.area) std::tie(section.outline, section.area) = std::pair(loop, std::abs(area));
        section.loops.push_back(std::move(loop));
    };
    for (std::size_t start = 0; start < ends.size(); ++start) {
        if (partners[start] == none) walk_from(start);
    }
    for (std::size_t start = 0; start < ends.size(); start += 2) walk_from(start);

    section.extent = bounds(all);
    return section;
}

}  // namespace slatwright::auditing
