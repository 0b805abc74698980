#include <algorithm>
#include <cmath>
#include <limits>

#include "core/codes/target.hpp"
#include "slatwright/message.hpp"

// Figures about codes. They are reported and choose no slats, so they may use floating point.

namespace slatwright {
namespace {

using namespace codes;

/// The divergence is the cross entropy with the target, which depends on the shares alone, less the rate.
OperatingPoint point_at(std::vector<double> shares, double rate, const std::vector<SlatSymbol>& symbols) {
    const auto target = Target(symbols).costs(0);
    double total_weight = 0;
    for (const auto& cost : target) total_weight += cost ? std::exp2(-to_double(*cost)) : 0;
    OperatingPoint point{std::move(shares), 0, -rate, rate};
    for (std::size_t type = 0; type < symbols.size(); ++type) {
        const double share = point.shares[type];
        if (share <= 0) continue;
        const double cost = target[type] ? to_double(*target[type]) : std::numeric_limits<double>::infinity();
        point.width += share * static_cast<double>(symbols[type].width) / 1e6;
        point.divergence += share * (cost + std::log2(total_weight));
    }
    constexpr double rounding = 1e-12;
    if (point.divergence < rounding) point.divergence = 0;
    return point;
}

}  // namespace

OperatingPoint operating_point(const MatcherTable& table, const std::vector<SlatSymbol>& symbols) {
    std::vector<double> shares(symbols.size());
    double rate = 0;
    for (const auto& [block, bits] : table.blocks) {
        const int length = static_cast<int>(bits.size());
        const double probability = std::ldexp(1.0, -length);
        rate += probability * length;
        for (std::size_t type = 0; type < symbols.size(); ++type) {
            shares[type] += probability * static_cast<double>(std::ranges::count(block, symbols[type].symbol));
        }
    }
    for (auto& share : shares) share /= table.block_length;
    return point_at(std::move(shares), rate / table.block_length, symbols);
}

OperatingPoint operating_point(const std::vector<double>& shares, const std::vector<SlatSymbol>& symbols) {
    double entropy = 0;
    for (const double share : shares) entropy -= share > 0 ? share * std::log2(share) : 0;
    return point_at(shares, entropy, symbols);
}

Optimum optimum(const std::vector<SlatSymbol>& symbols, std::int64_t limit) {
    const Target target(symbols);
    target.check_reachable(limit, "the limit");
    const Tilt tilt = target.mean_width(0) <= limit ? 0 : target.tilt_for(limit);
    std::vector<double> shares(symbols.size());
    std::ranges::transform(target.shares(tilt), shares.begin(), to_double);
    return {operating_point(shares, symbols), bits_a_metre(tilt)};
}

double distance_cost(const std::vector<SlatSymbol>& symbols, double metres) {
    const Target target(symbols);
    const double picometres = std::round(std::min(metres * 1e6, static_cast<double>(target.widest())) * 1e6);
    if (picometres >= static_cast<double>(target.narrowest() * picometres_per_micrometre)) {
        return optimum(symbols, static_cast<std::int64_t>(picometres)).point.divergence;
    }
    return std::numeric_limits<double>::infinity();
}

}  // namespace slatwright
