#include "plugin/documents/schedule/order_tables.hpp"

#include "geometry/supports/order.hpp"
#include "slatwright/base.hpp"

namespace slatwright::schedule {
namespace {

using OrderValue = std::variant<std::string, double>;

OrderValue count_value(std::size_t count) { return static_cast<double>(count); }

}  // namespace

std::vector<ScheduleValue> OrderTable::values_of(std::size_t row) const {
    std::vector<ScheduleValue> values;
    for (const OrderValue& value : rows[row]) std::visit([&](const auto& held) { values.emplace_back(held); }, value);
    return values;
}

OrderTable parts_table(const Screen& screen) {
    OrderTable table{{{"mark", 0, "Of a part: slats that come from one bar, whatever their angle."},
                      {"description"},
                      {"length", 3},
                      {"count"},
                      {"spares", 0, "To order on top of the count."},
                      {"kg_each", 2},
                      {"kg", 1, "Of the count, without spares."},
                      {"coated_m2", 1, "The outer surface of the count, without spares."},
                      {"material"},
                      {"finish"},
                      {"section_mm2", 1},
                      {"symbols", 0, "The slat types that a part is mounted as."}}};
    for (const supports::OrderPart& part : supports::parts_of(screen)) {
        const auto count = static_cast<double>(part.count);
        const auto mass = [&](double slats) {
            return part.mass ? OrderValue(rounded(slats * *part.mass, 1e3)) : OrderValue("");
        };
        table.rows.push_back({part.mark, part.description, part.length, count, count_value(part.spares), mass(1),
                              mass(count), rounded(count * part.coated_area, 1e3), part.type->material,
                              part.type->finish, rounded(1e6 * section_area(*part.type), 100), part.symbols});
    }
    return table;
}

OrderTable cuts_table(const Screen& screen) {
    OrderTable table{{{"profile"},
                      {"mark"},
                      {"stock", 3, "The length of a bar, in metres."},
                      {"pieces", 0, "Cut from each of these bars, spares included."},
                      {"length", 3},
                      {"bars"},
                      {"rest", 3, "What is left of each bar after its trims, pieces and kerfs."},
                      {"waste", 3, "The share of all the part's bars that is no piece."},
                      {"best_stock", 3, "The special bar length that would waste least, if it saves 1 %."},
                      {"best_waste", 3}}};
    for (const supports::OrderPart& part : supports::parts_of(screen)) {
        const supports::CutList list = supports::cut_list(part, screen.fabrication);
        const auto best = supports::from_special_bars(part, screen.fabrication);
        for (const auto& [stock, pieces, bars, rest] : list.cuts) {
            table.rows.push_back({part.description, part.mark, stock, count_value(pieces), part.length,
                                  count_value(bars), rest, rounded(list.waste, 1e4),
                                  best ? OrderValue(best->cuts.front().stock) : OrderValue(""),
                                  best ? OrderValue(rounded(best->waste, 1e4)) : OrderValue("")});
        }
    }
    return table;
}

}  // namespace slatwright::schedule
