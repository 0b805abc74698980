#include "plugin/project/survey/schedule.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "slatwright/base.hpp"

namespace slatwright::survey {
namespace {

constexpr std::array<std::string_view, column_count> headings{"tag", "facade", "row", "column", "type",     "symbol",
                                                              "x",   "y",      "z",   "length", "rotation", "angle"};

constexpr std::array<std::pair<std::string_view, double>, 4> units{
    {{"mm", 0.001}, {"cm", 0.01}, {"m", 1}, {"ft", 0.3048}}};

struct Heading {
    std::string name;
    double unit = 1;
};

/// "X [mm]" is x in millimetres, and "Slat type" is type.
Heading heading_of(std::string_view field) {
    std::vector<std::string> words(1);
    for (const char byte : caseless(field.substr(0, 100))) {
        if (std::isalnum(static_cast<unsigned char>(byte)) != 0) {
            words.back() += byte;
        } else if (!words.back().empty()) {
            words.emplace_back();
        }
    }
    std::erase_if(words, [](const std::string& word) { return word.empty() || word == "slat" || word == "in"; });
    if (words.size() == 1) return {words[0]};
    if (words.size() != 2) return {};
    for (const auto& [name, metres] : units) {
        if (words[1] == name) return {words[0], metres};
    }
    return words[1].starts_with("deg") ? Heading{words[0]} : Heading{};
}

/// Up to the first line end that is not inside a quoted field, as in a remark of several lines.
std::size_t end_of_record(std::string_view text, char delimiter) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\n') return at;
        if (text[at] != '"' || (at > 0 && text[at - 1] != delimiter && text[at - 1] != '"')) continue;
        const std::size_t close = text.find('"', at + 1);
        if (close != std::string_view::npos) at = close;
    }
    return text.size();
}

}  // namespace

void Schedule::look_for_header(const std::vector<std::string>& fields) {
    fields_ = {};
    units_.fill(1);
    for (std::size_t field = 0; field < fields.size(); ++field) {
        const Heading heading = heading_of(fields[field]);
        const std::size_t which = std::ranges::find(headings, heading.name) - headings.begin();
        if (which == column_count || fields_[which]) continue;
        fields_[which] = field;
        units_[which] = heading.unit;
    }
    const bool names_cell = fields_[tag] || (fields_[facade] && fields_[row] && fields_[column]);
    has_header_ = names_cell && (fields_[type] || fields_[symbol]);
}

void Schedule::add(std::size_t number, const std::vector<std::string>& fields) {
    if (!has_header_) return look_for_header(fields);
    Line line{number};
    for (std::size_t which = 0; which < column_count; ++which) {
        if (fields_[which].value_or(fields.size()) < fields.size()) line.cells[which] = fields[*fields_[which]];
    }
    if (std::ranges::all_of(line.cells, &std::string::empty)) return;
    // A printed list repeats its header on every page.
    const Column kind = fields_[type] ? type : symbol;
    if (line.cells[kind].size() >= headings[kind].size() && heading_of(line.cells[kind]).name == headings[kind]) return;
    if (lines_.size() >= size_limits::slats) {
        throw InputError(fmt::format("{}:{}: the schedule is past the limit of {}. Split the project.", place_, number,
                                     counted(size_limits::slats, "slat")));
    }
    lines_.push_back(std::move(line));
}

std::optional<Schedule> schedule_in_text(std::string_view text, std::string_view place) {
    for (const char delimiter : {',', ';', '\t', '|'}) {
        Schedule schedule(place);
        std::size_t number = 1;
        for (auto rest = text; !rest.empty() && (schedule.has_header() || number <= most_title_rows);) {
            const std::string_view record = rest.substr(0, end_of_record(rest, delimiter));
            schedule.add(number, fields_of(record, delimiter));
            number += 1 + std::ranges::count(record, '\n');
            rest.remove_prefix(std::min(record.size() + 1, rest.size()));
        }
        if (schedule.has_header()) return schedule;
    }
    return std::nullopt;
}

}  // namespace slatwright::survey
