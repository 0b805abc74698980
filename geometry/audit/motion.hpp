#pragma once

#include <vector>

#include "geometry/shapes/space.hpp"
#include "slatwright/audit.hpp"

namespace slatwright::auditing {

using namespace shapes;

/// From a model's frame to the design's: a turn about the Z axis, then a shift.
struct Motion {
    Point2 turn{1, 0};  ///< A unit vector.
    Point3 shift;

    [[nodiscard]] constexpr Point3 operator()(Point3 point) const {
        return at_height(turned(in_plan(point), turn) + in_plan(shift), point.z + shift.z);
    }
};

/// One place in both frames.
struct Pair {
    Point3 found;
    Point3 designed;
};

/// The motion of least squares, kept up to date pair by pair.
class MotionFit {
public:
    void add(const Pair& pair);

    /// Needs a pair. While all lie above one another, the turn is `otherwise`.
    [[nodiscard]] Motion motion(Point2 otherwise = {1, 0}) const;

private:
    double count_ = 0;
    Pair mean_;
    Point2 turn_;  ///< The sums of the dot and the cross products about the means.
};

/// The motion that fits the majority of the pairs, whatever the others do. It is none at all if that leaves as many
/// within `tolerance` metres, and `start` if there are no pairs.
[[nodiscard]] Motion fit_majority(const std::vector<Pair>& pairs, const Motion& start, double tolerance);

/// The way back, from the design to the model.
[[nodiscard]] Alignment alignment_of(const Motion& motion, const Screen& design, double tolerance);

}  // namespace slatwright::auditing
