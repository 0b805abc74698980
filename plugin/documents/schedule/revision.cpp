#include <algorithm>
#include <array>
#include <unordered_map>

#include "geometry/layout/anchors.hpp"
#include "plugin/documents/schedule/part_changes.hpp"

namespace slatwright {
namespace {

constexpr double same_angle = 0.01;
constexpr double same_size = 1e-6;

bool differ(double angle, double other) { return std::abs(std::remainder(angle - other, 360)) >= same_angle; }

/// Wherever either polygon starts.
bool same_outline(const Polygon& a, const Polygon& b) {
    const auto near = [](Point2 point, Point2 other) { return length(point - other) < same_size; };
    if (a.size() != b.size()) return false;
    Polygon aligned = b;
    std::ranges::rotate(aligned, std::ranges::find_if(aligned, [&](Point2 point) { return near(point, a.front()); }));
    return std::ranges::equal(a, aligned, near);
}

/// A blade turned by half a circle is the same slat.
std::vector<Difference> differences_of(const SlatType& before, const SlatType& after) {
    std::vector<Difference> differences;
    if (!same_outline(turned_profile(before), turned_profile(after))) {
        const bool same_profile = same_outline(before.profile, after.profile);
        if (!same_profile) differences.push_back(Difference::profile);
        if (same_profile || differ(before.angle, after.angle)) differences.push_back(Difference::angle);
    }
    const bool same_holes = std::ranges::is_permutation(before.holes, after.holes, same_outline);
    if (!same_holes && std::ranges::count(differences, Difference::profile) == 0)
        differences.insert(differences.begin(), Difference::profile);
    if (before.finish != after.finish) differences.push_back(Difference::finish);
    if (before.material != after.material) differences.push_back(Difference::material);
    if (hex(before.colour) != hex(after.colour)) differences.push_back(Difference::colour);
    return differences;
}

/// For each of the new types or facades, the old one that it continues.
using Forerunners = std::vector<std::optional<std::size_t>>;

Forerunners pair_types(const std::vector<SlatType>& before, const std::vector<SlatType>& after) {
    Forerunners paired(after.size());
    const auto pair_by = [&](auto alike) {
        for (std::size_t type = 0; type < after.size(); ++type) {
            for (std::size_t old = 0; old < before.size() && !paired[type]; ++old) {
                if (std::count(paired.begin(), paired.end(), old) == 0 && alike(before[old], after[type])) {
                    paired[type] = old;
                }
            }
        }
    };
    pair_by([](const SlatType& a, const SlatType& b) { return a.name == b.name; });
    pair_by([](const SlatType& a, const SlatType& b) { return same_outline(turned_profile(a), turned_profile(b)); });
    pair_by([](const SlatType& a, const SlatType& b) { return a.symbol == b.symbol; });
    return paired;
}

Forerunners pair_facades(const std::vector<Facade>& before, const std::vector<Facade>& after) {
    std::unordered_map<std::string_view, std::optional<std::size_t>> by_name;
    for (std::size_t i = 0; i < before.size(); ++i) by_name[before[i].name] = i;
    Forerunners paired(after.size());
    std::ranges::transform(after, paired.begin(), [&](const Facade& facade) { return by_name[facade.name]; });
    return paired;
}

std::vector<SlatChange> changed_slats(const Screen& before, const Screen& after, const Forerunners& types) {
    std::vector<std::vector<Difference>> of_type(types.size());
    for (std::size_t type = 0; type < types.size(); ++type) {
        if (types[type]) of_type[type] = differences_of(before.types[*types[type]], after.types[type]);
    }
    std::unordered_map<std::string_view, const Slat*> unpaired(before.slats.size());
    for (const Slat& slat : before.slats) unpaired[slat.tag] = &slat;

    std::vector<SlatChange> changes;
    for (const Slat& slat : after.slats) {
        const auto found = unpaired.extract(slat.tag);
        if (!found) {
            changes.push_back({.after = slat});
            continue;
        }
        const Slat& old = *found.mapped();
        auto differences = types[slat.type] == old.type ? of_type[slat.type] : std::vector{Difference::type};
        const double longer = slat_length(after, slat) - slat_length(before, old);
        if (std::abs(longer) >= same_size) differences.push_back(Difference::length);
        if (layout::has_moved(old, slat)) differences.push_back(Difference::position);
        if (!differences.empty()) changes.push_back({old, slat, std::move(differences)});
    }
    for (const Slat& slat : before.slats) {
        if (unpaired.contains(slat.tag)) changes.push_back({.before = slat});
    }
    return changes;
}

struct Named {
    std::string name;
    Quantity quantity;
};

std::vector<Named> by_type(const Screen& screen) {
    std::vector<Named> list;
    for (const Quantity& quantity : quantities_of(screen)) list.push_back({screen.types[list.size()].name, quantity});
    return list;
}

std::vector<Named> by_facade(const Screen& screen) {
    std::vector<Named> list(screen.facades.size());
    std::ranges::transform(screen.facades, list.begin(), [&](const Facade& facade) {
        return Named{facade.name, total_of(quantities_of(screen, facade))};
    });
    return list;
}

/// The new ones in their order, then those that are gone.
std::vector<QuantityChange> side_by_side(const std::vector<Named>& before, const std::vector<Named>& after,
                                         const Forerunners& paired) {
    std::vector<QuantityChange> changes;
    std::vector<bool> continued(before.size());
    for (std::size_t i = 0; i < after.size(); ++i) {
        changes.push_back({after[i].name, paired[i] ? before[*paired[i]].quantity : Quantity{}, after[i].quantity});
        if (paired[i]) continued[*paired[i]] = true;
    }
    for (std::size_t i = 0; i < before.size(); ++i) {
        if (!continued[i]) changes.push_back({before[i].name, before[i].quantity, {}});
    }
    return changes;
}

}  // namespace

std::string_view name_of(Difference difference) {
    return std::array{"type", "profile", "angle", "material", "colour", "length", "position", "finish"}.at(
        static_cast<std::size_t>(difference));
}

Revision compare(const Screen& before, const Screen& after) {
    const Forerunners types = pair_types(before.types, after.types);
    Revision revision{before.types,
                      after.types,
                      changed_slats(before, after, types),
                      side_by_side(by_type(before), by_type(after), types),
                      side_by_side(by_facade(before), by_facade(after), pair_facades(before.facades, after.facades)),
                      {"All", total_of(quantities_of(before)), total_of(quantities_of(after))}};
    schedule::add_part_changes(revision, before, after);
    return revision;
}

}  // namespace slatwright
