#include "core/codes/target.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "slatwright/base.hpp"

namespace slatwright::codes {
namespace {

/// A type that is this much lighter than another gets no share. The bound keeps the costs of blocks within 64 bits.
constexpr Fixed highest_cost = 256 * fixed_one;

/// Outweighs any weights, even between widths a micrometre apart.
constexpr Tilt steepest_tilt = 4096 * fixed_one;

/// The bisection stops this many halvings below the tilt's natural size. That is far above the rounding of costs, so
/// the code on the narrow side of a tie is that of exact arithmetic.
constexpr int tilt_digits = 30;

}  // namespace

Target::Target(std::vector<SlatSymbol> symbols) : symbols_(std::move(symbols)) {
    std::vector<Micrometres> widths;
    for (const auto& [symbol, width, weight] : symbols_) {
        if (!std::isfinite(weight) || weight < 0) {
            throw InputError(
                fmt::format("Slat type '{}' has the weight {}. Give it a number from 0 up.", symbol, weight));
        }
        log_weights_.push_back(weight > 0 ? fixed_log2(weight) : 0);
        if (weight > 0) widths.push_back(width);
    }
    if (widths.empty()) throw InputError("Every slat type has the weight 0. Give at least one a weight above 0.");
    narrowest_ = std::ranges::min(widths);
    widest_ = std::ranges::max(widths);
}

void Target::check_reachable(std::int64_t limit, std::string_view whose) const {
    if (limit >= narrowest_ * picometres_per_micrometre) return;
    const bool unused = std::ranges::any_of(symbols_, [&](const auto& symbol) { return symbol.width < narrowest_; });
    throw InputError(fmt::format(
        "No slats can meet {}: it allows a mean width of {:.9g} m, but the narrowest slat{} is "
        "{:.9g} m wide. Raise the limit, or {}.",
        whose, static_cast<double>(limit) / 1e12, unused ? " with a weight" : "", static_cast<double>(narrowest_) / 1e6,
        unused ? "give a narrower slat a weight" : "add a narrower slat"));
}

std::vector<std::optional<Fixed>> Target::costs(Tilt tilt) const {
    const auto cost_of = [&](std::size_t type) { return Wide{tilt} * symbols_[type].width - log_weights_[type]; };
    std::optional<Wide> least;
    for (std::size_t type = 0; type < symbols_.size(); ++type) {
        if (uses(type) && (!least || cost_of(type) < *least)) least = cost_of(type);
    }
    std::vector<std::optional<Fixed>> costs(symbols_.size());
    for (std::size_t type = 0; type < symbols_.size(); ++type) {
        if (uses(type)) costs[type] = static_cast<Fixed>(std::min<Wide>(cost_of(type) - *least, highest_cost));
    }
    return costs;
}

std::vector<Fixed> Target::shares(Tilt tilt) const {
    std::vector<Fixed> shares;
    Wide sum = 0;
    for (const auto& cost : costs(tilt)) sum += shares.emplace_back(cost ? fixed_half_power(*cost) : 0);
    for (auto& share : shares) share = static_cast<Fixed>(Wide{share} * fixed_one / sum);
    return shares;
}

std::int64_t Target::mean_width(Tilt tilt) const {
    const auto tilted = shares(tilt);
    Wide excess = 0;
    for (std::size_t type = 0; type < tilted.size(); ++type)
        excess += Wide{tilted[type]} * (symbols_[type].width - narrowest_);
    return narrowest_ * picometres_per_micrometre +
           static_cast<std::int64_t>(excess * picometres_per_micrometre / fixed_one);
}

Fixed Target::entropy(Tilt tilt) const {
    Wide sum = 0;
    for (const Fixed share : shares(tilt)) sum -= share > 0 ? Wide{share} * fixed_log2(to_double(share)) : 0;
    return static_cast<Fixed>(sum / fixed_one);
}

Tilt Target::tilt_for(std::int64_t mean) const {
    if (mean == mean_width(0)) return 0;
    return least_tilt([&](Tilt tilt) { return mean_width(tilt) <= mean; }, true);
}

Tilt Target::least_tilt(const std::function<bool(Tilt)>& narrow_enough, bool may_widen) const {
    if (widest_ == narrowest_) return 0;
    const Tilt natural = std::max<Tilt>(fixed_one / (widest_ - narrowest_), 1);
    // Many weights tie at simple fractions of the natural size, so the steps keep clear of those.
    const Tilt first_step = natural + natural / 3 + natural / 1021;
    Tilt wide = 0;
    Tilt narrow = 0;
    if (!narrow_enough(0)) {
        for (narrow = first_step; narrow < steepest_tilt && !narrow_enough(narrow); narrow *= 2) wide = narrow;
    } else if (may_widen) {
        for (wide = -first_step; wide > -steepest_tilt && narrow_enough(wide); wide *= 2) narrow = wide;
    }
    while (narrow - wide > std::max<Tilt>(natural >> tilt_digits, 1)) {
        const Tilt middle = wide + (narrow - wide) / 2;
        (narrow_enough(middle) ? narrow : wide) = middle;
    }
    return narrow;
}

}  // namespace slatwright::codes
