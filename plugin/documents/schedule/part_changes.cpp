#include "plugin/documents/schedule/part_changes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geometry/layout/anchors.hpp"
#include "geometry/supports/pieces.hpp"
#include "slatwright/base.hpp"

namespace slatwright::schedule {
namespace {

using supports::PartKind;

void append_shape(std::string& text, const Polygon& shape) {
    for (const auto [x, y] : shape) text += fmt::format(" {} {}", rounded(x + 1.23e-6, 2e4), rounded(y + 1.23e-6, 2e4));
}

/// A build's order, with each part told by what it is, since marks are given afresh.
struct KnownOrder {
    explicit KnownOrder(const Screen& from) : screen(from), order(supports::order_of(from)) {
        for (const supports::OrderPart& part : order.parts) {
            std::string key = fmt::format("{}\n{}\n{}\n{}\n", static_cast<int>(part.kind), part.material, part.finish,
                                          micrometres(part.length));
            if (part.kind != PartKind::slat) key += part.description;
            if (part.kind == PartKind::rail)
                append_shape(key, supports::plan_of(screen.supports->rails[part.first].ribs));
            if (part.kind == PartKind::slat || part.kind == PartKind::end_plate)
                append_shape(key, screen.types[part.first].profile);
            for (const Polygon& hole :
                 part.kind == PartKind::slat ? screen.types[part.first].holes : std::vector<Polygon>{})
                append_shape(key, hole);
            keys.push_back(std::move(key));
        }
    }

    /// By tag, all that tells one rail or bracket from another. A rail's holes do.
    [[nodiscard]] std::map<std::string, std::string> supports_by_tag() const {
        std::map<std::string, std::string> all;
        if (!screen.supports) return all;
        const auto add = [&](const auto& thing, std::size_t part) -> std::string& {
            append_shape(all[thing.tag] = keys[part], {in_plan(thing.position), {thing.position.z, 0}});
            return all[thing.tag];
        };
        const auto drillings = supports::drillings_of(screen);
        for (std::size_t i = 0; i < drillings.size(); ++i) {
            std::string& rail = add(screen.supports->rails[i], order.of_rails[i]);
            for (const supports::Drilling& pair : drillings[i])
                append_shape(rail, {pair.holes.begin(), pair.holes.end()});
        }
        for (std::size_t i = 0; i < order.of_brackets.size(); ++i)
            add(screen.supports->brackets[i], order.of_brackets[i]);
        return all;
    }

    const Screen& screen;
    supports::Order order;
    std::vector<std::string> keys;
};

std::vector<PartChange> changed_parts(const KnownOrder& before, const KnownOrder& after) {
    std::vector<PartChange> parts;
    std::map<std::string_view, std::size_t> by_key;
    for (const KnownOrder* build : {&after, &before}) {
        for (std::size_t i = 0; i < build->keys.size(); ++i) {
            const supports::OrderPart& part = build->order.parts[i];
            const auto [known, is_new] = by_key.try_emplace(build->keys[i], parts.size());
            if (is_new)
                parts.push_back({.description = part.description,
                                 .length = part.section > 0 ? part.length : 0,
                                 .material = part.material,
                                 .finish = part.finish});
            PartChange& change = parts[known->second];
            (build == &after ? change.mark_after : change.mark_before) = part.mark;
            (build == &after ? change.after : change.before) += part.count;
        }
    }
    std::erase_if(parts, [](const PartChange& part) { return part.before == part.after; });
    return parts;
}

}  // namespace

void add_part_changes(Revision& revision, const Screen& before, const Screen& after) {
    const KnownOrder old(before);
    const KnownOrder now(after);
    revision.parts = changed_parts(old, now);

    std::set<std::string_view> altered;
    for (const SlatChange& change : revision.slats) {
        const auto is_more_than_colour = [](Difference difference) { return difference != Difference::colour; };
        if (std::ranges::any_of(change.differences, is_more_than_colour)) altered.insert(change.after->tag);
    }
    const auto places = layout::places_in(after, before);
    for (std::size_t i = 0; i < places.size(); ++i) {
        const bool is_same_part =
            places[i] && old.keys[old.order.of_slats[i]] == now.keys[now.order.of_slats[*places[i]]];
        if (is_same_part && altered.contains(before.slats[i].tag)) revision.refit.push_back(before.slats[i].tag);
    }

    auto supports = old.supports_by_tag();
    for (const auto& [tag, likeness] : now.supports_by_tag()) {
        const auto was = supports.extract(tag);
        if (!was || was.mapped() != likeness)
            (was ? revision.supports.changed : revision.supports.added).push_back(tag);
    }
    for (const auto& [tag, likeness] : supports) revision.supports.removed.push_back(tag);
}

}  // namespace slatwright::schedule
