#include <algorithm>
#include <filesystem>
#include <map>
#include <string>
#include <utility>

#include "plugin/documents/schedule/spreadsheet.hpp"
#include "plugin/system/process.hpp"
#include "slatwright/drawings.hpp"

namespace slatwright {
namespace {

using namespace schedule;

/// A column wide enough for the names of `things`. A letter beyond ASCII takes more bytes and often more room.
double width_for(const auto& things) {
    std::size_t longest = 9;
    for (const auto& thing : things) longest = std::max(longest, thing.name.size());
    return static_cast<double>(std::min<std::size_t>(longest + 2, 50));
}

void add_slats(Workbook& book, const Screen& screen) {
    const double facade = width_for(screen.facades);
    const std::map<std::string_view, double> widths{
        {"tag", facade + 6}, {"facade", facade}, {"type", width_for(screen.types)}, {"guid", 29}, {"outer_edge", 14}};
    std::vector<Heading> headings;
    headings.reserve(schedule_columns.size());
    for (const ScheduleColumn& column : schedule_columns) {
        headings.push_back({column.name, widths.contains(column.name) ? widths.at(column.name) : 11, column.places});
    }
    book.begin_sheet("Slats", std::move(headings));
    for_each_schedule_line(screen, [&](std::span<const ScheduleValue> line) { book.add_row(line); });
    book.add_filter();
}

std::vector<Heading> with_quantities(std::vector<Heading> headings) {
    headings.insert(headings.end(), {{"count"}, {"length (m)", 14, 2}, {"volume (m³)", 14, 3}, {"mass (kg)", 14, 1}});
    return headings;
}

std::vector<ScheduleValue> with_quantity(std::vector<ScheduleValue> values, const Quantity& quantity) {
    values.insert(values.end(), {static_cast<double>(quantity.count), quantity.length, quantity.volume});
    if (quantity.mass) values.emplace_back(*quantity.mass);
    return values;
}

void add_quantities_by_type(Workbook& book, const Screen& screen) {
    book.begin_sheet("Quantities by type", with_quantities({{"type", width_for(screen.types)},
                                                            {"symbol"},
                                                            {"material", 22},
                                                            {"angle (°)", 12, 2},
                                                            {"width (m)", 12, 3}}));
    const auto quantities = quantities_of(screen);
    for (std::size_t i = 0; i < quantities.size(); ++i) {
        const SlatType& type = screen.types[i];
        const std::string_view symbol(&type.symbol, 1);
        book.add_row(with_quantity({type.name, symbol, type.material, type.angle, width(type)}, quantities[i]));
    }
    book.add_row(with_quantity({"Total", "", "", "", ""}, total_of(quantities)), true);
}

void add_quantities_by_facade(Workbook& book, const Screen& screen) {
    book.begin_sheet("Quantities by facade",
                     with_quantities({{"facade", width_for(screen.facades)}, {"type", width_for(screen.types)}}));
    for (const Facade& facade : screen.facades) {
        const auto quantities = quantities_of(screen, facade);
        for (std::size_t i = 0; i < quantities.size(); ++i) {
            book.add_row(with_quantity({facade.name, screen.types[i].name}, quantities[i]));
        }
    }
    book.add_filter();
    book.add_row(with_quantity({"Total", ""}, total_of(quantities_of(screen))), true);
}

}  // namespace

void write_schedule_workbook(const std::filesystem::path& path, const Screen& screen) {
    os::in_plain_locale([&] {
        Workbook book(path, screen.identity);
        add_slats(book, screen);
        add_quantities_by_type(book, screen);
        add_quantities_by_facade(book, screen);
        const supports::Order order = supports::order_of(screen);
        std::vector<ScheduleColumn> columns(schedule_columns.begin(), schedule_columns.end());
        const auto add = [&](const char* name, const OrderTable& table) {
            book.add_sheet(name, table);
            columns.insert(columns.end(), table.columns.begin(), table.columns.end());
        };
        add("Parts", parts_table(order));
        add("Cutting", cuts_table(screen, order));
        for (const auto& [name, make] : fixing_tables(screen)) add(name, make(screen, order));
        book.add_notes(screen.identity, columns);
        book.close();
    });
}

}  // namespace slatwright
