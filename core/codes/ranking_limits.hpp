#pragma once

#include <cstddef>
#include <vector>

#include "slatwright/message.hpp"

namespace slatwright::codes {

/// These bound the time and memory of `enumerative`, whoever wrote the key.
inline constexpr int longest_chunk = 600;
inline constexpr int largest_weight = 1 << 16;
inline constexpr std::int64_t most_counts = 1 << 18;  ///< Half of a chunk's slats squared, times the most units a slat.

/// The narrowest of the types that `ranking` uses.
[[nodiscard]] Micrometres base_width(const std::vector<SlatSymbol>& symbols, const Ranking& ranking);

/// By how many units each type is wider than that, rounded up; 0 for a type that is not used.
[[nodiscard]] std::vector<std::int64_t> units_of(const std::vector<SlatSymbol>& symbols, const Ranking& ranking);

/// Whether `ranking` suits these symbols and keeps the bounds above.
[[nodiscard]] bool is_sound(const std::vector<SlatSymbol>& symbols, const Ranking& ranking);

}  // namespace slatwright::codes
