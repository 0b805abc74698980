#include "geometry/envelope/course.hpp"

#include <algorithm>
#include <limits>
#include <span>

#include "geometry/envelope/tolerances.hpp"
#include "geometry/shapes/fit_path.hpp"

namespace slatwright::envelope {
namespace {

/// A wider face is a flat facade of its own, whatever its neighbours do.
constexpr double widest_facet = 4;

/// Degrees anticlockwise from `a` to `b`.
double turn(Point2 a, Point2 b) { return degrees(std::atan2(cross(a, b), dot(a, b))); }

/// The face that carries on best from the end of `last`, to the right (`way` = 1) or to the left (-1).
const OuterFace* next_facet(const OuterFace& last, double way, const Box& heights,
                            const std::vector<const OuterFace*>& faces) {
    const Point2 end = way > 0 ? last.right() : last.left;
    const OuterFace* best = nullptr;
    std::pair<long, double> best_score;
    for (const auto* face : faces) {
        if (dot(face->tangent, last.tangent) < smooth || width(face->box) > widest_facet) continue;
        if (face->box.low.y > heights.high.y - 0.1 || face->box.high.y < heights.low.y + 0.1) continue;
        const double gap = distance(end, {face->left, face->right()});
        const double advance = way * dot((way > 0 ? face->right() : face->left) - end, face->tangent);
        const std::pair score{std::lround(gap / 0.01), -advance};
        if (gap < relief && advance > 0.02 && (best == nullptr || score < best_score)) {
            best = face;
            best_score = score;
        }
    }
    return best;
}

struct Chain {
    std::vector<Point2> points;
    std::vector<Point2> tangents;  ///< Of the facets between them.
};

/// Follows facets both ways from `seed`, until they end or come round to it.
Chain chain_through(const OuterFace& seed, const std::vector<const OuterFace*>& faces) {
    Chain chain{{seed.left, seed.right()}, {seed.tangent}};
    Box heights = seed.box;
    for (const double way : {1.0, -1.0}) {
        double turned_by = 0;
        const OuterFace* last = &seed;
        while (const auto* facet =
                   chain.points.size() <= faces.size() ? next_facet(*last, way, heights, faces) : nullptr) {
            turned_by += turn(last->tangent, facet->tangent);
            heights = bounds({heights.low, heights.high, facet->box.low, facet->box.high});
            chain.tangents.push_back(facet->tangent);
            const Point2 start = chain.points.front();
            if (std::abs(turned_by) > 270 && distance(start, {facet->left, facet->right()}) < 0.1) {
                if (length(chain.points.back() - start) < 0.02) chain.points.pop_back();
                chain.points.push_back(start);
                if (way < 0) std::ranges::reverse(chain.points);
                return chain;
            }
            chain.points.push_back(way > 0 ? facet->right() : facet->left);
            last = facet;
        }
        std::ranges::reverse(chain.points);
        std::ranges::reverse(chain.tangents);
    }
    return chain;
}

/// One kink is a corner between two flat walls.
bool bends(const std::vector<Point2>& tangents) {
    int kinks = 0;
    double heading = 0;
    double farthest = 0;
    for (std::size_t i = 0; i + 1 < tangents.size(); ++i) {
        const double kink = turn(tangents[i], tangents[i + 1]);
        kinks += std::abs(kink) > 0.05 ? 1 : 0;
        heading += kink;
        farthest = std::max(farthest, std::abs(heading));
    }
    return kinks >= 2 && farthest > 4;
}

/// Whether the line or arc from the first of `points` to the last runs along all of them.
bool follows(std::span<const Point2> points, double bulge) {
    const auto stray = [&](Point2 point) { return stray_from({points.front(), bulge}, points.back(), point); };
    constexpr double tolerance = 0.01;
    for (std::size_t i = 0; i + 1 < points.size(); ++i) {
        // A facet sags from its arc, but no more than its kinks explain: a straight wall is no part of a bend.
        const Point2 facet = points[i + 1] - points[i];
        const double before = i > 0 ? std::abs(turn(points[i] - points[i - 1], facet)) : 180;
        const double after = i + 2 < points.size() ? std::abs(turn(facet, points[i + 2] - points[i + 1])) : 180;
        const double sag = length(facet) * radians(std::min(before, after)) / 6;
        if (stray(points[i]) > tolerance || stray(points[i] + 0.5 * facet) > tolerance + sag) return false;
    }
    return true;
}

std::optional<double> bulge_following(std::span<const Point2> run) {
    constexpr double largest_bulge = 1.5;
    const double bulge = follows(run, 0) ? 0 : bulge_through(run.front(), run[(run.size() - 1) / 2], run.back());
    return std::abs(bulge) < largest_bulge && follows(run, bulge) ? std::optional(bulge) : std::nullopt;
}

}  // namespace

Course::Course(Path path) : path_(std::move(path)), points_{path_.front().point}, distances_{0} {
    for (std::size_t i = 0; i + 1 < path_.size(); ++i) {
        const Path segment{path_[i], path_[i + 1]};
        const double start = distances_.back();
        const double span = slatwright::length(segment);
        const auto steps = flattened(segment).size() - 1;
        for (std::size_t step = 1; step <= steps; ++step) {
            const double along = span * static_cast<double>(step) / static_cast<double>(steps);
            points_.push_back(station_at(segment, along).point);
            distances_.push_back(start + along);
        }
    }
}

Course::Place Course::locate(Point2 point) const {
    std::size_t nearest = 0;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; !is_straight() && i + 1 < points_.size(); ++i) {
        if (const double away = distance(point, {points_[i], points_[i + 1]}); away < least) {
            nearest = i;
            least = away;
        }
    }
    const Point2 chord = points_[nearest + 1] - points_[nearest];
    const Point2 from_start = point - points_[nearest];
    const Point2 tangent = (1 / slatwright::length(chord)) * chord;
    const double share = dot(from_start, chord) / dot(chord, chord);
    return {std::lerp(distances_[nearest], distances_[nearest + 1], share), cross(from_start, tangent), tangent};
}

