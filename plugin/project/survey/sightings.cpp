#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "plugin/project/survey/schedule.hpp"
#include "slatwright/base.hpp"

namespace slatwright::survey {
namespace {

using Line = Schedule::Line;

constexpr int highest_index = 1'000'000;

/// Finds what a cell names: exactly, or else in any letter case.
class Names {
public:
    void add(const std::string& name, std::size_t index) {
        exact_.emplace(name, index);
        loose_.emplace(caseless(name), index);
    }

    [[nodiscard]] std::optional<std::size_t> find(const std::string& name) const {
        if (const auto found = exact_.find(name); found != exact_.end()) return found->second;
        if (const auto found = loose_.find(caseless(name)); found != loose_.end()) return found->second;
        // An apostrophe keeps a spreadsheet from taking a name for a formula.
        return name.starts_with('\'') ? find(name.substr(std::min(name.find_first_not_of('\''), name.size())))
                                      : std::nullopt;
    }

private:
    std::map<std::string, std::size_t> exact_;
    std::map<std::string, std::size_t> loose_;
};

/// The mark that ends more numbers than the other: thousands are parted before it.
char decimal_mark_of(const Schedule& schedule) {
    std::ptrdiff_t commas = 0;
    for (const Line& line : schedule.lines()) {
        for (const Column which : {x, y, z, length, rotation, angle, width, along}) {
            const std::size_t mark = line.cells[which].find_last_of(".,");
            if (mark != std::string::npos) commas += line.cells[which][mark] == ',' ? 1 : -1;
        }
    }
    return commas > 0 ? ',' : '.';
}

class Interpreter {
public:
    Interpreter(const Schedule& schedule, const Reference& reference)
        : schedule_(schedule), reference_(reference), design_(reference.screen), mark_(decimal_mark_of(schedule)) {
        for (std::size_t i = 0; i < design_.facades.size(); ++i) facades_.add(design_.facades[i].name, i);
        for (const SlatType& one : design_.types) types_.add(one.name, one.symbol);
        for (const SlatType& one : design_.types) types_.add({one.symbol}, one.symbol);
        for (const char* word : {"?", "unseen", "unknown"}) types_.add(word, unknown_slat);
        for (const char* word : {".", "-", "missing", "none"}) types_.add(word, empty_cell);
        if (reference.has_types) designed_ = sequence_of(design_);
    }

    std::vector<Sighting> run(Warnings& warnings) {
        std::vector<Sighting> sightings;
        std::vector<std::size_t> passed_over;
        for (const Line& line : schedule_.lines()) {
            std::optional<Sighting> sighting = cell_of(line);
            if (!sighting) {
                if (types_.find(line.cells[type]) || types_.find(line.cells[symbol])) refuse_cell(line);
                passed_over.push_back(line.number);
                continue;
            }
            const auto by_columns =
                cell_named(line.cells[facade].empty() ? design_.facades[sighting->facade].name : line.cells[facade],
                           line.cells[row].empty() ? std::to_string(sighting->row) : line.cells[row],
                           line.cells[column].empty() ? std::to_string(sighting->column) : line.cells[column]);
            if (by_columns && std::tie(by_columns->facade, by_columns->row, by_columns->column) !=
                                  std::tie(sighting->facade, sighting->row, sighting->column))
                two_cells_.push_back(line.number);
            sighting->symbol = symbol_of(line, *sighting);
            if (sighting->symbol == empty_cell) continue;
            add_measures(*sighting, line);
            const bool is_measured = sighting->plan || sighting->level || sighting->along || sighting->length ||
                                     sighting->width || sighting->rotation || sighting->angle;
            sighting->has_type = !is_measured || !line.cells[type].empty() || !line.cells[symbol].empty();
            sightings.push_back(*sighting);
        }
        if (sightings.empty()) {
            throw InputError(schedule_.place() + " holds no slats below its header. Write a line for each slat.");
        }
        warn(warnings, passed_over, "with neither a tag nor a type of the design", "Such lines were passed over.");
        warn(warnings, two_cells_, "whose tag differs from its facade, row or column", "The tag was taken.");
        warn(warnings, half_placed_, "with only one of x and y", "That one was not used.");
        warn(warnings, at_odds_, "whose type and symbol differ",
             reference_.has_types ? "The one that is not as designed was taken." : "The type was taken.");
        return sightings;
    }

private:
    void warn(Warnings& warnings, const std::vector<std::size_t>& lines, std::string_view what,
              std::string_view result) const {
        if (lines.empty()) return;
        warnings.push_back(fmt::format("{} has {} {}, from line {} on. {}", schedule_.place(),
                                       counted(lines.size(), "line"), what, lines.front(), result));
    }

    [[noreturn]] void refuse(const Line& line, const std::string& message) const {
        throw InputError(fmt::format("{}:{}: {}", schedule_.place(), line.number, message));
    }

    [[noreturn]] void refuse_cell(const Line& line) const {
        const auto& cells = line.cells;
        refuse(line, fmt::format("\"{}\" is no cell of this design. Write facade.row.column, as in {}, and check that "
                                 "the schedule is this project's.",
                                 cells[tag].empty() ? fmt::format("{}.{}.{}", cells[facade], cells[row], cells[column])
                                                    : cells[tag],
                                 design_.slats.front().tag));
    }

