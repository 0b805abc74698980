#include <algorithm>

#include "plugin/documents/drawing/numerals.hpp"
#include "plugin/documents/schedule/columns.hpp"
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

}  // namespace

void write_schedule_csv(std::ostream& out, const Screen& screen) {
    if (needs_byte_order_mark(screen)) out << "\xEF\xBB\xBF";
    std::string line;
    const auto write_line = [&](std::span<const ScheduleValue> values) {
        line.clear();
        for (const ScheduleValue& value : values) {
            const auto* number = std::get_if<double>(&value);
            line += number ? numeral(*number, 6) : csv_field(std::get<std::string_view>(value));
            line += ',';
        }
        line.back() = '\n';
        out << line;
    };
    std::array<ScheduleValue, schedule_columns.size()> header;
    std::ranges::transform(schedule_columns, header.begin(), &ScheduleColumn::name);
    write_line(header);
    for_each_schedule_line(screen, write_line);
}

}  // namespace slatwright
