#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/unicode.hpp"
#include "slatwright/base.hpp"
#include "slatwright/message.hpp"

namespace slatwright {
namespace {

using namespace unicode;

class FacadeNames {
public:
    explicit FacadeNames(const Sequence& blank) {
        for (std::size_t index = 0; index < blank.size(); ++index) {
            exact_.emplace(blank[index].name, index);
            loose_.emplace(loosely(blank[index].name), index);
        }
    }

    [[nodiscard]] std::size_t index_of(const std::string& name, std::string_view place) const {
        if (const auto found = exact_.find(name); found != exact_.end()) return found->second;
        if (const auto found = loose_.find(loosely(name)); found != loose_.end()) return found->second;
        if (name.empty()) {
            throw InputError(fmt::format("{} has rows without a facade. Put a \"# name\" line above them.", place));
        }
        throw InputError(
            fmt::format("{}: the design has no facade \"{}\". Correct the name, or remove its rows.", place, name));
    }

private:
    static std::string loosely(const std::string& name) { return caseless(utf8(trimmed(code_points(name)))); }

    std::map<std::string, std::size_t> exact_;
    std::map<std::string, std::size_t> loose_;
};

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

/// Copies lines into rows of cells that are still blank, and keeps count of what does not match.
class Fitting {
public:
    struct Row {
        std::string* cells = nullptr;
        const std::string* facade = nullptr;
        std::size_t number = 0;  ///< As in a tag.
    };

    static void add_rows(FacadeSequence& facade, std::vector<Row>& rows) {
        std::size_t number = facade.rows.size();
        for (auto& cells : facade.rows) rows.push_back({&cells, &facade.name, number--});
    }

    /// Line by line where the lines look like the rows, so that a slat too few spoils one row only.
    void fit(std::span<const Row> rows, std::span<const std::string> lines) {
        std::size_t alike = 0;
        for (std::size_t at = 0; at < std::min(rows.size(), lines.size()); ++at)
            alike += rows[at].cells->size() == lines[at].size() ? 1 : 0;
        if (lines.size() != rows.size() && 2 * alike <= lines.size()) return pour(rows, lines);
        for (std::size_t at = 0; at < rows.size(); ++at)
            pour(rows.subspan(at, 1), lines.subspan(std::min(at, lines.size()), at < lines.size() ? 1 : 0));
        if (lines.size() > rows.size()) pour({}, lines.subspan(rows.size()));
    }

    void warn(std::string_view place, Warnings& warnings) const {
        if (missing_.count > 0) {
            warnings.push_back(
                fmt::format("{} lacks {} of the design{}.", place, counted(missing_.count, "slat"), missing_.first));
        }
        if (extra_.count > 0) {
            warnings.push_back(fmt::format("{} has {} for which the design has no cell{}.", place,
                                           counted(extra_.count, "slat"), extra_.first));
        }
    }

private:
    struct Mismatches {
        std::size_t count = 0;
        std::string first;

        void add(const Row* row) {
            if (count++ == 0 && row != nullptr)
                first = fmt::format(", the first in facade {}, row {:02}", *row->facade, row->number);
        }
    };

    /// Empty cells may be left out, but then all of them.
    void pour(std::span<const Row> rows, std::span<const std::string> lines) {
        std::string symbols;
        for (const auto& line : lines) symbols += line;
        std::size_t cells = 0;
        for (const auto& row : rows) cells += row.cells->size();
        const bool every_cell = symbols.size() == cells || symbols.find(empty_cell) != std::string::npos;
        auto next = symbols.begin();
        for (const auto& row : rows) {
            for (char& cell : *row.cells) {
                if (cell == empty_cell && !every_cell) continue;
                const char symbol = next == symbols.end() ? empty_cell : *next++;
                if (cell != empty_cell && symbol != empty_cell) {
                    cell = symbol;
                } else if (cell != symbol) {
                    (cell == empty_cell ? extra_ : missing_).add(&row);
                }
            }
        }
        for (; next != symbols.end(); ++next) {
            if (*next != empty_cell) extra_.add(rows.empty() ? nullptr : &rows.back());
        }
    }

    Mismatches missing_;
    Mismatches extra_;
};

/// For each facade of `blank`, the rows that `sequence` has under its name: the exact one, or else the name in any
/// letter case and with any spaces around it. Throws InputError for a facade that is unknown or comes twice.
std::vector<std::optional<std::vector<std::string>>> rows_by_facade(const Sequence& blank, Sequence sequence,
                                                                    std::string_view place) {
    const FacadeNames names(blank);
    std::vector<std::optional<std::vector<std::string>>> rows(blank.size());
    for (auto& facade : sequence) {
        // A line such as "# surveyed in May", with no rows under it, is a remark.
        if (facade.rows.empty()) continue;
        const auto index = names.index_of(facade.name, place);
        if (rows[index]) {
            throw InputError(
                fmt::format("{}: facade {} comes twice. Remove one of the two.", place, blank[index].name));
        }
        rows[index] = std::move(facade.rows);
    }
    return rows;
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

Sequence fitted_to(const Sequence& blank, Sequence transcript, std::string_view place, Warnings& warnings) {
    Sequence fitted = blank;
    Fitting fitting;
    std::vector<Fitting::Row> rows;
    if (transcript.size() == 1 && transcript.front().name.empty()) {
        for (auto& facade : fitted) Fitting::add_rows(facade, rows);
        fitting.fit(rows, transcript.front().rows);
    } else {
        const auto lines = rows_by_facade(blank, std::move(transcript), place);
        for (std::size_t facade = 0; facade < fitted.size(); ++facade) {
            rows.clear();
            Fitting::add_rows(fitted[facade], rows);
            fitting.fit(rows, lines[facade].value_or(std::vector<std::string>{}));
        }
    }
    fitting.warn(place, warnings);
    return fitted;
}

}  // namespace slatwright
