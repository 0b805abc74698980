#include <algorithm>

#include "plugin/documents/drawing/numerals.hpp"
#include "plugin/documents/schedule/order_tables.hpp"
#include "slatwright/base.hpp"
#include "slatwright/drawings.hpp"

namespace slatwright {
namespace {

using namespace drawing;
using namespace schedule;

/// Excel takes a file without a byte-order mark for the system's code page. Most other readers take the mark for a
/// part of the first column's name. So it is written only where it does some good.
bool needs_byte_order_mark(const Screen& screen) {
    const auto beyond_ascii = [](const auto& named) {
        return std::ranges::any_of(named.name, [](unsigned char byte) { return byte > 127; });
    };
    return std::ranges::any_of(screen.facades, beyond_ascii) || std::ranges::any_of(screen.types, beyond_ascii);
}

void append_line(std::string& text, std::span<const ScheduleValue> values) {
    for (const ScheduleValue& value : values) {
        const auto* number = std::get_if<double>(&value);
        text += number ? numeral(*number, 6) : csv_field(std::get<std::string_view>(value));
        text += ',';
    }
    text.back() = '\n';
}

std::string header_of(std::span<const ScheduleColumn> columns) {
    std::vector<ScheduleValue> names(columns.size());
    std::ranges::transform(columns, names.begin(), &ScheduleColumn::name);
    std::string text;
    append_line(text, names);
    return text;
}

}  // namespace

void schedule::write_csv(std::ostream& out, const OrderTable& table) {
    std::string text = header_of(table.columns);
    for (std::size_t row = 0; row < table.rows.size(); ++row) append_line(text, table.values_of(row));
    out << (std::ranges::any_of(text, [](unsigned char byte) { return byte > 127; }) ? "\xEF\xBB\xBF" : "") << text;
}

void write_schedule_csv(std::ostream& out, const Screen& screen) {
    out << (needs_byte_order_mark(screen) ? "\xEF\xBB\xBF" : "") << header_of(schedule_columns);
    std::string line;
    for_each_schedule_line(screen, [&](std::span<const ScheduleValue> values) {
        line.clear();
        append_line(line, values);
        out << line;
    });
}

void write_parts_csv(std::ostream& out, const Screen& screen) {
    write_csv(out, parts_table(supports::order_of(screen)));
}

void write_cuts_csv(std::ostream& out, const Screen& screen) {
    write_csv(out, cuts_table(screen, supports::order_of(screen)));
}

}  // namespace slatwright
