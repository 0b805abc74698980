#pragma once

#include <vector>

#include "landmarks.hpp"

namespace slatwright::auditing {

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
