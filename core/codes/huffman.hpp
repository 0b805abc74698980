#pragma once

#include <vector>

#include "core/codes/fixed_point.hpp"

namespace slatwright::codes {

/// `ghc` for weights given as minus their logarithms, the highest cost first. In that form it only adds and halves.
[[nodiscard]] std::vector<int> ghc_of_costs(std::vector<Fixed> falling_costs);

}  // namespace slatwright::codes
