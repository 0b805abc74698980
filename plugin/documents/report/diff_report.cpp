#include <fmt/format.h>

#include <algorithm>

#include "core/base/wording.hpp"
#include "slatwright/base.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

using Rows = std::vector<std::vector<std::string>>;

std::string_view kind_of(const SlatChange& change) {
    if (!change.before) return "added";
    return change.after ? "changed" : "removed";
}

std::int64_t count_of(const Revision& revision, std::string_view kind) {
    return std::ranges::count(revision.slats, kind, kind_of);
}

std::int64_t unchanged(const Revision& revision) {
    return static_cast<std::int64_t>(revision.total.after.count) - count_of(revision, "added") -
           count_of(revision, "changed");
}

const std::string& tag_in(const SlatChange& change) { return (change.after ? change.after : change.before)->tag; }

/// A quantity in which all may be negative.
struct Growth {
    std::int64_t count = 0;
    double length = 0;
    double volume = 0;
    std::optional<double> mass;
};

Growth growth_of(const Quantity& before, const Quantity& after) {
    return {static_cast<std::int64_t>(after.count) - static_cast<std::int64_t>(before.count),
            rounded(after.length - before.length), rounded(after.volume - before.volume),
            before.mass && after.mass ? std::optional(rounded(*after.mass - *before.mass)) : std::nullopt};
}

std::string in_words(const SlatChange& change) {
    std::vector<std::string> words;
    for (const Difference difference : change.differences) {
        words.emplace_back(name_of(difference));
        if (difference != Difference::position) continue;
        const Point3 from = change.before->position;
        const Point3 to = change.after->position;
        words.back() += fmt::format(" by {:.1f} mm", 1000 * std::hypot(to.x - from.x, to.y - from.y, to.z - from.z));
        const double turn = std::remainder(change.after->rotation - change.before->rotation, 360);
        if (std::abs(turn) >= 0.005) words.back() += fmt::format(" and {:+.2f}°", turn);
    }
    return words.empty() ? std::string(kind_of(change)) : fmt::to_string(fmt::join(words, ", "));
}

std::string slat_table(const Revision& revision) {
    Rows rows{{"tag", "old", "new", "change"}};
    for (const SlatChange& change : revision.slats) {
        rows.push_back({tag_in(change), change.before ? revision.types_before[change.before->type].name : "-",
                        change.after ? revision.types_after[change.after->type].name : "-", in_words(change)});
    }
    return text_table(rows, "llll");
}

std::string quantity_table(const std::string& heading, const std::vector<QuantityChange>& changes,
                           const QuantityChange& total) {
    const auto with_sign = [](double value, int places) {
        return value == 0 ? "0" : fmt::format("{:+.{}f}", value, places);
    };
    Rows rows{{heading, "old", "new", "slats", "length m", "volume m3", "mass kg"}};
    const auto add = [&](const QuantityChange& change) {
        const Growth growth = growth_of(change.before, change.after);
        rows.push_back({change.name, grouped(static_cast<std::int64_t>(change.before.count)),
                        grouped(static_cast<std::int64_t>(change.after.count)),
                        (growth.count > 0 ? "+" : "") + grouped(growth.count), with_sign(growth.length, 2),
                        with_sign(growth.volume, 3), growth.mass ? with_sign(*growth.mass, 1) : "-"});
    };
    std::ranges::for_each(changes, add);
    add(total);
    return text_table(rows, "lrrrrrr");
}

/// To order with a `sign` of 1, and to cancel with -1.
std::vector<PartChange> parts_with(const Revision& revision, int sign) {
    std::vector<PartChange> parts = revision.parts;
    std::erase_if(parts, [&](const PartChange& part) { return (part.after > part.before) != (sign > 0); });
    return parts;
}

std::size_t count_in(const PartChange& part) {
    return std::max(part.before, part.after) - std::min(part.before, part.after);
}

/// A part to order has its new mark, and one to cancel its old one.
const std::string& mark_in(const PartChange& part) {
    return part.after > part.before ? part.mark_after : part.mark_before;
}

std::string tags_line(std::string_view heading, const std::vector<std::string>& tags) {
    if (tags.empty()) return {};
    return fmt::format("{}: {} ({}).\n", heading, grouped(std::ssize(tags)), wording::first_few(tags, 12));
}

