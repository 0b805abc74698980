#include <algorithm>
#include <span>

#include "course.hpp"
#include "tolerances.hpp"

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
    const Point2 chord = points.back() - points.front();
    const auto stray = [&](Point2 point) {
        if (bulge == 0) return distance(point, {points.front(), points.back()});
        const Point2 middle = points.front() + 0.5 * chord + ((1 / bulge - bulge) / 4) * Point2{-chord.y, chord.x};
        return std::abs(length(point - middle) - length(points.front() - middle));
    };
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

/// As few lines and arcs as follow the points.
Path fitted(std::span<const Point2> points) {
    constexpr double largest_bulge = 1.5;
    Path path;
    while (points.size() > 1) {
        std::size_t taken = 1;
        double bulge = 0;
        for (std::size_t last = 2; last < points.size(); ++last) {
            const auto run = points.first(last + 1);
            const double through = follows(run, 0) ? 0 : bulge_through(run.front(), run[last / 2], run.back());
            if (!(std::abs(through) < largest_bulge) || !follows(run, through)) break;
            taken = last;
            bulge = through;
        }
        path.push_back({points.front(), bulge});
        points = points.subspan(taken);
    }
    path.push_back({points.front()});
    return path;
}

}  // namespace

Course course_through(const OuterFace& seed, const std::vector<const OuterFace*>& faces) {
    if (width(seed.box) <= widest_facet) {
        const auto chain = chain_through(seed, faces);
        if (bends(chain.tangents)) return Course(fitted(chain.points));
    }
    return Course({{seed.left}, {seed.at(1)}});
}

}  // namespace slatwright::envelope
