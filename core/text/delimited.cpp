#include <algorithm>
#include <charconv>
#include <cmath>

#include "slatwright/base.hpp"

namespace slatwright {
namespace {

std::string_view without_blanks(std::string_view text) {
    // Old DOS programs end a file with Ctrl-Z.
    constexpr std::string_view blanks = " \t\r\x1a";
    constexpr std::string_view no_break_space = "\u00a0";
    while (!text.empty()) {
        if (blanks.find(text.front()) != std::string_view::npos) {
            text.remove_prefix(1);
        } else if (blanks.find(text.back()) != std::string_view::npos) {
            text.remove_suffix(1);
        } else if (text.starts_with(no_break_space)) {
            text.remove_prefix(no_break_space.size());
        } else if (text.ends_with(no_break_space)) {
            text.remove_suffix(no_break_space.size());
        } else {
            break;
        }
    }
    return text;
}

/// Takes the quoted text that `line` starts with off it.
std::string take_quoted(std::string_view& line) {
    std::string text;
    while (line.starts_with('"')) {
        const std::size_t end = std::min(line.find('"', 1), line.size());
        text += line.substr(1, end - 1);
        line.remove_prefix(std::min(end + 1, line.size()));
        if (line.starts_with('"')) text += '"';
    }
    return text;
}

std::vector<std::string> split(std::string_view line, char delimiter) {
    // No row of a weather file or a schedule comes near this, and the rest of a longer line is of no use.
    constexpr std::size_t most_fields = 100;
    std::vector<std::string> fields;
    fields.reserve(most_fields / 2);
    while (fields.size() < most_fields) {
        while (line.starts_with(' ')) line.remove_prefix(1);
        const bool quoted = line.starts_with('"');
        if (quoted) fields.emplace_back(without_blanks(take_quoted(line)));
        const std::size_t end = line.find(delimiter);
        if (!quoted) fields.emplace_back(without_blanks(line.substr(0, end)));
        if (end == std::string_view::npos) break;
        line.remove_prefix(end + 1);
    }
    return fields;
}

}  // namespace

std::vector<std::string> fields_of(std::string_view line, char delimiter) {
    std::vector<std::string> fields = split(line, delimiter);
    const bool one_cell = fields.size() == 1 && fields.front().find(delimiter) != std::string::npos;
    return one_cell ? split(fields.front(), delimiter) : fields;
}

std::optional<double> number_in(std::string_view field, char decimal_mark) {
    constexpr std::string_view minus_sign = "\u2212";
    std::string digits(field.starts_with('+') ? field.substr(1) : field);
    if (digits.starts_with(minus_sign)) digits.replace(0, minus_sign.size(), "-");
    const std::size_t other_mark = digits.find(decimal_mark == ',' ? '.' : ',');
    if (other_mark != std::string::npos) {
        const std::size_t group_end = std::min(digits.find(decimal_mark), digits.size());
        if (group_end == other_mark + 4) digits.erase(other_mark, 1);
    }
    std::ranges::replace(digits, ',', '.');

    double number = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, number);
    if (error != std::errc{} || stop != end || !std::isfinite(number)) return std::nullopt;
    return number;
}

}  // namespace slatwright
