#include "geometry/audit/motion.hpp"

#include <algorithm>

#include "geometry/shapes/median.hpp"

namespace slatwright::auditing {
namespace {

Point3 towards(Point3 from, Point3 to, double share) { return from + share * (to - from); }

std::vector<double> residuals(const std::vector<Pair>& pairs, const Motion& motion) {
    return each(pairs, [&](const Pair& pair) { return distance(motion(pair.found), pair.designed); });
}

/// Fits the pairs that `motion` leaves no farther apart than `factor` times the median.
Motion fit_nearest(const std::vector<Pair>& pairs, const Motion& motion, double factor) {
    const std::vector<double> gaps = residuals(pairs, motion);
    const double limit = factor * median(gaps) + 1e-7;
    MotionFit fit;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        if (gaps[i] <= limit) fit.add(pairs[i]);
    }
    return fit.motion(motion.turn);
}

}  // namespace

void MotionFit::add(const Pair& pair) {
    count_ += 1;
    const Point2 found = in_plan(pair.found) - in_plan(mean_.found);
    mean_ = {towards(mean_.found, pair.found, 1 / count_), towards(mean_.designed, pair.designed, 1 / count_)};
    const Point2 designed = in_plan(pair.designed) - in_plan(mean_.designed);
    turn_ = turn_ + Point2{dot(found, designed), cross(found, designed)};
}

Motion MotionFit::motion(Point2 otherwise) const {
    const double size = length(turn_);
    const Point2 turn = size > 1e-5 * count_ ? (1 / size) * turn_ : otherwise;
    return {turn,
            at_height(in_plan(mean_.designed) - turned(in_plan(mean_.found), turn), mean_.designed.z - mean_.found.z)};
}

Motion fit_majority(const std::vector<Pair>& pairs, const Motion& start, double tolerance) {
    if (pairs.empty()) return start;
    const auto within = [&](const Motion& motion) {
        return std::ranges::count_if(residuals(pairs, motion), [&](double gap) { return gap <= tolerance; });
    };
    MotionFit all;
    for (const Pair& pair : pairs) all.add(pair);
    Motion motion = all.motion(start.turn);
    for (int round = 0; round < 12; ++round) motion = fit_nearest(pairs, motion, 1);
    for (int round = 0; round < 2; ++round) motion = fit_nearest(pairs, motion, 3);
    const auto in_place = within({});
    return in_place > 0 && in_place >= within(motion) ? Motion{} : motion;
}

Alignment alignment_of(const Motion& motion, const Screen& design, double tolerance) {
    const Point2 back{motion.turn.x, -motion.turn.y};
    const Motion inverse{back, at_height(Point2{} - turned(in_plan(motion.shift), back), -motion.shift.z)};
    const bool moved = std::ranges::any_of(
        design.slats, [&](const Slat& slat) { return distance(inverse(slat.position), slat.position) > tolerance; });
    return {angle_of(back), inverse.shift, moved};
}

}  // namespace slatwright::auditing
