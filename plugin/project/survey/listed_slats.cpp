#include "plugin/project/survey/listed_slats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace slatwright::survey {
namespace {

struct ListedSlat {
    std::string facade;
    int row = 0;
    int column = 0;
    char symbol = unknown_slat;
};

/// A line of totals or of units has no tag, and no cell in its place.
bool names_no_slat(const Schedule::Line& line) {
    const auto& cells = line.cells;
    return std::ranges::count(cells[Column::tag], '.') < 2 &&
           (cells[Column::facade].empty() || !number_in(cells[Column::row], '.')) &&
           cells[Column::symbol].find_first_not_of("- ") == std::string::npos;
}

ListedSlat slat_on_line(const Schedule::Line& line, std::string_view symbols, const std::string& place) {
    const auto& cells = line.cells;
    auto parts = fields_of(cells[Column::tag], '.');
    if (parts.size() < 3) parts = {cells[Column::facade], cells[Column::row], cells[Column::column]};
    const auto number = [&](const std::string& field) {
        const double value = number_in(field, '.').value_or(0.5);
        if (std::abs(value) <= size_limits::slats && value == std::floor(value)) return static_cast<int>(value);
        throw InputError(fmt::format("{}:{}: \"{}\" is no row or column. Give a tag such as A1.03.12, or use --key.",
                                     place, line.number, field));
    };
    ListedSlat slat{parts[0], number(parts.end()[-2]), number(parts.back())};
    for (auto part = parts.begin() + 1; part != parts.end() - 2; ++part) slat.facade += '.' + *part;
    const auto letter = caseless(cells[cells[Column::symbol].empty() ? Column::type : Column::symbol]);
    for (const char own : symbols) {
        if (letter == caseless({&own, 1})) slat.symbol = own;
    }
    if (slat.symbol != unknown_slat || letter.empty() || letter == "?") return slat;
    throw InputError(fmt::format("{}:{}: \"{}\" is none of the symbols {}. Give them with --symbols, or use --key.",
                                 place, line.number, letter, symbols));
}

}  // namespace

Sequence sequence_in(const std::vector<Schedule>& schedules, std::string_view symbols) {
    std::map<std::string, std::vector<ListedSlat>> facades;
    for (const Schedule& schedule : schedules) {
        for (const auto& line : schedule.lines()) {
            if (names_no_slat(line)) continue;
            const ListedSlat slat = slat_on_line(line, symbols, schedule.place());
            facades[slat.facade].push_back(slat);
        }
    }
    Sequence sequence;
    std::uint64_t cells = 0;
    for (const auto& [name, slats] : facades) {
        // A revision numbers on below 1 where a wall has grown to the left or downward.
        const int top = std::ranges::max(slats, {}, &ListedSlat::row).row;
        const int left = std::min(1, std::ranges::min(slats, {}, &ListedSlat::column).column);
        const std::size_t rows = 1 + top - std::min(1, std::ranges::min(slats, {}, &ListedSlat::row).row);
        const std::size_t columns = 1 + std::ranges::max(slats, {}, &ListedSlat::column).column - left;
        cells += std::uint64_t{rows} * columns;
        if (cells > size_limits::slats) {
            throw InputError(
                fmt::format("{}: facade {} reaches row {} and column {}, past the limit of {}. Check its "
                            "tags.",
                            schedules[0].place(), name, rows, columns, counted(size_limits::slats, "cell")));
        }
        sequence.push_back({name, std::vector(rows, std::string(columns, empty_cell))});
        for (const ListedSlat& slat : slats) sequence.back().rows[top - slat.row][slat.column - left] = slat.symbol;
    }
    return sequence;
}

}  // namespace slatwright::survey
