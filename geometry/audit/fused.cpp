#include "geometry/audit/fused.hpp"

#include <algorithm>
#include <set>

#include "geometry/audit/section.hpp"
#include "geometry/audit/target.hpp"
#include "geometry/shapes/region.hpp"

namespace slatwright::auditing {
namespace {

/// From a bottom to a top.
using Reach = std::pair<double, double>;

/// Joins those that are less than `gap` apart.
std::vector<Reach> merged(std::vector<Reach> reaches, double gap) {
    std::ranges::sort(reaches);
    std::vector<Reach> result;
    for (const Reach& reach : reaches) {
        if (result.empty() || reach.first > result.back().second + gap) result.push_back(reach);
        result.back().second = std::max(result.back().second, reach.second);
    }
    return result;
}

/// The outlines like a slat's that the body has between its rails, each once.
std::vector<Polygon> outlines_in(const Placed& body, const Target& target) {
    std::set<double> heights;
    for (const Point3 point : body.points) heights.insert(point.z);
    std::set<std::array<double, 5>> known;
    std::vector<Polygon> outlines;
    for (auto low = heights.begin(), high = std::next(low); high != heights.end(); low = high++) {
        if (*high - *low < 0.15 * target.lengths.front()) continue;
        const std::vector<Polygon> loops = section_of(body.points, body.triangles, (*low + *high) / 2).loops;
        for (const Polygon& loop : loops) {
            const Shape shape(loop);
            const auto holds_it = [&](const Polygon& other) {
                return &other != &loop && length(other[0] - loop[0]) < 2 * target.radius &&
                       distance_outside(other, loop[0]) < -rounding;
            };
            if (!is_like_any(target.shapes, shape, 0.25 * shape.radius()) || std::ranges::any_of(loops, holds_it))
                continue;
            const auto [from, to] = bounds(loop);
            const auto near = [](double value) { return rounded(value + 1.7e-5, 1e3); };
            const std::array place{near(from.x), near(from.y), near(to.x), near(to.y),
                                   near(size_of(bounds(placed(loop, 30))).x)};
            if (known.insert(place).second) outlines.push_back(loop);
        }
    }
    return outlines;
}

/// Takes one body apart.
class Fusion {
public:
    Fusion(const Placed& body, const Target& target, std::vector<Polygon> outlines)
        : body_(body), target_(target), outlines_(std::move(outlines)), sides_(outlines_.size()) {
        std::vector<Space> boxes;
        for (const Polygon& outline : outlines_) {
            const auto [low, high] = bounds(outline);
            boxes.push_back({at_height(low, 0), at_height(high, 0)});
        }
        const SpaceIndex index(boxes);
        for (const auto& [a, b, c] : body.triangles) add({body.points[a], body.points[b], body.points[c]}, index);
    }

    [[nodiscard]] std::vector<Prism> slats() const {
        const std::vector<Reach> rails = merged(rest_, rounding);
        std::vector<Prism> prisms;
        for (std::size_t i = 0; i < outlines_.size(); ++i) {
            for (const Reach& run : runs_of(sides_[i], rails)) add_slats(prisms, outlines_[i], run, rails);
        }
        std::vector<Point3> feet;
        for (const Prism& prism : prisms) {
            if (prism.length > 0.7 * target_.lengths.front()) feet.push_back(prism.foot);
        }
        if (feet.empty()) return {};
        // The outlines of one deformed slat lie on one another.
        const auto [low, high] = space_of(feet);
        const bool has_several =
            length(in_plan(high - low)) > target_.grid.pitch / 2 || high.z - low.z > target_.grid.slat_height / 2;
        const bool has_rail =
            rest_is_square_ &&
            length(in_plan(body_.size())) > std::max(0.9 * target_.grid.pitch, 2.5 * target_.radius) &&
            std::ranges::all_of(rails, [](const Reach& rail) { return rail.second - rail.first <= tallest_rail; });
        return has_several || (feet.size() == 1 && has_rail) ? prisms : std::vector<Prism>{};
    }

private:
    /// A triangle is the side of a slat, or lies in one, or is level, or else belongs to the rest.
    void add(const std::array<Point3, 3>& corners, const SpaceIndex& index) {
        const Reach reach = std::minmax({corners[0].z, corners[1].z, corners[2].z});
        if (reach.second - reach.first < 10 * rounding) return;
        const double slack = target_.tolerance.profile;
        const Point2 middle = (1. / 3) * in_plan(corners[0] + corners[1] + corners[2]);
        bool in_slat = false;
        for (const std::size_t i : index.overlapping(around(at_height(middle, 0), slack))) {
            const auto [least, most] = std::minmax({distance_outside(outlines_[i], middle),
                                                    distance_outside(outlines_[i], in_plan(corners[0])),
                                                    distance_outside(outlines_[i], in_plan(corners[1])),
                                                    distance_outside(outlines_[i], in_plan(corners[2]))});
            in_slat = in_slat || most < slack;
            if (most < slack && least > -slack) sides_[i].push_back(reach);
        }
        if (in_slat) return;
        if (reach.second - reach.first <= tallest_rail) rest_.push_back(reach);
        const Point3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
        rest_is_square_ =
            rest_is_square_ && std::abs(normal.z) < 0.01 * norm(normal) && reach.second - reach.first <= tallest_rail;
    }

