#include "core/robust/budget.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace slatwright::robust {
namespace {

using codes::Fixed;
using codes::Wide;

/// Keeps every cost within 64 bits, however small a type's weight.
constexpr Fixed greatest_rarity = 24 * codes::fixed_one;

/// For each widest slat that a facade lacks of its floor.
constexpr Cost price_of_shortfall = 3 * one_bit;

Fixed bits_of_share(Fixed share) {
    return share > 0 ? std::min(-codes::fixed_log2(codes::to_double(share)), greatest_rarity) : greatest_rarity;
}

/// The least divergence from the target at a mean width, in bits times 2^32.
std::int64_t distance_at(const codes::Target& target, std::int64_t mean) {
    const auto own = target.shares(0);
    const auto tilted = target.shares(target.tilt_for(mean));
    Wide sum = 0;
    for (std::size_t type = 0; type < own.size(); ++type)
        sum += Wide{tilted[type]} * (bits_of_share(own[type]) - bits_of_share(tilted[type]));
    return static_cast<std::int64_t>(std::max<Wide>(sum, 0) >> (2 * codes::fixed_bits - 32));
}

}  // namespace

Palette::Palette(const codes::Target& target) : range(target.widest() - target.narrowest()) {
    const auto& symbols = target.symbols();
    for (const char symbol : robust_symbols(symbols)) {
        const auto type = std::ranges::find(symbols, symbol, &SlatSymbol::symbol) - symbols.begin();
        rarity[types.size()] = cost_of(bits_of_share(target.shares(0)[type]));
        uses[0][types.size()] = symbols[type].width - target.narrowest();
        uses[1][types.size()] = target.widest() - symbols[type].width;
        types.push_back(type);
    }
    if (types.size() < 2)
        throw InputError("Only one slat type has a weight, but matcher \"robust\" needs two. Give another a weight.");
    const auto own_mean = target.mean_width(0);
    for (std::size_t step = 0; step <= steps && range > 0; ++step) {
        const auto mean = target.narrowest() * codes::picometres_per_micrometre +
                          static_cast<std::int64_t>(Wide{range} * codes::picometres_per_micrometre * step / steps);
        (mean < own_mean ? distances[0][step] : distances[1][steps - step]) = distance_at(target, mean);
    }
}

Outlook::Outlook(const Sum& sum, const Palette& palette, std::int64_t weight_of_slat)
    : distances_(&palette.distances[sum.is_floor ? 1 : 0]),
      count_(sum.count),
      ample_(palette.range * sum.weight),
      scale_((Wide{Palette::steps} << 64) / std::max<Micrometres>(ample_, 1)),
      price_((Wide{price_of_shortfall} << 32) / std::max<Micrometres>(palette.range * weight_of_slat, 1)) {}

Budget::Budget(const Canvas& canvas, const Palette& palette, std::size_t facade, const Types& fixed, Micrometres floor)
    : canvas_(&canvas), palette_(&palette), facade_(canvas.facades[facade]), terms_(facade_.size()) {
    std::vector<std::uint32_t> slats(facade_.size());
    std::iota(slats.begin(), slats.end(), facade_.first);
    std::set<std::uint32_t> zones;
    std::set<std::uint32_t> windows;
    for (const auto slat : slats) {
        zones.insert(canvas.zone_of[slat]);
        for (const auto& share : canvas.windows_of(slat)) windows.insert(share.window);
    }
    const auto weights_of = [&](const std::vector<std::uint32_t>& some) {
        std::vector<std::int64_t> weights(some.size());
        std::ranges::transform(some, weights.begin(), [&](std::uint32_t slat) { return canvas.weight(slat); });
        return weights;
    };
    for (const auto index : zones) {
        const Zone& zone = canvas.zones[index];
        add(zone.slats, weights_of(zone.slats), {zone.max_width}, fixed);
    }
    for (const auto index : windows) add_window(canvas.limits.windows[index], fixed);
    if (floor > 0) add(slats, weights_of(slats), {.slack = -floor, .is_floor = true}, fixed);
}

/// A window that reaches onto other facades leaves them their part.
void Budget::add_window(const SumLimit& window, const Types& fixed) {
    const auto first = std::ranges::lower_bound(window.slats, facade_.first) - window.slats.begin();
    const auto end = std::ranges::lower_bound(window.slats, facade_.end) - window.slats.begin();
    const std::vector weights(window.weights.begin() + first, window.weights.begin() + end);
    const auto part = Wide{window.max_width} * std::reduce(weights.begin(), weights.end()) /
                      std::reduce(window.weights.begin(), window.weights.end());
    add(std::span(window.slats).subspan(first, end - first), weights, {static_cast<Micrometres>(part)}, fixed);
}

void Budget::add(std::span<const std::uint32_t> slats, const std::vector<std::int64_t>& weights, Sum sum,
                 const Types& fixed) {
    const auto least = sum.is_floor ? canvas_->target.widest() : canvas_->target.narrowest();
    std::int64_t unit = 0;
    for (std::size_t at = 0; at < slats.size(); ++at) {
        const auto type = fixed[slats[at] - facade_.first];
        const bool is_free = type == matchers::unchosen;
        sum.slack += (sum.is_floor ? 1 : -1) * weights[at] * (is_free ? least : canvas_->width(type));
        if (!is_free) continue;
        sum.weight += weights[at];
        ++sum.count;
        for (const auto use : palette_->uses[0]) unit = std::gcd(unit, use * weights[at]);
    }
    if (sum.slack >= palette_->range * sum.weight || (sum.is_floor && sum.slack < 0)) return;
    if (sum.slack > 0) sum.slack -= sum.slack % unit;  // No slats can use the rest.
    for (std::size_t at = 0; at < slats.size(); ++at)
        terms_[slats[at] - facade_.first].push_back({static_cast<std::uint32_t>(sums_.size()), weights[at]});
    sums_.push_back(sum);
}

bool Budget::can_be_kept() const {
    return std::ranges::all_of(sums_, [](const Sum& sum) { return sum.slack >= 0; });
}

void Budget::give_back(const std::vector<Charge>& charges) {
    for (const Charge& charge : charges) {
        sums_[charge.sum].weight += charge.weight;
        ++sums_[charge.sum].count;
    }
}

std::vector<Charge> Budget::take(std::uint32_t slat) {
    const std::int64_t usual_weight = facade_.weight / facade_.size();
    std::vector<Charge> charges;
    for (const auto [index, weight] : terms_[slat - facade_.first]) {
        Sum& sum = sums_[index];
        const Outlook before(sum, *palette_, usual_weight);
        sum.weight -= weight;
        --sum.count;
        charges.push_back({index, weight, sum.is_floor, before, {sum, *palette_, usual_weight}});
    }
    return charges;
}

}  // namespace slatwright::robust
