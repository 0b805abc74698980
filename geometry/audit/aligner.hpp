#pragma once

#include <optional>
#include <vector>

#include "geometry/audit/motion.hpp"
#include "geometry/audit/prisms.hpp"
#include "geometry/audit/target.hpp"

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

struct Placing {
    Motion motion;
    /// 0 to 1: three quarters for the share of the slats that stand in filled cells, one for those that agree there.
    double score = 0;
};

/// Finds how a model's slats lie on the design, in time proportional to the slats. It takes one slat and its
/// neighbour for each pair of neighbours in the design in turn, and follows that guess outwards through a few dozen
/// more slats until it fails. What survives is fitted to a sample.
class Aligner {
public:
    /// `slats` is not empty. The aligner refers to its prisms and to `target`.
    Aligner(std::vector<const Prism*> slats, const Target& target);

    /// The best placing near the one that the file itself gives.
    [[nodiscard]] Placing in_place() const { return refined({}); }

    /// The best placings anywhere, the best first and, among equals, the least moved. There may be none.
    [[nodiscard]] std::vector<Placing> search() const;

    /// Scores that differ by less than this may do so by chance.
    [[nodiscard]] double chance() const;

private:
    [[nodiscard]] Placing refined(Motion motion) const;

    std::vector<const Prism*> slats_;
    const Target& target_;
    std::vector<Landmark> sample_;
};

}  // namespace slatwright::auditing
