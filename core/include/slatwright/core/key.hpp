#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/core/zones.hpp"

namespace slatwright {

enum class Matcher { ccghc, paper, enumerative };

/// "ccghc", "paper" or "enumerative".
[[nodiscard]] std::string_view name_of(Matcher matcher);

/// A slat type as the coder sees it.
struct SlatSymbol {
    char symbol = 0;
    Micrometres width = 0;
    double weight = 1;  ///< Its share of the target distribution; weights need not add up to 1.
};

struct Codeword {
    std::string text;  ///< One character in UTF-8, or a block of slat symbols.
    std::string bits;  ///< '0' and '1'.
};

/// Blocks of slats and their bits. A table holds from its first facade until the next table's.
struct MatcherTable {
    std::size_t first_facade = 0;
    int block_length = 0;
    std::vector<Codeword> blocks;
};

/// How hard `enumerative` loads one facade.
struct FacadeLoad {
    std::int64_t ceiling = 0;  ///< Takes the place of the facade's `max` in the ranking; never above it.
    int millibits = 0;         ///< The most that a slat carries.
};

/// The integers from which a reader rebuilds the ranking of `enumerative`.
struct Ranking {
    Micrometres unit = 1;             ///< A slat's width beyond the narrowest one's is rounded up to whole units.
    int chunk_slats = 1;              ///< Larger zones are ranked in parts.
    std::vector<int> weights;         ///< One for each symbol; 0 for a type that is not used.
    std::vector<FacadeLoad> facades;  ///< One for each facade.
    int salt = 0;                     ///< With the seed, starts the scrambler.
};

/// What a reader needs besides the slats. Never the text or the sequence.
struct Key {
    Matcher matcher = Matcher::ccghc;
    bool has_text = false;  ///< False for a plain random pattern.
    std::vector<SlatSymbol> symbols;
    Limits limits;
    std::vector<Codeword> letters;     ///< The Huffman code.
    std::vector<MatcherTable> tables;  ///< None for `enumerative`.
    std::uint64_t seed = 1;
    std::size_t length = 0;         ///< Code points of text.
    std::uint32_t checksum = 0;     ///< CRC-32 of the text in UTF-8.
    std::size_t text_slats = 0;     ///< The slats of the blocks or chunks that carry the text. The rest is filler.
    std::size_t padding_bits = 0;   ///< What the last of them carries after the text's end.
    std::size_t capacity_bits = 0;  ///< What the facades hold with this matcher; for a ccGhc code, on average.
    Ranking ranking;                ///< Only for `enumerative`.
};

/// The key as a JSON object of `format` 1.
[[nodiscard]] std::string format_key(const Key& key);

/// Reads what `format_key` wrote, passing over members that it does not know. Throws InputError.
[[nodiscard]] Key parse_key(std::string_view json, std::string_view place);

}  // namespace slatwright
