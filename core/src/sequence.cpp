#include "slatwright/core/sequence.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "facade_names.hpp"
#include "slatwright/core/size_limits.hpp"
#include "slatwright/core/text.hpp"
#include "unicode.hpp"

namespace slatwright {
namespace {

char32_t lower_case(char32_t point) { return point >= U'A' && point <= U'Z' ? point - U'A' + U'a' : point; }

std::string parse_row(std::u32string_view line, std::string_view symbols, std::string_view place, std::size_t number) {
    std::string row;
    for (std::size_t column = 0; column < line.size(); ++column) {
        const char32_t point = line[column];
        const auto symbol = std::ranges::find(symbols, lower_case(point), [](char own) { return lower_case(own); });
        if (symbol != symbols.end()) {
            row += *symbol;
        } else if (point == empty_cell || point == unknown_slat) {
            row += static_cast<char>(point);
        } else if (!is_blank(point)) {
            throw InputError(fmt::format(
                "{}:{}:{}: {} is not a slat. Write one of {}; '{}' for an empty cell; or '{}' "
                "for a slat that you cannot make out.",
                place, number, column + 1, shown(point), fmt::join(symbols, ", "), empty_cell, unknown_slat));
        }
    }
    return row;
}

/// A facade too narrow for a cell has rows that no file can show.
std::size_t visible_rows(const FacadeSequence& facade) {
    return std::ranges::all_of(facade.rows, &std::string::empty) ? 0 : facade.rows.size();
}

/// Rows typed without `# name` lines are dealt out to the facades in order.
Sequence named_after(const Sequence& blank, std::vector<std::string> rows, std::string_view place) {
    if (blank.size() == 1) return {{blank.front().name, std::move(rows)}};
    std::size_t expected = 0;
    for (const auto& facade : blank) expected += visible_rows(facade);
    if (rows.size() != expected) {
        throw InputError(
            fmt::format("{} has {} and names no facade, but the design has {} on {}. Put a line such as "
                        "\"# {}\" above each facade's rows.",
                        place, counted(rows.size(), "row"), counted(expected, "row"), counted(blank.size(), "facade"),
                        blank.front().name));
    }
    Sequence named;
    auto next = rows.begin();
    for (const auto& facade : blank) {
        const auto first = next;
        std::advance(next, visible_rows(facade));
        named.push_back({facade.name, {first, next}});
    }
    return named;
}

void check_rows(const FacadeSequence& blank, const FacadeSequence& facade, std::string_view place) {
    if (facade.rows.size() != blank.rows.size()) {
        throw InputError(
            fmt::format("{}: facade {} has {}, but the design has {}. Write one line for each row, from "
                        "the top.",
                        place, blank.name, counted(facade.rows.size(), "row"), blank.rows.size()));
    }
    for (std::size_t row = 0; row < blank.rows.size(); ++row) {
        if (facade.rows[row].size() == blank.rows[row].size()) continue;
        throw InputError(
            fmt::format("{}: facade {}, row {:02} (line {} of its rows) has {}, but the design has {}. "
                        "Write '{}' for an empty cell and '{}' for a slat that you cannot make out.",
                        place, blank.name, blank.rows.size() - row, row + 1, counted(facade.rows[row].size(), "cell"),
                        blank.rows[row].size(), empty_cell, unknown_slat));
    }
}

}  // namespace

std::string format_sequence(const Sequence& sequence) {
    std::string text;
    for (const auto& facade : sequence) {
        text += "# " + facade.name + '\n';
        for (const auto& row : facade.rows) text += row + '\n';
    }
    return text;
}

Sequence parse_sequence(std::string_view text, std::string_view symbols, std::string_view place) {
    Sequence sequence;
    std::size_t slats = 0;
    for (std::size_t start = 0, end = 0, number = 1; start < text.size(); start = end + 1, ++number) {
        end = std::min(text.find('\n', start), text.size());
        auto line = code_points(text.substr(start, end - start));
        if (line.ends_with(U'\r')) line.pop_back();
        if (trimmed(line).starts_with(U'#')) {
            auto name = std::u32string_view(line).substr(line.find(U'#') + 1);
            if (name.starts_with(U' ')) name.remove_prefix(1);
            sequence.push_back({utf8(name), {}});
        } else if (auto row = parse_row(line, symbols, place, number); !row.empty()) {
            slats += row.size() - static_cast<std::size_t>(std::ranges::count(row, empty_cell));
            if (sequence.empty()) sequence.emplace_back();
            sequence.back().rows.push_back(std::move(row));
        }
        if (std::max(slats, sequence.size()) > size_limits::slats) {
            throw InputError(fmt::format("{}:{}: the sequence is past the limit of {}. Split the project.", place,
                                         number, counted(size_limits::slats, "slat")));
        }
    }
    if (std::ranges::all_of(sequence, [](const auto& facade) { return facade.rows.empty(); })) {
        throw InputError(fmt::format("{} holds no slats. Write a line for each row, one symbol a slat.", place));
    }
    return sequence;
}

Sequence in_shape_of(const Sequence& blank, Sequence sequence, std::string_view place) {
    if (!blank.empty() && sequence.size() == 1 && sequence.front().name.empty()) {
        sequence = named_after(blank, std::move(sequence.front().rows), place);
    }
    auto found = rows_by_facade(blank, std::move(sequence), place);
    Sequence shaped;
    for (const auto& facade : blank) {
        auto& rows = found[shaped.size()];
        if (visible_rows(facade) == 0 && !rows) rows = facade.rows;
        if (!rows) {
            throw InputError(fmt::format("{0}: facade {1} is missing. Add a line \"# {1}\" and its {2}.", place,
                                         facade.name, counted(facade.rows.size(), "row")));
        }
        check_rows(facade, shaped.emplace_back(FacadeSequence{facade.name, *std::move(rows)}), place);
    }
    return shaped;
}

}  // namespace slatwright
