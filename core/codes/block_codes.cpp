#include "core/codes/block_codes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "core/codes/huffman.hpp"
#include "slatwright/base.hpp"

namespace slatwright::codes {
namespace {

constexpr std::size_t most_automatic_blocks = 8192;
constexpr int probability_bits = 56;

/// Times 2^56. Longer words count as that long, which can only overstate a mean width.
Wide probability(int length) { return length == dropped ? 0 : Wide{1} << std::max(probability_bits - length, 0); }

int longest_block(std::size_t types, std::size_t most_blocks) {
    types = std::max<std::size_t>(types, 2);
    int length = 1;
    for (std::size_t blocks = types; blocks * types <= most_blocks; blocks *= types) ++length;
    return length;
}

std::string block_text(std::size_t block, int block_length, const std::vector<SlatSymbol>& symbols) {
    std::string text(static_cast<std::size_t>(block_length), ' ');
    for (auto slat = text.rbegin(); slat != text.rend(); ++slat, block /= symbols.size()) {
        *slat = symbols[block % symbols.size()].symbol;
    }
    return text;
}

}  // namespace

std::size_t checked_block_count(std::size_t types, int block_length) {
    const int longest = longest_block(types, size_limits::blocks);
    if (block_length < 1) {
        throw InputError(fmt::format("The block length is {}. Use one from 1 to {}.", block_length, longest));
    }
    if (block_length > longest) {
        throw InputError(
            fmt::format("A block length of {0} gives {1} slat types {1}^{0} blocks, past the limit of {2} "
                        "(2^20). Use a block length of at most {3}.",
                        block_length, types, grouped(size_limits::blocks), longest));
    }
    std::size_t count = 1;
    for (int slat = 0; slat < block_length; ++slat) count *= types;
    return count;
}

MatcherTable table_of(const PrefixCode& words, int block_length, const std::vector<SlatSymbol>& symbols) {
    MatcherTable table{0, block_length, {}};
    auto bits = words.words();
    for (std::size_t block = 0; block < bits.size(); ++block) {
        if (!bits[block].empty())
            table.blocks.push_back({block_text(block, block_length, symbols), std::move(bits[block])});
    }
    return table;
}

Fixed bits_a_block(const BlockCode& code) {
    Wide sum = 0;
    for (const int length : code.lengths) sum += probability(length) * length;
    return static_cast<Fixed>(sum >> (probability_bits - fixed_bits));
}

BlockCodes::BlockCodes(const Target& target, int block_length) : target_(target), block_length_(block_length) {
    const auto& symbols = target.symbols();
    const auto count = checked_block_count(symbols.size(), block_length);
    types_.resize(count * block_length);
    excesses_.resize(count);
    for (std::uint32_t block = 0; block < count; ++block) {
        bool used = true;
        for (std::size_t slat = block_length, rest = block; slat-- > 0; rest /= symbols.size()) {
            const auto type = types_[block * block_length + slat] = static_cast<std::uint8_t>(rest % symbols.size());
            excesses_[block] += symbols[type].width - target.narrowest();
            used = used && target.uses(type);
        }
        if (used) tie_order_.push_back(block);
    }
    // In counting order, ties would always favour the first type in a block's first slat.
    Random(1).shuffle(tie_order_);
    std::map<std::string, std::uint32_t> known;
    for (const auto block : tie_order_) {
        std::string slats(types_of(block), types_of(block) + block_length);
        std::ranges::sort(slats);
        const auto [family, is_new] = known.try_emplace(std::move(slats), examples_.size());
        if (is_new) examples_.push_back(block);
        families_.push_back(family->second);
    }
}

const BlockCode& BlockCodes::within(std::int64_t limit) { return bisected(limit, false); }

const BlockCode& BlockCodes::between(std::int64_t low, std::int64_t high) {
    const auto& tilted = bisected(high, within(high).mean_width < low);
    if (tilted.mean_width >= low) return tilted;
    const auto [entry, is_new] = widened_.try_emplace({low, high}, tilted);
    if (is_new) widen(entry->second, low, high);
    return entry->second;
}

const BlockCode& BlockCodes::bisected(std::int64_t limit, bool may_widen) {
    const auto narrow_enough = [&](Tilt tilt) {
        const auto [entry, is_new] = means_.try_emplace(tilt);
        if (is_new) entry->second = at(tilt).mean_width;
        return entry->second <= limit;
    };
    const Tilt tilt = target_.least_tilt(narrow_enough, may_widen);
    const auto [entry, is_new] = codes_.try_emplace(tilt);
    if (is_new) entry->second = at(tilt);
    return entry->second;
}

std::vector<Fixed> BlockCodes::family_costs(Tilt tilt) const {
    const auto costs = target_.costs(tilt);
    std::vector<Fixed> sums(examples_.size());
    for (std::size_t family = 0; family < sums.size(); ++family) {
        for (int slat = 0; slat < block_length_; ++slat) sums[family] += *costs[types_of(examples_[family])[slat]];
    }
    return sums;
}

BlockCode BlockCodes::at(Tilt tilt) const {
    // Few costs differ, so a counting sort orders a million blocks in a few milliseconds.
    const auto costs = family_costs(tilt);
    std::map<Fixed, std::size_t, std::greater<>> places;
    std::vector<std::size_t*> place_of(costs.size());
    std::ranges::transform(costs, place_of.begin(), [&](Fixed cost) { return &places[cost]; });
    for (const auto family : families_) ++*place_of[family];
    std::vector<Fixed> falling;
    falling.reserve(2 * families_.size());
    for (auto& [cost, place] : places) falling.insert(falling.end(), std::exchange(place, falling.size()), cost);

    const auto lengths = ghc_of_costs(std::move(falling));
    BlockCode code{block_length_, std::vector(excesses_.size(), dropped), 0, bits_a_metre(tilt)};
    for (std::size_t rank = 0; rank < tie_order_.size(); ++rank) {
        code.lengths[tie_order_[rank]] = lengths[(*place_of[families_[rank]])++];
    }
    code.mean_width = mean_of(excess_of(code.lengths));
    return code;
}

Wide BlockCodes::excess_of(const std::vector<int>& lengths) const {
    Wide excess = 0;
    for (std::size_t block = 0; block < lengths.size(); ++block)
        excess += probability(lengths[block]) * excesses_[block];
    return excess;
}

std::int64_t BlockCodes::mean_of(Wide excess) const {
    const Wide divisor = probability(0) * block_length_;
    const auto rounded_up = static_cast<std::int64_t>((excess * picometres_per_micrometre + divisor - 1) / divisor);
    return target_.narrowest() * picometres_per_micrometre + rounded_up;
}

void BlockCodes::widen(BlockCode& code, std::int64_t low, std::int64_t high) const {
    const int longest = std::ranges::max(code.lengths);
    const auto depth = [&](std::size_t block) {
        return code.lengths[block] == dropped ? longest + 1 : code.lengths[block];
    };
    const std::size_t tries = 4 * tie_order_.size() + 1024;
    Wide excess = excess_of(code.lengths);
    Random random(1);
    // Words of nearly the same length come first: exchanging those adds the least divergence.
    for (int reach = 1; reach <= longest; ++reach) {
        for (std::size_t attempt = 0; attempt < tries && code.mean_width < low; ++attempt) {
            const auto narrow = tie_order_[random.below(tie_order_.size())];
            const auto wide = tie_order_[random.below(tie_order_.size())];
            const Wide gain = (probability(code.lengths[narrow]) - probability(code.lengths[wide])) *
                              (excesses_[wide] - excesses_[narrow]);
            if (gain <= 0 || std::abs(depth(wide) - depth(narrow)) > reach || mean_of(excess + gain) > high) continue;
            std::swap(code.lengths[narrow], code.lengths[wide]);
            excess += gain;
            code.mean_width = mean_of(excess);
        }
    }
}

}  // namespace slatwright::codes

namespace slatwright {

using namespace codes;

int longest_automatic_block(std::size_t types) { return longest_block(types, most_automatic_blocks); }

BlockCode ccghc(const std::vector<SlatSymbol>& symbols, std::int64_t limit, int block_length) {
    const Target target(symbols);
    target.check_reachable(limit, "the limit");
    return BlockCodes(target, block_length).within(limit);
}

MatcherTable table_of(const BlockCode& code, const std::vector<SlatSymbol>& symbols) {
    if (const auto only = std::ranges::find(code.lengths, 0); only != code.lengths.end()) {
        return {0, code.block_length, {{block_text(only - code.lengths.begin(), code.block_length, symbols), ""}}};
    }
    return table_of(PrefixCode::canonical(code.lengths), code.block_length, symbols);
}

}  // namespace slatwright
