#include "plugin/documents/schedule/order_tables.hpp"

#include <fmt/format.h>

#include "geometry/supports/cutting.hpp"
#include "slatwright/base.hpp"

namespace slatwright::schedule {
namespace {

OrderValue count_value(std::size_t count) { return static_cast<double>(count); }

OrderValue unless_zero(double value) { return value != 0 ? OrderValue(value) : OrderValue(""); }

}  // namespace

std::vector<ScheduleValue> OrderTable::values_of(std::size_t row) const {
    std::vector<ScheduleValue> values;
    for (const OrderValue& value : rows[row]) std::visit([&](const auto& held) { values.emplace_back(held); }, value);
    return values;
}

OrderTable parts_table(const supports::Order& order) {
    OrderTable table{
        {{"mark", 0, "Of a part: S slat, R rail, B bracket, E end plate, F fixing. Slats of any angle are one part."},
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
    for (const supports::OrderPart& part : order.parts) {
        const auto count = static_cast<double>(part.count);
        const auto mass = [&](double slats) {
            return part.mass ? OrderValue(rounded(slats * *part.mass, 1e3)) : OrderValue("");
        };
        table.rows.push_back({part.mark, part.description, unless_zero(part.length), count, count_value(part.spares),
                              mass(1), mass(count), unless_zero(rounded(count * part.coated_area, 1e3)), part.material,
                              part.finish, unless_zero(rounded(1e6 * part.section, 100)), part.symbols});
    }
    return table;
}

OrderTable cuts_table(const Screen& screen, const supports::Order& order) {
    OrderTable table{{{"profile"},
                      {"mark"},
                      {"stock", 3, "The length of a bar, in metres."},
                      {"pieces", 0, "Cut from each of these bars, spares included."},
                      {"length", 3},
                      {"bars"},
                      {"rest", 3, "What is left of each bar after its trims, pieces and kerfs."},
                      {"waste", 3, "The share of all the profile's bars that is no piece."},
                      {"best_stock", 3, "The special bar length that would waste least, if it saves 1 %."},
                      {"best_waste", 3},
                      {"pattern", 0, "The pieces of each bar, with their lengths in millimetres."}}};
    for (const auto& [profile, list, best] : supports::cut_lists(order, screen.fabrication)) {
        for (const auto& [pieces, bars, rest] : list.cuts) {
            std::vector<std::string> marks;
            std::vector<std::string> pattern;
            std::size_t count = 0;
            for (const auto [index, each] : pieces) {
                marks.push_back(order.parts[index].mark);
                pattern.push_back(fmt::format("{} x {} ({:g})", each, marks.back(), 1000 * order.parts[index].length));
                count += each;
            }
            table.rows.push_back({profile, fmt::format("{}", fmt::join(marks, " ")), list.stock, count_value(count),
                                  unless_zero(pieces.size() == 1 ? order.parts[pieces[0].part].length : 0),
                                  count_value(bars), rest, rounded(list.waste, 1e4),
                                  unless_zero(best ? best->stock : 0),
                                  best ? OrderValue(rounded(best->waste, 1e4)) : OrderValue(""),
                                  fmt::format("{}", fmt::join(pattern, " + "))});
        }
    }
    return table;
}

}  // namespace slatwright::schedule
