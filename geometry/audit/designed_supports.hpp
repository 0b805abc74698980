#pragma once

#include <vector>

#include "geometry/audit/silhouettes.hpp"
#include "geometry/supports/pieces.hpp"

namespace slatwright::auditing {

/// A design's rails, brackets and end plates among the bodies of a model.
class DesignedSupports {
public:
    DesignedSupports(const AlignedBodies& model, const Target& target);

    /// By body: it is one of them, in its place or near it.
    [[nodiscard]] const std::vector<bool>& bodies() const { return is_support_; }

    /// Adds the findings of those that are missing or out of place. A kind of which the model has none is not checked.
    /// Nor is any, if `is_fused`: the model has slats in one body with other things.
    void judge(Audit& audit, bool is_fused) const;

private:
    /// How far a body lies from a piece with this plan. None unless it has that shape.
    [[nodiscard]] std::optional<double> gap_to(const Placed& body, const supports::Piece& piece,
                                               const Polygon& shape) const;
    void match(const Placed& body, std::size_t index, const SpaceIndex& middles);
    [[nodiscard]] Finding finding_for(std::size_t index) const;

    const Screen& design_;
    double tolerance_;
    supports::Pieces designed_;
    std::vector<Polygon> any_plates_;  ///< Of all types, for a key's layout, which does not know a slat's.
    std::vector<double> gaps_;         ///< By piece: to the nearest body of its size that is no other's.
    std::vector<bool> is_support_;
};

}  // namespace slatwright::auditing
