#include "geometry/sun/epw_header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "geometry/sun/calendar.hpp"
#include "slatwright/base.hpp"

namespace slatwright::sunlight {
namespace {

using Fields = std::vector<std::string>;

constexpr std::size_t latitude_field = 6;

bool is_keyword(std::string_view field, std::string_view keyword) {
    return std::ranges::equal(field, keyword, {}, [](char c) { return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c; });
}

/// At most `letters` of `text`, without control characters.
std::string printable(std::string_view text, std::size_t letters) {
    std::u32string points = code_points(text.substr(0, 4 * letters + 4));
    std::erase_if(points, [](char32_t point) { return point < 0x20 || (point >= 0x7f && point < 0xa0); });
    return points.size() > letters ? utf8(points.substr(0, letters)) + "..." : utf8(points);
}

/// Moves to the LOCATION line, past any title above it, and finds the delimiter from it.
Fields find_location(EpwLines& lines, EpwHeader& header) {
    constexpr int most_title_lines = 20;
    while (lines.number() < most_title_lines && lines.next()) {
        for (const char delimiter : {',', ';', '\t', '|'}) {
            Fields fields = fields_of(lines.line(), delimiter);
            if (fields.size() == 1 || !is_keyword(fields.front(), "LOCATION")) continue;
            header.delimiter = delimiter;
            return fields;
        }
    }
    lines.refuse(1,
                 "this is not an EPW weather file, which starts with a LOCATION line. Unpack a download first, and "
                 "name the file that ends in .epw.");
}

char decimal_mark_of(const Fields& location, char delimiter) {
    for (std::size_t i = latitude_field; i < location.size(); ++i) {
        const std::size_t mark = location[i].find_last_of(".,");
        if (mark != std::string::npos && number_in(location[i], location[i][mark])) return location[i][mark];
    }
    return delimiter == ';' ? ',' : '.';
}

/// A comma in the station's name that is not quoted moves the numbers to the right.
bool read_position(const Fields& fields, EpwHeader& header) {
    for (std::size_t i = latitude_field; i + 2 < fields.size(); ++i) {
        const auto latitude = number_in(fields[i], header.decimal_mark);
        const auto longitude = number_in(fields[i + 1], header.decimal_mark);
        const auto time_zone = number_in(fields[i + 2], header.decimal_mark);
        if (!latitude || std::abs(*latitude) > 90) continue;
        if (!longitude || std::abs(*longitude) > 360 || !time_zone || std::abs(*time_zone) > 14) return false;
        const bool elevation_follows = i + 3 < fields.size() && !fields[i + 3].empty();
        if (i > latitude_field && !elevation_follows) return false;
        header.location = {*latitude, std::remainder(*longitude, 360)};
        header.time_zone = *time_zone;
        return true;
    }
    return false;
}

void read_location(EpwLines& lines, EpwHeader& header) {
    Fields fields = find_location(lines, header);
    header.decimal_mark = decimal_mark_of(fields, header.delimiter);
    const bool placed = read_position(fields, header);
    fields.resize(std::max(fields.size(), latitude_field + 3));
    if (!placed) {
        lines.refuse(fmt::format(
            "LOCATION gives latitude {}, longitude {} and time zone {}. Its 7th to 9th fields must be degrees north, "
            "degrees east and hours ahead of UTC, such as 50.78, 6.06 and 1.",
            shown(fields[latitude_field]), shown(fields[latitude_field + 1]), shown(fields[latitude_field + 2])));
    }
    for (const std::string& part : {printable(fields[1], 60), printable(fields[3], 30)}) {
        if (!part.empty()) header.station += (header.station.empty() ? "" : ", ") + part;
    }
}

/// "12/31", " 1/ 9" or "12/31/2022". Whatever else a spreadsheet made of it promises nothing.
std::optional<Date> day_in(std::string_view field) {
    const Fields parts = fields_of(field, '/');
    if (parts.size() < 2) return std::nullopt;
    const auto month = whole_number_in(parts[0], '.', 1, 12);
    const auto day = whole_number_in(parts[1], '.', 1, 31);
    if (!month || !day) return std::nullopt;
    return Date{leap_year, *month, *day};
}

void read_periods(Fields fields, EpwHeader& header) {
    while (fields.back().empty()) fields.pop_back();
    if (fields.size() > 2) header.readings_an_hour = whole_number_in(fields[2], header.decimal_mark, 1, 60).value_or(1);
    header.last_day = day_in(fields.back());
}

bool is_data(const Fields& fields, char decimal_mark) {
    const auto is_number = [&](const std::string& field) { return number_in(field, decimal_mark).has_value(); };
    return fields.size() >= 4 && std::count_if(fields.begin(), fields.begin() + 4, is_number) >= 3;
}

}  // namespace

bool EpwLines::next() {
    if (rest_.empty()) return false;
    const std::size_t end = rest_.find('\n');
    unfinished_ = end == std::string_view::npos;
    line_ = rest_.substr(0, end);
    rest_.remove_prefix(unfinished_ ? rest_.size() : end + 1);
    ++number_;
    return true;
}

void EpwLines::refuse(int number, std::string_view reason) const {
    throw InputError(fmt::format("{}:{}: {}", place_, number, reason));
}

EpwHeader read_epw_header(EpwLines& lines) {
    constexpr int most_header_lines = 1000;
    EpwHeader header;
    read_location(lines, header);
    while (lines.number() < most_header_lines && lines.next()) {
        const Fields fields = fields_of(lines.line(), header.delimiter);
        if (is_keyword(fields.front(), "DATA PERIODS")) {
            read_periods(fields, header);
        } else if (is_data(fields, header.decimal_mark)) {
            return header;
        }
    }
    lines.refuse(
        "no hour of weather has come by this line, so the file is cut short or not an EPW file. Get it again.");
}

std::string shown(std::string_view field) { return fmt::format("\"{}\"", printable(field, 24)); }

std::optional<int> whole_number_in(std::string_view field, char decimal_mark, int least, int most) {
    const auto number = number_in(field, decimal_mark);
    if (!number || *number < least || *number > most || *number != std::floor(*number)) return std::nullopt;
    return static_cast<int>(*number);
}

}  // namespace slatwright::sunlight
