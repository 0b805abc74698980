#include "aligner.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace slatwright::auditing {
namespace {

constexpr std::size_t sample_size = 2048;
constexpr std::size_t anchors = 3;
constexpr int weight_of_miss = 3;

using Slats = std::vector<const Prism*>;

struct Guess {
    Motion motion;
    int misses = 0;
    int disagreements = 0;
};

double gap_in_plan(Point3 a, Point3 b) { return length(in_plan(a) - in_plan(b)); }

/// Slats at growing distances from `anchor`, and the outermost ones, which show a shift by a cell. The nearest come
/// first, since a guess made from two neighbours holds only near them until it has been corrected.
std::vector<Landmark> probes_around(const Prism& anchor, const Slats& slats, const Target& target) {
    std::map<int, std::pair<std::size_t, std::size_t>> rings;
    std::array<std::pair<double, std::size_t>, 14> outermost;
    outermost.fill({-1e300, 0});
    for (std::size_t i = 0; i < slats.size(); ++i) {
        const Point2 away = in_plan(slats[i]->foot) - in_plan(anchor.foot);
        const double up = slats[i]->foot.z - anchor.foot.z;
        const auto ring = static_cast<int>(2 * std::log2(1 + length(away) / target.grid.pitch));
        rings.try_emplace(ring, i, i).first->second.second = i;
        const std::array reaches{
            away.x + up / 8,  away.y + up / 8, away.x + away.y - up / 8, away.x - away.y - up / 8, up,
            up + away.x / 64, up + away.y / 64};
        for (std::size_t side = 0; side < outermost.size(); ++side) {
            outermost[side] = std::max(outermost[side], {side % 2 == 0 ? reaches[side / 2] : -reaches[side / 2], i});
        }
    }
    std::set<std::pair<double, std::size_t>> chosen;
    const auto choose = [&](std::size_t i) { chosen.emplace(gap_in_plan(slats[i]->foot, anchor.foot), i); };
    for (const auto& [ring, ends] : rings) {
        choose(ends.first);
        choose(ends.second);
    }
    for (const auto& [reach, i] : outermost) choose(i);
    std::vector<Landmark> probes;
    probes.reserve(chosen.size());
    for (const auto& [gap, i] : chosen) probes.push_back(landmark_of(*slats[i], target));
    return probes;
}

/// The nearest other slat in the row of `anchor`, if there is one.
const Prism* neighbour_of(const Prism& anchor, const Slats& slats, const Target& target) {
    const Prism* nearest = nullptr;
    double least = 1e300;
    for (const Prism* slat : slats) {
        const double gap = gap_in_plan(slat->foot, anchor.foot);
        const bool level = std::abs(slat->foot.z - anchor.foot.z) < 0.1 * target.grid.slat_height;
        if (!level || gap < 0.2 * target.grid.pitch || gap >= least) continue;
        nearest = slat;
        least = gap;
    }
    return nearest;
}

std::vector<Point3> axes_of(const Prism& prism, const Target& target) {
    std::vector<Point3> axes;
    for (const Pose& pose : landmark_of(prism, target).poses) {
        const auto same = [&](Point3 axis) { return gap_in_plan(axis, pose.foot) < 0.02 * target.grid.pitch; };
        if (std::ranges::none_of(axes, same)) axes.push_back(pose.foot);
    }
    return axes;
}

/// Every guess that starts from one anchor.
class Search {
public:
    /// A strict search expects the design's own types, which ends nearly every guess after a few probes.
    Search(const Prism& anchor, const Slats& slats, const Target& target, bool strict)
        : target_(target),
          probes_(probes_around(anchor, slats, target)),
          max_misses_(strict ? 3 : static_cast<int>(probes_.size()) / 2),
          max_disagreements_(strict ? 3 : static_cast<int>(probes_.size())) {
        const Prism* neighbour = neighbour_of(anchor, slats, target);
        if (neighbour == nullptr || !strict) guess_by_heading(anchor);
        if (neighbour == nullptr) return;
        for (const Point3 first : axes_of(anchor, target)) {
            for (const Point3 second : axes_of(*neighbour, target)) guess_by_neighbours(first, second);
        }
    }

