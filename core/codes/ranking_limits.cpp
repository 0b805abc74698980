#include "core/codes/ranking_limits.hpp"

#include <algorithm>
#include <limits>

#include "core/codes/fixed_point.hpp"

namespace slatwright::codes {

Micrometres base_width(const std::vector<SlatSymbol>& symbols, const Ranking& ranking) {
    auto base = std::numeric_limits<Micrometres>::max();
    for (std::size_t type = 0; type < symbols.size(); ++type) {
        if (ranking.weights[type] > 0) base = std::min(base, symbols[type].width);
    }
    return base;
}

std::vector<std::int64_t> units_of(const std::vector<SlatSymbol>& symbols, const Ranking& ranking) {
    const auto base = base_width(symbols, ranking);
    std::vector<std::int64_t> units(symbols.size());
    for (std::size_t type = 0; type < symbols.size(); ++type) {
        if (ranking.weights[type] > 0) units[type] = (symbols[type].width - base + ranking.unit - 1) / ranking.unit;
    }
    return units;
}

bool is_sound(const std::vector<SlatSymbol>& symbols, const Ranking& ranking) {
    if (symbols.empty() || ranking.weights.size() != symbols.size()) return false;
    const auto [least, most] = std::ranges::minmax(ranking.weights);
    if (least < 0 || most < 1 || most > largest_weight) return false;
    if (ranking.unit < 1 || ranking.chunk_slats < 1 || ranking.chunk_slats > longest_chunk) return false;
    return Wide{std::ranges::max(units_of(symbols, ranking))} * ranking.chunk_slats * ranking.chunk_slats <=
           2 * most_counts;
}

}  // namespace slatwright::codes
