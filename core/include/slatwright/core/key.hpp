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

/// What a reader needs besides the slats. Never the text or the sequence.
struct Key {
    Matcher matcher = Matcher::ccghc;
    bool has_text = false;  ///< False for a plain random pattern.
    std::vector<SlatSymbol> symbols;
    Limits limits;
    std::vector<Codeword> letters;     ///< The Huffman code.
    std::vector<MatcherTable> tables;  ///< None for `enumerative`.
    std::uint64_t seed = 1;
    std::size_t length = 0;      ///< Code points of text.
    std::uint32_t checksum = 0;  ///< CRC-32 of the text in UTF-8.
};

/// The key as a JSON object of `format` 1.
[[nodiscard]] std::string format_key(const Key& key);

/// Reads what `format_key` wrote, passing over members that it does not know. Throws InputError.
[[nodiscard]] Key parse_key(std::string_view json, std::string_view place);

}  // namespace slatwright
