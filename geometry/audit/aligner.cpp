#include "geometry/audit/aligner.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace slatwright::auditing {
namespace {

constexpr std::size_t sample_size = 2048;
/// Where in the list of slats the searches are anchored, in sevenths, and whether they are strict.
constexpr std::array<std::pair<std::size_t, bool>, 6> attempts{
    {{1, true}, {3, true}, {5, true}, {2, false}, {4, false}, {6, false}}};
constexpr int weight_of_miss = 3;

using Slats = std::vector<const Prism*>;

struct Guess {
    Motion motion;
    int misses = 0;
    int disagreements = 0;
};

double gap_in_plan(Point3 a, Point3 b) { return length(in_plan(a) - in_plan(b)); }

/// Adds the first and the last slat in each ring around `anchor`. The rings widen by a half each.
void add_rings(std::set<std::size_t>& chosen, const Prism& anchor, const Slats& slats, double pitch) {
    std::map<int, std::size_t> last_in_ring;
    for (std::size_t i = 0; i < slats.size(); ++i) {
        const auto ring = static_cast<int>(2 * std::log2(1 + gap_in_plan(slats[i]->foot, anchor.foot) / pitch));
        if (last_in_ring.insert_or_assign(ring, i).second) chosen.insert(i);
    }
    for (const auto& [ring, i] : last_in_ring) chosen.insert(i);
}

/// Adds the slats that lie farthest out either way in seven directions, which lean so as to end in corners.
void add_outermost(std::set<std::size_t>& chosen, const Prism& anchor, const Slats& slats) {
    constexpr std::array<Point3, 7> directions{
        {{1, 0, 0.125}, {0, 1, 0.125}, {1, 1, -0.125}, {1, -1, -0.125}, {0, 0, 1}, {1. / 64, 0, 1}, {0, 1. / 64, 1}}};
    for (const Point3 outwards : directions) {
        for (const double way : {1., -1.}) {
            const auto reach = [&](const Prism* slat) { return way * dot(outwards, slat->foot - anchor.foot); };
            chosen.insert(slats.rend() - 1 - std::ranges::max_element(slats.rbegin(), slats.rend(), {}, reach));
        }
    }
}

/// Slats at growing distances from `anchor`, and the outermost ones, which show a shift by a cell. The nearest come
/// first, since a guess made from two neighbours holds only near them until it has been corrected.
std::vector<Landmark> probes_around(const Prism& anchor, const Slats& slats, const Target& target) {
    std::set<std::size_t> chosen;
    add_rings(chosen, anchor, slats, target.grid.pitch);
    add_outermost(chosen, anchor, slats);
    std::vector<Landmark> probes;
    probes.reserve(chosen.size());
    for (const std::size_t i : chosen) probes.push_back(landmark_of(*slats[i], target));
    std::ranges::stable_sort(probes, {}, [&](const Landmark& probe) { return gap_in_plan(probe.foot, anchor.foot); });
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

std::vector<const Prism*> likely_slats(const std::vector<Prism>& prisms, const Target& target) {
    std::array<std::vector<const Prism*>, 3> ranks;
    for (const Prism& prism : prisms) {
        const double share = prism.length / target.length_near(prism.length);
        if (share < 0.5 || share > 1.5 || radius_of(prism.outline) > 2 * target.radius) continue;
        const Shape shape(prism.outline);
        const auto is_within = [&](double error) { return is_like_any(target.shapes, shape, error); };
        const bool exact = is_within(target.tolerance.profile);
        if (exact) ranks[0].push_back(&prism);
        if (exact || is_within(0.25 * shape.radius())) ranks[1].push_back(&prism);
        if (std::abs(share - 1) < 0.01 && !prism.is_piece) ranks[2].push_back(&prism);
    }
    if (2 * ranks[0].size() > ranks[1].size()) return ranks[0];
    return ranks[1].empty() ? ranks[2] : ranks[1];
}

Landmark landmark_of(const Prism& prism, const Target& target) {
    const Shape shape(prism.outline);
    std::vector<std::pair<double, Pose>> trials;
    double least = 4 * target.radius;
    for (std::size_t index = 0; index < target.shapes.size(); ++index) {
        const Shape& type = target.shapes[index];
        const std::vector<double> turns = type.turns_to(shape);
        if (turns.empty()) trials.emplace_back(type.distance_to(shape, 0, 2 * least + 1), Pose{index, {}, prism.foot});
        for (const double turn : turns) {
            const Point2 heading = direction(turn);
            const Point2 axis = in_plan(prism.foot) - turned(type.centroid(), heading);
            trials.emplace_back(type.distance_to(shape, turn, least + 2 * target.tolerance.profile),
                                Pose{index, heading, at_height(axis, prism.foot.z)});
            least = std::min(least, trials.back().first);
        }
        least = std::min(least, trials.back().first);
    }
    Landmark landmark{prism.foot, {}};
    for (const auto& [error, pose] : trials) {
        if (error <= least + target.tolerance.profile) landmark.poses.push_back(pose);
    }
    return landmark;
}

std::optional<Hit> locate(const Landmark& landmark, const Motion& motion, const Target& target) {
    const double reach = 0.3 * target.grid.pitch;
    const Space near = around(motion(landmark.foot), reach + target.eccentricity, 0.3 * target.lengths.front());
    std::optional<Hit> best;
    double best_rank = -1;
    for (const std::size_t index : target.feet.overlapping(near)) {
        const Slat& slat = target.slats[index];
        const Point2 heading = direction(slat.rotation);
        for (const Pose& pose : landmark.poses) {
            const double gap = length(in_plan(motion(pose.foot)) - in_plan(slat.position));
            if (gap > reach) continue;
            const bool faces = !pose.heading || dot(turned(*pose.heading, motion.turn), heading) > 0.99;
            const bool agrees = faces && (!target.reference.has_types || pose.type == slat.type);
            const double rank = (faces ? 1 : 0) + (agrees ? 1 : 0) - 0.9 * gap / reach;
            if (rank <= best_rank) continue;
            best = {{pose.foot, slat.position}, agrees};
            best_rank = rank;
        }
    }
    return best;
}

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
    for (const auto& [sevenths, strict] : attempts) {
        const Prism& anchor = *slats_[sevenths * slats_.size() / 7];
        for (const Motion& motion : Search(anchor, slats_, target_, strict).best(count)) {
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
