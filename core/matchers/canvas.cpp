#include "core/matchers/canvas.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace slatwright::matchers {
namespace {

using namespace codes;

/// A `max` that even the widest slats keep is no limit, and the `min` that goes with it would ask for little else.
/// Such a `min` is pursued only while the slats keep half of the target's entropy.
bool is_pursued(const WidthLimit& limit, const Target& target) {
    const auto widest = target.widest() * picometres_per_micrometre;
    if (limit.min > widest) return false;
    if (limit.max < widest || limit.min <= target.mean_width(0)) return true;
    return 2 * target.entropy(target.tilt_for(limit.min)) >= target.entropy(0);
}

Aim aim_of(const WidthLimit& limit, const Target& target) {
    const auto widest = target.widest() * picometres_per_micrometre;
    const auto floor = is_pursued(limit, target) ? std::min(limit.min, limit.max) : 0;
    const auto clear_of_floor = floor + std::min(floor / 40, (widest - floor) / 2);
    const auto mean = std::min(limit.max, std::max(target.mean_width(0), clear_of_floor));
    const auto middle = floor + (limit.max - floor) / 2;
    const auto low = mean == limit.max ? middle : std::clamp(mean - mean / 80, floor, middle);
    return {floor, low, mean, limit.max};
}

}  // namespace

Types types_of(const Sequence& sequence, const std::vector<SlatSymbol>& symbols) {
    std::array<std::uint8_t, 256> type_of{};
    type_of.fill(unchosen);
    for (std::size_t type = 0; type < symbols.size(); ++type) {
        type_of[static_cast<unsigned char>(symbols[type].symbol)] = static_cast<std::uint8_t>(type);
    }
    Types types;
    for (const auto& facade : sequence) {
        for (const auto& row : facade.rows) {
            for (const char cell : row) {
                if (cell != empty_cell) types.push_back(type_of[static_cast<unsigned char>(cell)]);
            }
        }
    }
    return types;
}

std::vector<std::size_t> facade_starts(const Sequence& sequence) {
    std::vector<std::size_t> starts{0};
    for (const auto& facade : sequence) {
        std::size_t end = starts.back();
        for (const auto& row : facade.rows)
            end += row.size() - static_cast<std::size_t>(std::ranges::count(row, empty_cell));
        starts.push_back(end);
    }
    return starts;
}

Canvas::Canvas(const Sequence& shape, const Limits& bounds, const Target& distribution)
    : blank(shape), target(distribution), limits(bounds), zones(zones_of(shape, bounds)) {
    const auto starts = facade_starts(blank);
    weight_before.push_back(0);
    for (std::size_t slat = 0; slat < starts.back(); ++slat)
        weight_before.push_back(weight_before.back() + (limits.slats.empty() ? 1 : limits.slats.at(slat).weight));
    std::map<std::pair<std::int64_t, std::int64_t>, Aim> aims;
    for (std::uint32_t facade = 0; facade < blank.size(); ++facade) {
        const auto& limit = limits.facades.at(facade);
        if (starts[facade + 1] > starts[facade])
            target.check_reachable(limit.max, "the limit of facade " + blank[facade].name);
        const auto [aim, is_new] = aims.try_emplace({limit.min, limit.max});
        if (is_new) aim->second = aim_of(limit, target);
        facades.push_back({starts[facade], starts[facade + 1], aim->second,
                           static_cast<std::size_t>(weight_between(starts[facade], starts[facade + 1]))});
        facade_of.resize(starts[facade + 1], facade);
    }
    zone_of.resize(facade_of.size());
    for (std::uint32_t zone = 0; zone < zones.size(); ++zone) {
        for (const auto slat : zones[zone].slats) zone_of[slat] = zone;
    }
    if (!limits.windows.empty()) window_shares.resize(size());
    for (std::uint32_t index = 0; index < limits.windows.size(); ++index) {
        const SumLimit& window = limits.windows[index];
        for (std::size_t at = 0; at < window.slats.size(); ++at)
            window_shares.at(window.slats[at]).push_back({index, window.weights.at(at)});
    }
}

std::vector<Micrometres> Canvas::facade_widths(const Types& types) const {
    std::vector<Micrometres> widths(facades.size());
    for (std::size_t slat = 0; slat < size(); ++slat) widths[facade_of[slat]] += width(types[slat]) * weight(slat);
    return widths;
}

Sequence Canvas::filled_with(const Types& types) const {
    Sequence sequence;
    while (sequence.size() < blank.size()) sequence.push_back(filled_with(types, sequence.size()));
    return sequence;
}

FacadeSequence Canvas::filled_with(const Types& types, std::size_t facade) const {
    FacadeSequence cells = blank[facade];
    auto slat = facades[facade].first;
    for (auto& row : cells.rows) {
        for (char& cell : row) {
            if (cell != empty_cell) cell = target.symbols()[types[slat++]].symbol;
        }
    }
    return cells;
}

Slack::Slack(const Canvas& canvas) : canvas_(canvas) {
    for (const auto& zone : canvas.zones) zones_.push_back(zone.max_width);
    for (const auto& window : canvas.limits.windows) windows_.push_back(window.max_width);
    for (std::size_t slat = 0; slat < canvas.size(); ++slat) widen(slat, canvas.target.narrowest());
}

Micrometres Slack::room(std::size_t slat) const {
    const auto each = [](Micrometres slack, std::int64_t weight) {
        return (slack < 0 ? slack - weight + 1 : slack) / weight;
    };
    auto least = each(zones_[canvas_.zone_of[slat]], canvas_.weight(slat));
    for (const auto [window, weight] : canvas_.windows_of(slat))
        least = std::min(least, each(windows_[window], weight));
    return least;
}

std::size_t Slack::broken_limits(std::size_t slat) const {
    const auto is_broken = [&](WindowShare share) { return windows_[share.window] < 0; };
    return (zones_[canvas_.zone_of[slat]] < 0 ? 1 : 0) + std::ranges::count_if(canvas_.windows_of(slat), is_broken);
}

}  // namespace slatwright::matchers