Point2 Course::at(double along, double depth) const {
    const auto station = station_at(path_, along);
    return station.point + depth * station.outward();
}

Region Course::unrolled(Region region, Point2 origin, Point2 tangent) const {
    const bool closed = path_.front().point == path_.back().point;
    const double start = locate(origin + region.front().front().x * tangent).along;
    for (auto& polygon : region) {
        for (auto& point : polygon) {
            point.x = locate(origin + point.x * tangent).along;
            if (closed) point.x = start + std::remainder(point.x - start, length());
        }
    }
    const Box box = bounds(region.front());
    if (!closed || (box.low.x >= 0 && box.high.x <= length())) return region;
    for (const auto& polygon : Region(region))
        region.push_back(placed(polygon, 0, {box.low.x < 0 ? length() : -length(), 0}));
    return common(region, {corners({{0, box.low.y}, {length(), box.high.y}})});
}

Path Course::between(double from, double to) const {
    constexpr double shortest = 0.05;
    std::vector<double> stops{from};
    double along = 0;
    for (std::size_t i = 0; i + 2 < path_.size(); ++i) {
        along += slatwright::length(Path{path_[i], path_[i + 1]});
        if (along > from + shortest && along < to - shortest) stops.push_back(along);
    }
    stops.push_back(to);
    Path path;
    for (const double stop : stops) path.push_back({at(stop, 0)});
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        const double bulge = bulge_through(path[i].point, at((stops[i] + stops[i + 1]) / 2, 0), path[i + 1].point);
        if (!is_straight() && std::abs(bulge) > 1e-4) path[i].bulge = bulge;
    }
    return path;
}

Course course_through(const OuterFace& seed, const std::vector<const OuterFace*>& faces) {
    if (width(seed.box) <= widest_facet) {
        const auto chain = chain_through(seed, faces);
        if (bends(chain.tangents)) return Course(arcs_along(chain.points, bulge_following));
    }
    return Course({{seed.left}, {seed.at(1)}});
}

}  // namespace slatwright::envelope
