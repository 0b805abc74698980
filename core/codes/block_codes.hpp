#pragma once

#include <map>
#include <vector>

#include "core/codes/prefix_code.hpp"
#include "core/codes/target.hpp"
#include "slatwright/message.hpp"

namespace slatwright::codes {

/// How many blocks of this length there are. Throws InputError past the limit.
std::size_t checked_block_count(std::size_t types, int block_length);

/// The blocks that have a word in `words`.
[[nodiscard]] MatcherTable table_of(const PrefixCode& words, int block_length, const std::vector<SlatSymbol>& symbols);

/// The bits that a block carries on average.
[[nodiscard]] Fixed bits_a_block(const BlockCode& code);

/// The geometric Huffman codes of one target and block length at every tilt. It keeps what it has computed, so the
/// codes that it returns live as long as it does, and like limits give the very same object.
class BlockCodes {
public:
    BlockCodes(const Target& target, int block_length);

    [[nodiscard]] int block_length() const { return block_length_; }

    /// The slat types of a block, the first slat first.
    [[nodiscard]] const std::uint8_t* types_of(std::size_t block) const { return &types_[block * block_length_]; }

    /// The paper's ccGhc.
    [[nodiscard]] const BlockCode& within(std::int64_t limit);

    /// A code with a mean width from `low` to `high`, or as little below as it can: tilted towards wide slats where
    /// need be, then with the words of some blocks exchanged to bridge the gap between two tilts.
    [[nodiscard]] const BlockCode& between(std::int64_t low, std::int64_t high);

private:
    [[nodiscard]] const BlockCode& bisected(std::int64_t limit, bool may_widen);
    [[nodiscard]] BlockCode at(Tilt tilt) const;
    [[nodiscard]] std::vector<Fixed> family_costs(Tilt tilt) const;
    [[nodiscard]] Wide excess_of(const std::vector<int>& lengths) const;
    [[nodiscard]] std::int64_t mean_of(Wide excess) const;
    void widen(BlockCode& code, std::int64_t low, std::int64_t high) const;

    const Target& target_;
    int block_length_;
    std::vector<std::uint8_t> types_;
    std::vector<Micrometres> excesses_;     // Of each block over a block of the narrowest slats.
    std::vector<std::uint32_t> tie_order_;  // The blocks of used types only.
    std::vector<std::uint32_t> families_;   // For each of those, which slats it has in any order.
    std::vector<std::uint32_t> examples_;   // A block of each family.
    std::map<Tilt, std::int64_t> means_;
    std::map<Tilt, BlockCode> codes_;
    std::map<std::pair<std::int64_t, std::int64_t>, BlockCode> widened_;
};

}  // namespace slatwright::codes
