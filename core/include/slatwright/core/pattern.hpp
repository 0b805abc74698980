#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "slatwright/core/error.hpp"
#include "slatwright/core/key.hpp"

namespace slatwright {

/// How random a sequence looks: the paper's first criterion, measured.
struct Pattern {
    std::vector<double> shares;    ///< Of each symbol, in the order given.
    double divergence = 0;         ///< Of the shares from the target, in bits a slat.
    double dependence_along = 0;   ///< Mutual information of neighbours in a row, in bits.
    double dependence_across = 0;  ///< The same for a slat and the one below it.
    double dependence_limit = 0;   ///< More than this is taken to be visible.
    std::size_t longest_run = 0;   ///< Of equal slats in a row.
    std::size_t run_limit = 0;     ///< A longer run is taken to be visible.
    bool looks_random = true;
    Warnings warnings;  ///< Why not, facade by facade: dependence, a run, or a stretch that repeats.
};

[[nodiscard]] Pattern measure_pattern(const Sequence& sequence, const std::vector<SlatSymbol>& symbols);

}  // namespace slatwright
