#pragma once

#include <optional>

#include "core/codes/block_codes.hpp"
#include "core/matchers/text_writer.hpp"

namespace slatwright::matchers {

using namespace codes;

/// What the whole blocks on `canvas` carry on average, each facade with the ccGhc code of its own limit.
[[nodiscard]] std::size_t mean_capacity_bits(const Canvas& canvas, BlockCodes& codes);

/// Searches the ways to give words to letters and to blocks for one under which `text` keeps every limit: first with
/// one table, then with one for each facade. Its effort is bounded and grows linearly with the slats.
[[nodiscard]] std::optional<Writing> search_labellings(const CompressedText& text, const Canvas& canvas,
                                                       BlockCodes& codes, std::uint64_t seed, const Progress& progress);

/// The same, but each facade keeps its table of `earlier` as long as that keeps the limits.
[[nodiscard]] std::optional<Writing> follow_tables(const CompressedText& text, const Canvas& canvas,
                                                   const std::vector<MatcherTable>& earlier, std::uint64_t seed,
                                                   const Progress& progress);

}  // namespace slatwright::matchers
