#pragma once

#include <span>
#include <vector>

#include "core/matchers/canvas.hpp"
#include "core/robust/beam.hpp"

/// Limits as costs. What it costs to have used up some of a limit is how much rarer that makes the ways to go on:
/// by Chernoff's bound, the slats that are left times the paper's distance-cost function at the mean width left to
/// them.
namespace slatwright::robust {

using matchers::Canvas;
using matchers::Types;

/// The slat types in the order of `robust_symbols`, with what the writer needs of the target.
struct Palette {
    /// Throws InputError if fewer than two types have a weight.
    explicit Palette(const codes::Target& target);

    static constexpr std::size_t steps = 128;
    /// Bits a slat times 2^32, at each step of the range of widths that the slats may use on average.
    using Distances = std::array<std::int64_t, steps + 1>;

    std::vector<std::uint8_t> types;  ///< As the canvas counts them.
    Costs rarity{};                   ///< Under the target.
    Micrometres range = 0;            ///< From the narrowest to the widest.
    /// These two are for a ceiling, and for a floor: how much of it each type uses, and what it costs to use little.
    std::array<std::array<Micrometres, size_limits::slat_types>, 2> uses{};
    std::array<Distances, 2> distances{};
};

/// A limit on the slats that are still to be chosen. A floor limits what they lack of the widest.
struct Sum {
    Micrometres slack = 0;
    std::int64_t weight = 0;
    std::int64_t count = 0;
    bool is_floor = false;
};

/// The cost of any slack of one sum. A floor may be missed, at a price.
class Outlook {
public:
    Outlook(const Sum& sum, const Palette& palette, std::int64_t weight_of_slat);

    [[nodiscard]] Cost at(Micrometres slack) const {
        if (slack >= ample_) return 0;
        if (slack < 0) return ((*distances_)[0] * count_ >> 16) + static_cast<Cost>(-slack * price_ >> 32);
        const auto place = static_cast<std::int64_t>(slack * scale_ >> 40);  // Steps times 2^24.
        const auto* near = &(*distances_)[place >> 24];
        return (near[0] + ((near[1] - near[0]) * (place & 0xFFFFFF) >> 24)) * count_ >> 16;
    }

private:
    const Palette::Distances* distances_;
    std::int64_t count_;
    Micrometres ample_;
    codes::Wide scale_;
    codes::Wide price_;
};

/// A slat's part in one sum, as it is chosen.
struct Charge {
    std::uint32_t sum = 0;
    std::int64_t weight = 0;
    bool is_floor = false;
    Outlook before;
    Outlook after;
};

/// The limits of one facade: its zones, its windows and its `min`.
class Budget {
public:
    /// `fixed` has the facade's own slats, unchosen where they are free. `floor` is the least sum of all their widths.
    Budget(const Canvas& canvas, const Palette& palette, std::size_t facade, const Types& fixed, Micrometres floor);

    /// False if the fixed slats break a limit whatever the others are.
    [[nodiscard]] bool can_be_kept() const;

    /// Takes a slat out of those that are to be chosen.
    [[nodiscard]] std::vector<Charge> take(std::uint32_t slat);

    /// Undoes `take`.
    void give_back(const std::vector<Charge>& charges);

    [[nodiscard]] Micrometres& slack(std::uint32_t sum) { return sums_[sum].slack; }

private:
    struct Term {
        std::uint32_t sum = 0;
        std::int64_t weight = 0;
    };

    void add(std::span<const std::uint32_t> slats, const std::vector<std::int64_t>& weights, Sum sum,
             const Types& fixed);
    void add_window(const SumLimit& window, const Types& fixed);

    const Canvas* canvas_;
    const Palette* palette_;
    matchers::FacadeSlats facade_;
    std::vector<Sum> sums_;
    std::vector<std::vector<Term>> terms_;  // For each slat of the facade.
};

}  // namespace slatwright::robust
