#include "geometry/supports/order.hpp"

#include <algorithm>

#include "geometry/supports/section.hpp"
#include "slatwright/base.hpp"

namespace slatwright::supports {
namespace {

constexpr double stock_step = 0.05;

bool is_same_bar(const SlatType& a, const SlatType& b) {
    return a.profile == b.profile && a.holes == b.holes && a.material == b.material && a.finish == b.finish &&
           a.density == b.density && a.modulus == b.modulus && a.strength == b.strength;
}

}  // namespace

std::vector<OrderPart> parts_of(const Screen& screen) {
    std::vector<std::size_t> counts(screen.types.size());
    for (const Slat& slat : screen.slats) ++counts[slat.type];
    std::vector<OrderPart> parts;
    for (std::size_t i = 0; i < counts.size(); ++i) {
        const SlatType& type = screen.types[i];
        if (counts[i] == 0) continue;
        auto part = std::ranges::find_if(parts, [&](const OrderPart& known) { return is_same_bar(*known.type, type); });
        if (part == parts.end()) {
            const double length = screen.facades.front().grid.slat_height;
            const double mass = material_of(type).density * section_area(type) * length;
            part = parts.insert(part, {.mark = "S" + std::to_string(parts.size() + 1),
                                       .description = "Slat " + name_of_section(type),
                                       .type = &type,
                                       .length = length,
                                       .mass = mass > 0 ? std::optional(mass) : std::nullopt,
                                       .coated_area = perimeter(type.profile) * length});
        }
        part->symbols += type.symbol;
        part->count += counts[i];
        part->spares =
            static_cast<std::size_t>(std::ceil(screen.fabrication.spares * static_cast<double>(part->count) - 1e-9));
    }
    return parts;
}

CutList cut_list(const OrderPart& part, const Fabrication& fabrication) {
    const auto& [given, kerf, trim, spares] = fabrication;
    const double stock =
        given.value_or(std::max(6., rounded(stock_step * std::ceil((part.length + 2 * trim) / stock_step - 1e-6))));
    const std::size_t all = part.count + part.spares;
    const auto most = static_cast<std::size_t>((micrometres(stock) - 2 * micrometres(trim) + micrometres(kerf)) /
                                               (micrometres(part.length) + micrometres(kerf)));
    CutList list;
    const auto add = [&](std::size_t pieces, std::size_t bars) {
        const double rest = stock - 2 * trim - static_cast<double>(pieces) * (part.length + kerf) + kerf;
        if (pieces * bars > 0) list.cuts.push_back({stock, pieces, bars, rounded(rest)});
        list.bars += pieces > 0 ? bars : 0;
    };
    if (most == 0 || stock < 2 * trim) return list;
    add(most, all / most);
    add(all % most, 1);
    list.waste = 1 - static_cast<double>(all) * part.length / (static_cast<double>(list.bars) * stock);
    return list;
}

std::optional<CutList> from_special_bars(const OrderPart& part, Fabrication fabrication) {
    double to_beat = cut_list(part, fabrication).waste - 0.01;
    std::optional<CutList> best;
    for (int steps = 60; steps <= 150; ++steps) {
        fabrication.stock = rounded(steps * stock_step);
        CutList list = cut_list(part, fabrication);
        if (list.bars == 0 || list.waste >= to_beat - 1e-9) continue;
        to_beat = list.waste;
        best = std::move(list);
    }
    return best;
}

}  // namespace slatwright::supports
