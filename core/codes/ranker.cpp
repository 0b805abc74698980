#include <algorithm>
#include <array>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>

#include "slatwright/base.hpp"
#include "slatwright/message.hpp"

namespace slatwright {
namespace {

using Count = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

constexpr int mantissa_bits = 40;
constexpr int fraction_bits = 32;

/// What is known of the sequences of one length within one budget.
struct Entry {
    Count count;
    // The sum of their weights, a sequence's being the product of its slats', as mantissa * 2^exponent.
    std::uint64_t mantissa = 0;
    int exponent = 0;
};

template <typename Value>
using ByType = std::array<Value, size_limits::slat_types>;

/// Those of the sequences that start with each type; none where a type cannot come next.
using Branches = ByType<const Entry*>;

/// The ranks that are left, and their parts. The numbers keep their memory from slat to slat.
struct Deal {
    Count ranks;
    ByType<Count> parts;
    Count rest;
    Count cut;
    Count previous_cut;
};

}  // namespace

class Ranker::Counts {
public:
    Counts(std::vector<std::int64_t> units, std::vector<int> weights, std::size_t most_slats, std::int64_t most_budget)
        : units_(std::move(units)), weights_(std::move(weights)), rows_(most_slats + 1) {
        rows_[0].push_back({1, std::uint64_t{1} << (mantissa_bits - 1), 0});
        const auto most_units = std::ranges::max(units_);
        for (std::size_t slats = 1; slats <= most_slats; ++slats) {
            const auto last = std::clamp<std::int64_t>(most_budget, 0, most_units * static_cast<std::int64_t>(slats));
            rows_[slats].reserve(last + 1);
            for (std::int64_t budget = 0; budget <= last; ++budget)
                rows_[slats].push_back(joined(branches(slats, budget)));
        }
    }

    [[nodiscard]] std::size_t types() const { return units_.size(); }
    [[nodiscard]] std::int64_t units(std::size_t type) const { return units_[type]; }

    /// A row ends at the budget that all its sequences keep.
    [[nodiscard]] const Entry& at(std::size_t slats, std::int64_t budget) const {
        return rows_[slats][std::min<std::uint64_t>(budget, rows_[slats].size() - 1)];
    }

    /// Deals the ranks out to the types of the first of `slats` slats. What a type cannot take goes round again.
    void deal_out(Deal& deal, std::size_t slats, std::int64_t budget, Random& dither) const {
        auto open = branches(slats, budget);
        const std::uint64_t rounding = dither.next() >> fraction_bits;
        for (auto& part : deal.parts) part = 0U;
        deal.rest = deal.ranks;
        while (!deal.rest.is_zero()) {
            const auto [shares, total, exponent] = weighed(open);
            std::uint64_t running = 0;
            deal.previous_cut = 0U;
            for (std::size_t type = 0; type < types(); ++type) {
                if (shares[type] == 0) continue;
                running += shares[type];
                deal.cut = deal.rest;
                deal.cut *= static_cast<std::uint64_t>((static_cast<__uint128_t>(running) << fraction_bits) / total);
                deal.cut += rounding;
                deal.cut >>= fraction_bits;
                deal.parts[type] += deal.cut;
                deal.parts[type] -= deal.previous_cut;
                deal.previous_cut.swap(deal.cut);
            }
            deal.rest = 0U;
            for (std::size_t type = 0; type < types(); ++type) {
                if (open[type] == nullptr || deal.parts[type] < open[type]->count) continue;
                deal.rest += deal.parts[type];
                deal.rest -= open[type]->count;
                deal.parts[type] = std::exchange(open[type], nullptr)->count;
            }
        }
    }

private:
    struct Weighing {
        ByType<std::uint64_t> shares{};
        std::uint64_t total = 0;
        int exponent = 0;
    };

    [[nodiscard]] Branches branches(std::size_t slats, std::int64_t budget) const {
        Branches branches{};
        for (std::size_t type = 0; type < types(); ++type) {
            if (weights_[type] > 0 && units_[type] <= budget) branches[type] = &at(slats - 1, budget - units_[type]);
        }
        return branches;
    }

    [[nodiscard]] Weighing weighed(const Branches& branches) const {
        Weighing weighing;
        for (const auto* branch : branches) {
            if (branch != nullptr) weighing.exponent = std::max(weighing.exponent, branch->exponent);
        }
        for (std::size_t type = 0; type < types(); ++type) {
            if (branches[type] == nullptr) continue;
            const int shift = std::min(weighing.exponent - branches[type]->exponent, 63);
            weighing.total += weighing.shares[type] = (branches[type]->mantissa * weights_[type]) >> shift;
        }
        return weighing;
    }

    [[nodiscard]] Entry joined(const Branches& branches) const {
        const auto weighing = weighed(branches);
        const int shift = static_cast<int>(std::bit_width(weighing.total)) - mantissa_bits;
        Entry entry{0, weighing.total >> shift, weighing.exponent + shift};
        for (const auto* branch : branches) {
            if (branch != nullptr) entry.count += branch->count;
        }
        return entry;
    }

    std::vector<std::int64_t> units_;
    std::vector<int> weights_;
    std::vector<std::vector<Entry>> rows_;  // By slats, then by budget.
};

Ranker::Ranker(std::vector<std::int64_t> units, std::vector<int> weights, std::size_t most_slats,
               std::int64_t most_budget)
    : counts_(std::make_unique<Counts>(std::move(units), std::move(weights), most_slats, most_budget)) {}

Ranker::~Ranker() = default;

std::size_t Ranker::capacity_bits(std::size_t slats, std::int64_t budget) const {
    return budget < 0 ? 0 : msb(counts_->at(slats, budget).count);
}

std::vector<std::uint8_t> Ranker::unrank(std::string_view bits, std::size_t slats, std::int64_t budget,
                                         Random dither) const {
    Deal deal;
    bit_set(deal.ranks, bits.size());
    Count rank;
    for (std::size_t at = 0; at < bits.size(); ++at) {
        if (bits[at] == '1') bit_set(rank, bits.size() - 1 - at);
    }
    std::vector<std::uint8_t> types;
    while (deal.ranks > 1U) {
        counts_->deal_out(deal, slats - types.size(), budget, dither);
        std::uint8_t type = 0;
        while (rank >= deal.parts[type]) rank -= deal.parts[type++];
        types.push_back(type);
        deal.ranks.swap(deal.parts[type]);
        budget -= counts_->units(type);
    }
    return types;
}

std::string Ranker::rank(std::span<const std::uint8_t> types, std::size_t bits, std::int64_t budget,
                         Random dither) const {
    Deal deal;
    bit_set(deal.ranks, bits);
    Count first;
    for (std::size_t slat = 0; deal.ranks > 1U; ++slat) {
        counts_->deal_out(deal, types.size() - slat, budget, dither);
        const auto type = types[slat];
        if (type >= counts_->types() || deal.parts[type].is_zero()) break;
        for (std::uint8_t earlier = 0; earlier < type; ++earlier) first += deal.parts[earlier];
        deal.ranks.swap(deal.parts[type]);
        budget -= counts_->units(type);
    }
    const Count last = first + deal.ranks - 1U;
    std::string word;
    for (std::size_t bit = bits; bit-- > 0 && bit_test(first, bit) == bit_test(last, bit);)
        word += bit_test(first, bit) ? '1' : '0';
    return word;
}

}  // namespace slatwright
