#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/core/random.hpp"

namespace slatwright {

/// Numbers the sequences of slats whose widths, in whole units, add up to at most a budget.
///
/// A word of n bits is a rank among 2^n of these sequences, in lexicographic order. Which 2^n is settled slat by slat:
/// the ranks that are left are dealt out to the types by the weight of all sequences that go on with each, but never
/// more to a type than it has such sequences. `dither` rounds those parts without favouring a type.
/// Keys depend on every step of this, so it must never change.
class Ranker {
public:
    /// For each type its units, and its weight from 0 to 2^16; some type with a weight must have 0 units.
    /// Serves up to `most_slats` slats and budgets up to `most_budget`.
    Ranker(std::vector<std::int64_t> units, std::vector<int> weights, std::size_t most_slats, std::int64_t most_budget);
    Ranker(const Ranker&) = delete;
    Ranker& operator=(const Ranker&) = delete;
    ~Ranker();

    /// The logarithm of the number of sequences, rounded down; 0 if there are none.
    [[nodiscard]] std::size_t capacity_bits(std::size_t slats, std::int64_t budget) const;

    /// The first types of the sequence with the rank `bits`, of at most `capacity_bits` '0's and '1's. They end where
    /// they tell the rank: the slats after them are free.
    [[nodiscard]] std::vector<std::uint8_t> unrank(std::string_view bits, std::size_t slats, std::int64_t budget,
                                                   Random dither) const;

    /// The inverse. If a type is unknown or cannot be there, only the leading bits that are certain before it.
    [[nodiscard]] std::string rank(std::span<const std::uint8_t> types, std::size_t bits, std::int64_t budget,
                                   Random dither) const;

private:
    class Counts;
    std::unique_ptr<const Counts> counts_;
};

}  // namespace slatwright