std::string works_table(const Revision& revision) {
    Rows rows{{"to", "count", "mark", "part", "length mm", ""}};
    for (const int sign : {1, -1}) {
        for (const PartChange& part : parts_with(revision, sign)) {
            rows.push_back({sign > 0 ? "order" : "cancel", grouped(static_cast<std::int64_t>(count_in(part))),
                            mark_in(part), part.description,
                            part.length > 0 ? fmt::format("{:g}", 1000 * part.length) : "",
                            part.finish.empty() ? part.material : part.material + ", " + part.finish});
        }
    }
    return (rows.size() > 1 ? text_table(rows, "lrllrl") + '\n' : "") +
           tags_line("Slats to refit, turned or moved", revision.refit) +
           tags_line("Rails and brackets that are another part, moved or drilled anew", revision.supports.changed) +
           tags_line("Rails and brackets that are new", revision.supports.added) +
           tags_line("Rails and brackets that are gone", revision.supports.removed);
}

std::string part_json(const PartChange& part) {
    return fmt::format(R"({{"mark": {}, "description": {}, "length": {}, "material": {}, "finish": {}, "count": {}}})",
                       json_string(mark_in(part)), json_string(part.description),
                       part.length > 0 ? fmt::to_string(part.length) : "null", json_string(part.material),
                       json_string(part.finish), count_in(part));
}

/// One item to a line.
std::string json_list(const auto& items, const auto& json_of) {
    std::string text;
    for (const auto& item : items) text += (text.empty() ? "[\n    " : ",\n    ") + json_of(item);
    return text.empty() ? "[]" : text + "\n  ]";
}

std::string slat_json(const std::optional<Slat>& slat, const std::vector<SlatType>& types) {
    if (!slat) return "null";
    return fmt::format(R"({{"type": {}, "x": {}, "y": {}, "z": {}, "rotation": {}}})",
                       json_string(types[slat->type].name), rounded(slat->position.x), rounded(slat->position.y),
                       rounded(slat->position.z), rounded(slat->rotation));
}

std::string change_json(const Revision& revision, const SlatChange& change) {
    std::vector<std::string> differences(change.differences.size());
    std::ranges::transform(change.differences, differences.begin(), [](Difference one) { return name_of(one); });
    return fmt::format(R"({{"tag": {}, "kind": "{}", "differences": {}, "old": {}, "new": {}}})",
                       json_string(tag_in(change)), kind_of(change), json_strings(differences),
                       slat_json(change.before, revision.types_before), slat_json(change.after, revision.types_after));
}

std::string growth_json(const Quantity& before, const Quantity& after) {
    const Growth growth = growth_of(before, after);
    return fmt::format(R"({{"count": {}, "length_m": {}, "volume_m3": {}, "mass_kg": {}}})", growth.count,
                       growth.length, growth.volume, growth.mass ? fmt::to_string(*growth.mass) : "null");
}

std::string quantity_json(const QuantityChange& change) {
    return fmt::format(R"({{"name": {}, "old": {}, "new": {}, "change": {}}})", json_string(change.name),
                       growth_json({}, change.before), growth_json({}, change.after),
                       growth_json(change.before, change.after));
}

}  // namespace

std::string revision_summary(const Revision& revision) {
    const std::string counts = fmt::format("Slats: {} changed, {} added, {} removed, {} unchanged.\n",
                                           grouped(count_of(revision, "changed")), grouped(count_of(revision, "added")),
                                           grouped(count_of(revision, "removed")), grouped(unchanged(revision)));
    const bool same_mass = growth_of(revision.total.before, revision.total.after).mass.value_or(0) == 0;
    const std::string works = works_table(revision);
    if (revision.slats.empty() && same_mass && works.empty()) return "No differences. " + counts;
    return fmt::format("{}{}\n{}\n{}{}", revision.slats.empty() ? "" : slat_table(revision) + '\n',
                       quantity_table("facade", revision.facades, revision.total),
                       quantity_table("type", revision.types, revision.total), works, counts);
}

std::string revision_json(const Revision& revision) {
    std::string json = "{}";
    for (const std::string_view kind : {"changed", "added", "removed"}) {
        add_member(json, kind, fmt::to_string(count_of(revision, kind)));
    }
    add_member(json, "unchanged", fmt::to_string(unchanged(revision)));
    add_member(json, "total", quantity_json(revision.total));
    add_member(json, "types", json_list(revision.types, quantity_json));
    add_member(json, "facades", json_list(revision.facades, quantity_json));
    add_member(json, "order", json_list(parts_with(revision, 1), part_json));
    add_member(json, "cancel", json_list(parts_with(revision, -1), part_json));
    add_member(json, "refit", json_strings(revision.refit));
    const auto& [changed, added, removed] = revision.supports;
    add_member(json, "supports",
               fmt::format(R"({{"changed": {}, "added": {}, "removed": {}}})", json_strings(changed),
                           json_strings(added), json_strings(removed)));
    add_member(json, "slats",
               json_list(revision.slats, [&](const SlatChange& change) { return change_json(revision, change); }));
    return json;
}

}  // namespace slatwright
