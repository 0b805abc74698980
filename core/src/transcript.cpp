#include "slatwright/core/transcript.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "facade_names.hpp"
#include "slatwright/core/wording.hpp"

namespace slatwright {
namespace {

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

}  // namespace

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