    /// The best by their places alone, for a model of another message, and the best by places and types.
    std::vector<Motion> best(std::size_t count) && {
        std::vector<Motion> motions;
        for (const int weight : {1000, weight_of_miss}) {
            std::ranges::stable_sort(guesses_, {},
                                     [&](const Guess& it) { return weight * it.misses + it.disagreements; });
            const auto end = guesses_.begin() + static_cast<std::ptrdiff_t>(std::min(count, guesses_.size()));
            for (auto guess = guesses_.begin(); guess != end; ++guess) motions.push_back(guess->motion);
            guesses_.erase(guesses_.begin(), end);
        }
        return motions;
    }

private:
    void guess_by_neighbours(Point3 first, Point3 second) {
        const double gap = gap_in_plan(first, second);
        const auto cells = static_cast<std::size_t>(std::round(gap / target_.grid.pitch));
        for (std::size_t step = std::max<std::size_t>(cells, 2) - 1; step <= cells + 1; ++step) {
            for (std::size_t i = step; i < target_.slats.size(); ++i) {
                const Point3 left = target_.slats[i - step].position;
                const Point3 right = target_.slats[i].position;
                if (left.z != right.z || std::abs(gap_in_plan(left, right) - gap) > 0.1 * target_.grid.pitch) continue;
                follow({first, left}, {second, right});
                follow({first, right}, {second, left});
            }
        }
    }

    /// For a slat whose neighbour is none in the design's rows: on a facade of one column, say.
    void guess_by_heading(const Prism& anchor) {
        const auto ahead = [&](Point3 foot, Point2 heading) {
            return at_height(in_plan(foot) + target_.grid.pitch * heading, foot.z);
        };
        for (const Pose& pose : landmark_of(anchor, target_).poses) {
            for (const Slat& slat : target_.slats) {
                if (target_.reference.has_types && slat.type != pose.type) continue;
                const Point2 heading = direction(slat.rotation);
                follow({pose.foot, slat.position},
                       {ahead(pose.foot, pose.heading.value_or(heading)), ahead(slat.position, heading)});
            }
        }
    }

    void follow(const Pair& first, const Pair& second) {
        MotionFit fit;
        fit.add(first);
        fit.add(second);
        Guess guess{fit.motion()};
        for (const Landmark& probe : probes_) {
            const std::optional<Hit> hit = locate(probe, guess.motion, target_);
            if (!hit || !hit->agrees) ++(hit ? guess.disagreements : guess.misses);
            if (guess.misses > max_misses_ || guess.disagreements > max_disagreements_) return;
            if (!hit) continue;
            fit.add(hit->pair);
            guess.motion = fit.motion();
        }
        max_misses_ = std::min(max_misses_, guess.misses + 3);
        guesses_.push_back(guess);
    }

    const Target& target_;
    std::vector<Landmark> probes_;
    int max_misses_;
    int max_disagreements_;
    std::vector<Guess> guesses_;
};

}  // namespace

Aligner::Aligner(std::vector<const Prism*> slats, const Target& target) : slats_(std::move(slats)), target_(target) {
    const std::size_t count = std::min(slats_.size(), sample_size);
    for (std::size_t i = 0; i < count; ++i) {
        // An even stride could keep to one row. The remainder walks through the slats that it would pass over.
        const std::size_t first = i * slats_.size() / count;
        const std::size_t choices = (i + 1) * slats_.size() / count - first;
        sample_.push_back(landmark_of(*slats_[first + i * 7919 % choices], target));
    }
}

double Aligner::chance() const { return 0.5 / std::sqrt(static_cast<double>(sample_.size())); }

Placing Aligner::refined(Motion motion) const {
    double points = 0;
    for (int round = 0; round < 3; ++round) {
        std::vector<Pair> pairs;
        const double before = std::exchange(points, 0);
        for (const Landmark& landmark : sample_) {
            if (const std::optional<Hit> hit = locate(landmark, motion, target_)) {
                pairs.push_back(hit->pair);
                points += weight_of_miss + (hit->agrees ? 1 : 0);
            }
        }
        if (points == before) break;
        motion = fit_majority(pairs, motion, target_.tolerance.distance);
    }
    return {motion, points / ((weight_of_miss + 1) * static_cast<double>(sample_.size()))};
}

std::vector<Placing> Aligner::search() const {
    // Without types, a round tower fits in as many ways as it has columns.
    const std::size_t count =
        target_.reference.has_types ? 12 : std::clamp<std::size_t>(1'000'000 / slats_.size(), 8, 256);
    const auto displacement = [&](const Motion& motion) { return distance(motion(slats_[0]->foot), slats_[0]->foot); };
    std::vector<Placing> placings;
    for (std::size_t attempt = 0; attempt < 2 * anchors; ++attempt) {
        const Prism& anchor =
            *slats_[(2 * attempt % (2 * anchors) + attempt / anchors + 1) * slats_.size() / (2 * anchors + 1)];
        for (const Motion& motion : Search(anchor, slats_, target_, attempt < anchors).best(count)) {
            placings.push_back(refined(motion));
        }
        std::ranges::stable_sort(placings, {}, [&](const Placing& placing) {
            return std::tuple(-placing.score, -std::round(1e4 * placing.motion.turn.x), displacement(placing.motion));
        });
        if (!placings.empty() && placings.front().score > 0.97) break;
    }
    return placings;
}

}  // namespace slatwright::auditing
