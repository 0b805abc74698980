#pragma once

#include <cstdint>
#include <vector>

#include "slatwright/core/key.hpp"

/// The codes of Böcherer, Altenbach, Malsbender and Mathar, "Writing on the Facade of RWTH ICT Cubes" (2011).
/// Limits are mean widths in picometres a slat, as in `WidthLimit`. Logarithms are base 2.
namespace slatwright {

/// In place of a word's length: the symbol has no word, and probability 0.
inline constexpr int dropped = -1;

/// The lengths of a Huffman code's words. A lone symbol gets one bit.
[[nodiscard]] std::vector<int> huffman(const std::vector<std::size_t>& counts);

/// Geometric Huffman coding: the lengths of the dyadic pmf with the least divergence from `weights`, which need not
/// add up to 1. At least one weight must be above 0.
[[nodiscard]] std::vector<int> ghc(const std::vector<double>& weights);

/// A dyadic pmf on blocks of slats.
struct BlockCode {
    int block_length = 0;
    /// For each block, counting with the symbols as digits and the first slat as the highest.
    std::vector<int> lengths;
    std::int64_t mean_width = 0;  ///< Picometres a slat, rounded up.
    double lambda = 0;            ///< Bits a metre.
};

/// Cost constrained geometric Huffman coding. Throws InputError if no slats can keep `limit`, or for too many blocks.
[[nodiscard]] BlockCode ccghc(const std::vector<SlatSymbol>& symbols, std::int64_t limit, int block_length);

/// The longest block that `block_length = "auto"` considers for so many slat types.
[[nodiscard]] int longest_automatic_block(std::size_t types);

/// The code with canonical words: shorter ones count first. A code of one block has one empty word.
[[nodiscard]] MatcherTable table_of(const BlockCode& code, const std::vector<SlatSymbol>& symbols);

/// Where a source of slats lies in the plane of cost and distance.
struct OperatingPoint {
    std::vector<double> shares;  ///< Of each symbol.
    double width = 0;            ///< Mean, in metres a slat.
    double divergence = 0;       ///< From the target, in bits a slat.
    double rate = 0;             ///< Bits that a slat carries.
};

/// What a table makes of fair random bits.
[[nodiscard]] OperatingPoint operating_point(const MatcherTable& table, const std::vector<SlatSymbol>& symbols);

/// Independent slats with these shares.
[[nodiscard]] OperatingPoint operating_point(const std::vector<double>& shares, const std::vector<SlatSymbol>& symbols);

/// The best that any code can do.
struct Optimum {
    OperatingPoint point;  ///< Its shares are the paper's p*.
    double lambda = 0;     ///< How fast the divergence falls as the limit rises, in bits a metre.
};

/// Throws InputError if no slats can keep `limit`.
[[nodiscard]] Optimum optimum(const std::vector<SlatSymbol>& symbols, std::int64_t limit);

/// The distance-cost function: the least divergence, in bits a slat, at a mean width of at most `metres`.
/// Infinite below the narrowest slat that has a weight; 0 from the target's own mean width on.
[[nodiscard]] double distance_cost(const std::vector<SlatSymbol>& symbols, double metres);

}  // namespace slatwright
