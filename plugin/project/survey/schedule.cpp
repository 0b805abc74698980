#include "plugin/project/survey/schedule.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "slatwright/base.hpp"

namespace slatwright::survey {
namespace {

/// What a heading may call each column.
constexpr std::array<std::string_view, column_count> headings{" tag ",
                                                              " facade ",
                                                              " row ",
                                                              " column ",
                                                              " type ",
                                                              " symbol ",
                                                              " x easting eastings east e rechtswert ",
                                                              " y northing northings north n hochwert ",
                                                              " z elevation elev el level rl h ",
                                                              " length ",
                                                              " rotation ",
                                                              " angle ",
                                                              " width ",
                                                              " along "};

constexpr std::array<std::pair<std::string_view, double>, 6> units{{{" mm millimetres millimeters ", 0.001},
                                                                    {" cm ", 0.01},
                                                                    {" m metres meters metre meter ", 1},
                                                                    {" ft feet foot ift ", 0.3048},
                                                                    {" usft sft ftus ", 1200. / 3937},
                                                                    {" in inch inches ", 0.0254}}};

bool is_one_of(const std::string& word, std::string_view words) {
    return words.find(' ' + word + ' ') != std::string_view::npos;
}

struct Heading {
    Column column = column_count;
    double unit = 1;
    bool is_surveyors = false;  ///< It is not the word that our schedule has.
    bool as_built = false;
};

/// "X [mm]" is x in millimetres, "Slat type" is type, and "Measured easting" is x as built.
Heading heading_of(std::string_view field) {
    std::vector<std::string> words(1);
    for (const char byte : caseless(field.substr(0, 100))) {
        if (std::isalnum(static_cast<unsigned char>(byte)) != 0) {
            words.back() += byte;
        } else if (!words.back().empty()) {
            words.emplace_back();
        }
    }
    std::erase(words, "");
    Heading heading;
    for (const auto& [names, metres] : units) {
        if (words.size() < 2 || !is_one_of(words.back(), names)) continue;
        heading.unit = metres;
        words.pop_back();
        break;
    }
    heading.as_built = std::erase_if(words, [](const std::string& word) {
                           return is_one_of(word, " measured actual built asbuilt surveyed survey found ist ");
                       }) > 0;
    std::erase_if(words, [](const std::string& word) {
        return is_one_of(word, " slat in as us local grid coord coordinate deg degree degrees ");
    });
    if (words.size() != 1) return {};
    heading.column = static_cast<Column>(
        std::ranges::find_if(headings, [&](std::string_view names) { return is_one_of(words[0], names); }) -
        headings.begin());
    heading.is_surveyors =
        heading.column != column_count && !headings[heading.column].starts_with(' ' + words[0] + ' ');
    return heading;
}

bool is_numeral(const std::string& field) { return number_in(field, '.') || number_in(field, ','); }

/// A name, a row and a column, with points between them.
bool looks_like_tag(std::string field) {
    for (auto at = field.find(".-"); at != std::string::npos; at = field.find(".-"))
        field[at + 1] = '0';  // A revision's.
    const std::size_t second = field.find_last_not_of("0123456789");
    if (second == std::string::npos || second + 1 == field.size() || second < 3 || field[second] != '.') return false;
    const std::size_t first = field.find_last_not_of("0123456789", second - 1);
    const bool is_date_or_number =
        field.size() - second > 3 && field.find_first_not_of("-0123456789.") == std::string::npos;
    return first != std::string::npos && first > 0 && first + 2 < second && field[first] == '.' && !is_date_or_number;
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

/// Of two columns for one measure, the survey's is the one that says so, or else the one that was added.
bool Schedule::read_header(const std::vector<std::string>& fields) {
    std::array<std::optional<std::size_t>, column_count> found;
    std::array<Heading, column_count> chosen;
    for (std::size_t field = 0; field < fields.size(); ++field) {
        const Heading heading = heading_of(fields[field]);
        if (heading.column == column_count) continue;
        const Heading& before = chosen[heading.column];
        const bool adds_to_ours = heading.column == z && heading.is_surveyors && found[x] && !chosen[x].is_surveyors;
        if (found[heading.column] && !heading.as_built && (before.as_built || heading.column < x || adds_to_ours))
            continue;
        found[heading.column] = field;
        chosen[heading.column] = heading;
    }
    const bool names_cell = found[tag] || (found[facade] && found[row] && found[column]);
    const bool tells =
        std::any_of(found.begin() + type, found.end(), [](const auto& field) { return field.has_value(); });
    if (!tells || !(names_cell || (found[x] && found[y]))) return false;
    fields_ = found;
    std::ranges::transform(chosen, units_.begin(), &Heading::unit);
    header_ = fields;
    is_point_file_ = chosen[x].is_surveyors;
    has_header_ = names_cell;
    return true;
}

/// A total station writes a point's number, two coordinates, a height and a description. The tag is the first or the
/// last.
bool Schedule::read_point(const std::vector<std::string>& fields) {
    const auto named = std::ranges::find_if(fields, looks_like_tag);
    if (named == fields.end()) return false;
    if (header_.empty()) {
        std::vector<std::size_t> numbers;
        for (std::size_t field = 0; field < fields.size(); ++field) {
            if (is_numeral(fields[field])) numbers.push_back(field);
        }
        // Some programs write the point's number as "12.0".
        const bool is_whole =
            fields[0].find_first_of(".,") == std::string::npos || (numbers.size() > 3 && fields[0].ends_with(".0"));
        const bool is_numbered = numbers.size() > 2 && numbers[0] == 0 && is_whole &&
                                 (numbers.size() > 3 || fields[1].find_first_of(".,") != std::string::npos);
        if (is_numbered) numbers.erase(numbers.begin());
        if (numbers.size() < 2 || numbers[1] != numbers[0] + 1 || numbers[0] > 1) return false;
        fields_[y] = numbers[0];
        fields_[x] = numbers[1];
        if (numbers.size() > 2 && numbers[2] == numbers[1] + 1) fields_[z] = numbers[2];
        units_.fill(1);
        is_point_file_ = is_headless_ = true;
    }
    fields_[tag] = named - fields.begin();
    return has_header_ = true;
}

std::vector<std::string> Schedule::unused_columns() const {
    std::vector<std::string> names;
    for (std::size_t field = 0; field < filled_.size(); ++field) {
        if (!filled_[field] || std::ranges::count(fields_, std::optional(field)) > 0) continue;
        const bool has_name = field < header_.size() && !header_[field].empty();
        names.push_back(has_name ? '"' + header_[field].substr(0, 60) + '"' : fmt::format("number {}", field + 1));
    }
    return names;
}

void Schedule::add(std::size_t number, const std::vector<std::string>& fields) {
    if (!has_header_) {
        if (read_header(fields)) return;
        if (!read_point(fields)) {
            if (std::ranges::any_of(fields, looks_like_tag)) early_.emplace_back(number, fields);
            return;
        }
        // A first point with a bad coordinate is no title.
        for (const auto& [line, earlier] : early_) {
            if (earlier.size() == fields.size()) add(line, earlier);
        }
    }
    // A printed list repeats its header on every page.
    if (fields == header_) return;
    filled_.resize(std::max(filled_.size(), fields.size()));
    for (std::size_t field = 0; field < fields.size(); ++field)
        filled_[field] = filled_[field] || !fields[field].empty();
    Line line{number};
    for (std::size_t which = 0; which < column_count; ++which) {
        if (fields_[which].value_or(fields.size()) < fields.size()) line.cells[which] = fields[*fields_[which]];
    }
    if (std::ranges::all_of(line.cells, &std::string::empty)) return;
    if (lines_.size() >= size_limits::slats) {
        throw InputError(fmt::format("{}:{}: the schedule is past the limit of {}. Split the project.", place_, number,
                                     counted(size_limits::slats, "slat")));
    }
    lines_.push_back(std::move(line));
}

std::optional<Schedule> schedule_in_text(std::string_view text, std::string_view place) {
    for (const char delimiter : {',', ';', '\t', '|', ' '}) {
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
