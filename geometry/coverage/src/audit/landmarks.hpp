#pragma once

#include <optional>
#include <vector>

#include "motion.hpp"
#include "prisms.hpp"
#include "target.hpp"

namespace slatwright::auditing {

/// One way to take a prism for a slat. A blade can be any of its types, either way round.
struct Pose {
    std::size_t type = 0;
    std::optional<Point2> heading;  ///< The direction of the slat's rotation. None for a round profile.
    Point3 foot;                    ///< Of its axis.
};

/// A prism that a model is aligned by.
struct Landmark {
    Point3 foot;  ///< Of its centroid.
    std::vector<Pose> poses;
};

/// The prisms that are surest to be slats: those with a type's outline, or else those like one, or else those that
/// are as long as a slat. Empty if there are none of these.
[[nodiscard]] std::vector<const Prism*> likely_slats(const std::vector<Prism>& prisms, const Target& target);

[[nodiscard]] Landmark landmark_of(const Prism& prism, const Target& target);

/// A landmark in a filled cell.
struct Hit {
    Pair pair;
    bool agrees = false;  ///< It has the cell's type; where that is not known, it stands as some type would.
};

[[nodiscard]] std::optional<Hit> locate(const Landmark& landmark, const Motion& motion, const Target& target);

}  // namespace slatwright::auditing
