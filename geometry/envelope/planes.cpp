#include "geometry/envelope/planes.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "geometry/envelope/tolerances.hpp"
#include "geometry/shapes/groups.hpp"

namespace slatwright::envelope {
namespace {

struct Upright {
    const Triangle* triangle = nullptr;
    std::size_t part = 0;
    Segment trace;
    double span = 0;
    Point2 tangent;
};

/// From the widest, whose direction is known best.
std::vector<Upright> uprights_of(const std::vector<Part>& parts) {
    std::vector<Upright> uprights;
    for (std::size_t part = 0; part < parts.size(); ++part) {
        if (!parts[part].encloses()) continue;
        for (const auto& triangle : parts[part].triangles) {
            const auto trace = triangle.trace();
            const double span = length(trace[1] - trace[0]);
            if (span < 0.002 || !triangle.is_upright()) continue;
            uprights.push_back({&triangle, part, trace, span, (1 / span) * (trace[1] - trace[0])});
        }
    }
    std::ranges::stable_sort(uprights, std::greater{}, &Upright::span);
    return uprights;
}

/// For each triangle, one that stands for its surface: all that it reaches over shared corners without a sharp turn.
std::vector<std::uint32_t> surfaces_of(const std::vector<Upright>& uprights) {
    Groups surfaces(uprights.size());
    std::map<std::array<long long, 3>, std::vector<std::size_t>> headings_at_corner;
    for (std::size_t i = 0; i < uprights.size(); ++i) {
        for (const auto corner : uprights[i].triangle->corners) {
            auto& met = headings_at_corner[{std::llround(corner.x * 1000), std::llround(corner.y * 1000),
                                            std::llround(corner.z * 1000)}];
            const auto same = std::ranges::find_if(met, [&](std::size_t other) {
                return std::abs(dot(uprights[i].tangent, uprights[other].tangent)) > smooth;
            });
            if (same == met.end()) {
                met.push_back(i);
            } else {
                surfaces.join(*same, i);
            }
        }
    }
    return std::move(surfaces).leaders();
}

/// A jamb, or the end of a wall.
bool has_jamb(const Triangle& triangle) {
    for (std::size_t i = 0; i < 3; ++i) {
        const Point3 a = triangle.corners[i];
        const Point3 b = triangle.corners[(i + 1) % 3];
        if (std::abs(a.z - b.z) >= 0.8 && length(in_plan(a) - in_plan(b)) < 0.01) return true;
    }
    return false;
}

/// `Face::shuts_from` for each triangle.
std::vector<std::optional<double>> shut_depths(const std::vector<Upright>& uprights) {
    constexpr double tallest_hole = 6;
    const auto surfaces = surfaces_of(uprights);
    std::vector<double> foot(uprights.size(), std::numeric_limits<double>::infinity());
    for (std::size_t i = 0; i < uprights.size(); ++i) {
        const auto& triangle = *uprights[i].triangle;
        if (has_jamb(triangle)) foot[surfaces[i]] = std::min(foot[surfaces[i]], triangle.bottom());
    }
    std::vector<std::optional<double>> depths(uprights.size());
    for (std::size_t i = 0; i < uprights.size(); ++i) {
        const double bottom = uprights[i].triangle->bottom();
        if (std::isfinite(foot[surfaces[i]])) depths[i] = std::clamp(foot[surfaces[i]], bottom - tallest_hole, bottom);
    }
    return depths;
}

class PlaneIndex {
public:
    /// The plane that `upright` lies in, new if need be.
    Plane& plane_of(const Upright& upright) {
        constexpr double tolerance = 0.002;
        const long degree = std::lround(angle_of(upright.tangent)) + 360;
        for (const long tried : {degree, degree - 1, degree + 1}) {
            for (const std::size_t index : by_degree_[tried % 180]) {
                const auto lies_in = [&](Point2 end) { return std::abs(planes[index].local(end).y) < tolerance; };
                if (std::ranges::all_of(upright.trace, lies_in)) return planes[index];
            }
        }
        by_degree_[degree % 180].push_back(planes.size());
        return planes.emplace_back(Plane{upright.trace[0], upright.tangent});
    }

    std::vector<Plane> planes;

private:
    std::array<std::vector<std::size_t>, 180> by_degree_;
};

}  // namespace

std::vector<Plane> planes_of(const std::vector<Part>& parts) {
    const auto uprights = uprights_of(parts);
    const auto depths = shut_depths(uprights);
    PlaneIndex index;
    for (std::size_t i = 0; i < uprights.size(); ++i) {
        auto& plane = index.plane_of(uprights[i]);
        Polygon corners;
        for (const auto corner : uprights[i].triangle->corners)
            corners.push_back({plane.local(in_plan(corner)).x, corner.z});
        plane.faces.push_back({anticlockwise(corners), bounds(corners), depths[i], uprights[i].part,
                               uprights[i].triangle->sides, signed_area(corners) > 0 ? 1. : -1.});
    }
    return std::move(index.planes);
}

}  // namespace slatwright::envelope