    [[nodiscard]] std::optional<Sighting> cell_named(const std::string& wall, std::string_view up,
                                                     std::string_view along) const {
        const auto found = facades_.find(wall);
        if (!found) return std::nullopt;
        const auto index = [&](std::string_view text, int number_of_0) {
            const double number = number_in(text, mark_).value_or(-1e9) - number_of_0;
            return number >= 0 && number <= highest_index && number == std::floor(number) ? static_cast<int>(number)
                                                                                          : -1;
        };
        const Facade& host = design_.facades[*found];
        const Sighting cell{*found, index(up, host.row_number(0)), index(along, host.column_number(0))};
        return cell.row < 0 || cell.column < 0 ? std::nullopt : std::optional(cell);
    }

    /// By its tag, unless a spreadsheet has made a date of that.
    [[nodiscard]] std::optional<Sighting> cell_of(const Line& line) const {
        const std::string_view text = line.cells[tag];
        const std::size_t second = text.rfind('.');
        const std::size_t first = text.substr(0, second).rfind('.');
        if (first != std::string_view::npos) {
            const auto cell = cell_named(std::string(text.substr(0, first)), text.substr(first + 1, second - first - 1),
                                         text.substr(second + 1));
            if (cell) return cell;
        }
        return cell_named(line.cells[facade], line.cells[row], line.cells[column]);
    }

    [[nodiscard]] std::optional<char> symbol_in(const Line& line, Column which) const {
        const std::string& text = line.cells[which];
        if (text.empty()) return std::nullopt;
        if (const auto found = types_.find(text)) return static_cast<char>(*found);
        std::vector<std::string> choices;
        choices.reserve(design_.types.size());
        for (const SlatType& one : design_.types) choices.push_back(fmt::format("{} ({})", one.name, one.symbol));
        refuse(line, fmt::format("\"{}\" is no slat type. Write one of {}; \"missing\"; or \"?\" for a slat that you "
                                 "cannot make out.",
                                 text, fmt::join(choices, ", ")));
    }

    [[nodiscard]] bool is_as_designed(char letter, const Sighting& cell) const {
        if (designed_.empty()) return false;
        const std::vector<std::string>& rows = designed_[cell.facade].rows;
        if (cell.row < 1 || cell.row > std::ssize(rows) || cell.column < 1) return false;
        const std::string& cells = rows[rows.size() - cell.row];
        return cell.column <= std::ssize(cells) && cells[cell.column - 1] == letter;
    }

    /// Whoever corrects a schedule is apt to change only one of the two columns.
    char symbol_of(const Line& line, const Sighting& cell) {
        const auto by_type = symbol_in(line, type);
        const auto by_symbol = symbol_in(line, symbol);
        if (!by_type || !by_symbol || by_type == by_symbol) return by_type.value_or(by_symbol.value_or(unknown_slat));
        at_odds_.push_back(line.number);
        return is_as_designed(*by_type, cell) ? *by_symbol : *by_type;
    }

    [[nodiscard]] std::optional<double> measure_in(const Line& line, Column which, std::string_view name) const {
        std::string text = line.cells[which];
        if (text.empty() || text == "?") return std::nullopt;
        // Thousands may also be parted by a space of some kind, or an apostrophe.
        for (const std::string_view gap : {" ", "'", "\u00a0", "\u202f", "\u2019", "°"}) {
            for (auto at = text.find(gap); at != std::string::npos; at = text.find(gap, at)) text.erase(at, gap.size());
        }
        const std::optional<double> number = number_in(text, mark_);
        if (!number || std::abs(*number) > 1e12) {
            refuse(line, fmt::format("{} is \"{}\". Write a number without a unit, or leave the cell empty.", name,
                                     line.cells[which]));
        }
        return *number * schedule_.unit_of(which);
    }

    void add_measures(Sighting& sighting, const Line& line) {
        const std::array place{measure_in(line, x, "x"), measure_in(line, y, "y"), measure_in(line, z, "z")};
        if (place[0] && place[1]) sighting.plan = {*place[0], *place[1]};
        if (place[0].has_value() != place[1].has_value()) half_placed_.push_back(line.number);
        sighting.level = place[2];
        sighting.along = measure_in(line, along, "along");
        sighting.width = measure_in(line, width, "width");
        sighting.rotation = measure_in(line, rotation, "rotation");
        sighting.angle = measure_in(line, angle, "angle");
        sighting.length = measure_in(line, length, "length");
    }

    const Schedule& schedule_;
    const Reference& reference_;
    const Screen& design_;
    char mark_;
    Names facades_;
    Names types_;  ///< Gives their symbols.
    Sequence designed_;
    std::vector<std::size_t> at_odds_;
    std::vector<std::size_t> half_placed_;
    std::vector<std::size_t> two_cells_;
};

}  // namespace

std::vector<Sighting> sightings_in(const Schedule& schedule, const Reference& reference, Warnings& warnings) {
    return Interpreter(schedule, reference).run(warnings);
}

}  // namespace slatwright::survey
