#pragma once

#include <vector>

#include "core/matchers/canvas.hpp"

namespace slatwright::matchers {

/// Ranking counts plain sums of widths. This parts the slats into groups that count alike in every limit, and shares
/// the limits out among them, so that all limits and the ranking's ceilings hold whenever every group keeps its part.
/// None where the zones are such groups already.
[[nodiscard]] std::vector<Zone> groups_of(const Canvas& canvas, const Ranking& ranking);

}  // namespace slatwright::matchers
