#include "plugin/documents/report/html/code_place.hpp"

#include <algorithm>
#include <cmath>

namespace slatwright::report {
namespace {

/// Picometres.
std::int64_t mean_limit(const Screen& screen) {
    const Limits limits = limits_of(screen);
    const std::int64_t first = limits.facades.front().max;
    double beyond_first = 0;
    for (std::size_t index = 0; index < screen.facades.size(); ++index) {
        beyond_first += static_cast<double>(limits.facades[index].max - first) * screen.facades[index].slat_count;
    }
    return first + std::llround(beyond_first / screen.slats.size());
}

/// From the narrowest slat to the widest, more closely where the curve is steep.
std::vector<Point2> curve_of(const std::vector<SlatSymbol>& symbols) {
    constexpr int steps = 160;
    const auto [narrowest, widest] = std::ranges::minmax(symbols, {}, &SlatSymbol::width);
    std::vector<Point2> curve;
    for (int step = 0; step <= steps; ++step) {
        const double share = static_cast<double>(step * step) / (steps * steps);
        const double metres = (narrowest.width + share * (widest.width - narrowest.width)) / 1e6;
        const double divergence = distance_cost(symbols, metres);
        if (std::isfinite(divergence)) curve.push_back({metres, divergence});
        if (divergence <= 0) break;
    }
    return curve;
}

}  // namespace

std::optional<CodePlace> code_place(const ReportContent& content) {
    const Screen& screen = content.screen;
    if (content.audit || !content.key || screen.slats.empty()) return std::nullopt;
    const std::vector<SlatSymbol> symbols = symbols_of(screen.types);
    const std::int64_t limit = mean_limit(screen);
    std::vector<double> shares;
    shares.reserve(content.coverage.counts.size());
    for (const std::size_t count : content.coverage.counts)
        shares.push_back(static_cast<double>(count) / screen.slats.size());

    CodePlace place{.limit = limit / 1e12, .slats = operating_point(shares, symbols)};
    if (!std::isfinite(distance_cost(symbols, place.limit) + place.slats.divergence)) return std::nullopt;
    place.curve = curve_of(symbols);
    place.optimum = optimum(symbols, limit).point;
    const Key& key = *content.key;
    for (const MatcherTable& table : key.tables)
        place.tables.push_back(operating_point(table, key.origin ? key.origin->symbols : key.symbols));
    return place;
}

}  // namespace slatwright::report