    /// How far the rail at height `z` reaches above it, and below.
    static Reach rail_at(double z, const std::vector<Reach>& rails) {
        const auto rail = std::ranges::lower_bound(rails, z - rounding, {}, &Reach::second);
        const bool is_one =
            rail != rails.end() && rail->first < z + rounding && rail->second - rail->first <= tallest_rail;
        return is_one ? Reach{std::max(0., z - rail->first), std::max(0., rail->second - z)} : Reach{};
    }

    /// A slat goes on behind a rail, unless it is whole without that.
    [[nodiscard]] std::vector<Reach> runs_of(const std::vector<Reach>& sides, const std::vector<Reach>& rails) const {
        std::vector<Reach> runs;
        for (const Reach& next : merged(sides, rounding)) {
            if (!runs.empty()) {
                const auto [bottom, top] = runs.back();
                const double hidden = rail_at(top, rails).second;
                const double height = target_.length_near(top - bottom);
                const double missing = std::remainder(top - bottom, height);
                const bool is_whole = top - bottom > height / 2 && missing < target_.tolerance.distance &&
                                      -missing < hidden + rail_at(bottom, rails).first + target_.tolerance.distance;
                if (next.first < top + hidden + rounding && !is_whole) {
                    runs.back().second = next.second;
                    continue;
                }
            }
            runs.push_back(next);
        }
        return runs;
    }

    /// An end that is hidden in a rail is taken to lie where the slat has its right length.
    void add_slats(std::vector<Prism>& prisms, const Polygon& outline, Reach run,
                   const std::vector<Reach>& rails) const {
        const double height = target_.length_near(run.second - run.first);
        const double count = std::clamp(std::round((run.second - run.first) / height), 1., 1000.);
        const double below = rail_at(run.first, rails).first;
        const double above = rail_at(run.second, rails).second;
        const double hidden = std::clamp(count * height - (run.second - run.first), 0., below + above);
        const double lowest = run.first - std::min(below, hidden);
        const double highest = run.first - std::max(0., hidden - above);
        const double each = (run.second - run.first + hidden) / count;
        const Point2 centroid = centroid_of(outline);
        for (int piece = 0; piece < count; ++piece) {
            prisms.push_back({.outline = placed(outline, 0, Point2{} - centroid),
                              .foot = at_height(centroid, (lowest + highest) / 2 + piece * each),
                              .length = each,
                              .is_piece = count > 1,
                              .is_fused = true,
                              .play = (highest - lowest) / 2});
        }
    }

    const Placed& body_;
    const Target& target_;
    std::vector<Polygon> outlines_;
    std::vector<std::vector<Reach>> sides_;  ///< By outline.
    std::vector<Reach> rest_;                ///< What is low enough for a rail.
    bool rest_is_square_ = true;             ///< Nothing of the rest slopes, or is tall.
};

}  // namespace

std::vector<Prism> slats_fused_in(const Placed& body, const Target& target) {
    if (body.size().z < 0.7 * target.lengths.front()) return {};
    std::vector<Polygon> outlines = outlines_in(body, target);
    return outlines.empty() ? std::vector<Prism>{} : Fusion(body, target, std::move(outlines)).slats();
}

}  // namespace slatwright::auditing
