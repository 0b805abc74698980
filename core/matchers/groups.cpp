#include "core/matchers/groups.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <queue>

namespace slatwright::matchers {
namespace {

/// A group takes its part in about so many steps, in turn with the others.
constexpr std::int64_t steps_a_group = 256;

struct Group {
    Zone zone;
    std::map<std::size_t, std::int64_t> weights;  ///< By limit: the most that a width counts there.
    std::int64_t units = 0;                       ///< What it has been given.
    std::int64_t step = 1;
};

/// Limits are numbered through: the zones, the facades, the windows.
std::vector<Group> alike_slats(const Canvas& canvas) {
    const std::size_t first_window = canvas.zones.size() + canvas.facades.size();
    std::vector<Group> groups;
    std::map<std::vector<std::int64_t>, std::size_t> known;
    for (std::uint32_t slat = 0; slat < canvas.size(); ++slat) {
        std::vector<std::int64_t> kind{canvas.zone_of[slat], canvas.facade_of[slat], canvas.weight(slat)};
        for (const auto& share : canvas.windows_of(slat)) kind.push_back(share.window);
        const auto [entry, is_new] = known.try_emplace(std::move(kind), groups.size());
        if (is_new) groups.push_back({{.facade = canvas.facade_of[slat]}});
        Group& group = groups[entry->second];
        group.zone.slats.push_back(slat);
        group.weights[canvas.zone_of[slat]] = canvas.weight(slat);
        group.weights[canvas.zones.size() + canvas.facade_of[slat]] = canvas.weight(slat);
        for (const auto [window, weight] : canvas.windows_of(slat))
            group.weights[first_window + window] = std::max(group.weights[first_window + window], weight);
    }
    return groups;
}

/// What each limit leaves beyond the narrowest slats.
std::vector<Micrometres> spare_widths(const Canvas& canvas, const Ranking& ranking) {
    const auto narrowest = canvas.target.narrowest();
    std::vector<Micrometres> spare;
    for (const auto& zone : canvas.zones) {
        spare.push_back(zone.max_width);
        for (const auto slat : zone.slats) spare.back() -= narrowest * canvas.weight(slat);
    }
    for (std::size_t facade = 0; facade < canvas.facades.size(); ++facade) {
        const auto beyond = ranking.facades[facade].ceiling - narrowest * picometres_per_micrometre;
        spare.push_back(total_width(beyond, canvas.facades[facade].weight));
    }
    for (const auto& window : canvas.limits.windows)
        spare.push_back(window.max_width - narrowest * std::reduce(window.weights.begin(), window.weights.end()));
    return spare;
}

/// The group that would have the least for each slat takes the next step, and halves its step when that does not fit.
void share_out_units(std::vector<Group>& groups, std::vector<Micrometres> spare, Micrometres unit,
                     std::int64_t most_a_slat) {
    const auto is_later = [](const Group* first, const Group* second) {
        return std::pair(Wide{first->units + first->step} * std::ssize(second->zone.slats), first) >
               std::pair(Wide{second->units + second->step} * std::ssize(first->zone.slats), second);
    };
    std::priority_queue<Group*, std::vector<Group*>, decltype(is_later)> waiting(is_later);
    for (Group& group : groups) {
        group.step = 1 + most_a_slat * std::ssize(group.zone.slats) / steps_a_group;
        waiting.push(&group);
    }
    while (!waiting.empty()) {
        Group& group = *waiting.top();
        waiting.pop();
        const auto gain = group.step * unit;
        const auto fits = [&](const auto& limit) { return gain <= spare[limit.first] / limit.second; };
        if (group.units + group.step <= most_a_slat * std::ssize(group.zone.slats) &&
            std::ranges::all_of(group.weights, fits)) {
            for (const auto& [limit, weight] : group.weights) spare[limit] -= gain * weight;
            group.units += group.step;
        } else {
            group.step /= 2;
        }
        if (group.step > 0) waiting.push(&group);
    }
}

}  // namespace

std::vector<Zone> groups_of(const Canvas& canvas, const Ranking& ranking) {
    if (canvas.limits.slats.empty() && canvas.limits.windows.empty()) return {};
    const auto narrowest = canvas.target.narrowest();
    auto groups = alike_slats(canvas);
    share_out_units(groups, spare_widths(canvas, ranking), ranking.unit,
                    (canvas.target.widest() - narrowest + ranking.unit - 1) / ranking.unit);
    std::vector<Zone> zones;
    zones.reserve(groups.size());
    for (Group& group : groups) {
        group.zone.max_width = narrowest * std::ssize(group.zone.slats) + group.units * ranking.unit;
        zones.push_back(std::move(group.zone));
    }
    return zones;
}

}  // namespace slatwright::matchers
