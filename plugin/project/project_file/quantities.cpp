#include "plugin/project/project_file/quantities.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <regex>

#include "slatwright/base.hpp"

namespace slatwright::project_file {
namespace {

constexpr std::size_t longest_quantity = 60;

struct Quantity {
    double number = 0;
    std::string digits;  ///< As typed; empty for a bare TOML number.
    std::string unit;

    /// Shifts the decimal point in the text, so that "625 mm" is the very same double as 0.625.
    [[nodiscard]] double times_ten_to(int power) const {
        const std::string text = fmt::format("{:.15f}e{}", number, power);
        const std::string shifted = digits.find('e') == std::string::npos ? fmt::format("{}e{}", digits, power) : text;
        double result = number;
        std::from_chars(shifted.data(), shifted.data() + shifted.size(), result);
        return result;
    }
};

bool is_space(char32_t point) {
    return point == U' ' || point == U'\t' || point == 0xa0 || point == 0x202f || point == 0x2009;
}

std::string trimmed(std::string_view text) {
    std::u32string points = code_points(text);
    while (!points.empty() && is_space(points.back())) points.pop_back();
    points.erase(points.begin(), std::ranges::find_if_not(points, is_space));
    return utf8(points);
}

/// With plain blanks and marks, and without the blanks that part thousands.
std::string plainly_typed(std::string_view text) {
    std::u32string points = code_points(lower_case(trimmed(text)));
    std::ranges::replace_if(points, is_space, U' ');
    for (const auto& [typed, plain] : {std::pair{U"−", U'-'}, {U"′’", U'\''}, {U"″”", U'"'}, {U"⁄", U'/'}}) {
        const std::u32string_view marks = typed;
        std::ranges::replace_if(points, [&](char32_t point) { return marks.find(point) != marks.npos; }, plain);
    }
    std::string plain = utf8(points);
    static const std::regex in_groups(R"(([-+]?[1-9]\d{0,2}(?: \d{3})+)((?:\.\d+)? ?[a-z]*))");
    if (std::smatch parts; plain.size() < longest_quantity && std::regex_match(plain, parts, in_groups)) {
        std::string digits = parts[1];
        std::erase(digits, ' ');
        return digits + parts[2].str();
    }
    return plain;
}

/// Metres, for feet with inches or for inches with a fraction: 5' 7", 5 ft 7 1/2 in, 5'-7", 24 5/8 in.
std::optional<double> feet_and_inches(const Value& value) {
    static const std::regex form(
        R"((-?)(?:(\d+) ?(?:'|ft|feet|foot)[ -]*)?(?:(\d+(?:\.\d+)?)(?:[ -]+|(?=["'a-z])))?(?:(\d+)/([1-9]\d*) ?)?(?:"|''|in|inch|inches))");
    const std::string text = value.is_text() ? plainly_typed(value.text()) : "";
    std::smatch parts;
    if (text.size() >= longest_quantity || !std::regex_match(text, parts, form)) return std::nullopt;
    if (!(parts[2].matched && parts[3].matched) && !parts[4].matched) return std::nullopt;
    const auto number = [&](std::size_t part) { return number_in(parts[part].str(), '.').value_or(0); };
    if (parts[4].matched && number(4) >= number(5)) {
        value.refuse("whose fraction is more than an inch. Put a blank before it, as in \"24 5/8 in\".");
    }
    const double inches = 12 * number(2) + number(3) + (parts[4].matched ? number(4) / number(5) : 0);
    return (parts[1] == "-" ? -inches : inches) * 254 / 1e4;
}

Quantity read_quantity(const Value& value, std::string_view example) {
    Quantity quantity;
    if (const auto number = value.as_number()) {
        quantity.number = *number;
    } else if (value.is_text()) {
        std::string text = plainly_typed(value.text());
        if (text.starts_with('+')) text.erase(0, 1);
        if (text.find(',') != std::string::npos) {
            value.refuse(
                fmt::format("and its comma could be a decimal comma or mark thousands. Use a point: {}.", example));
        }
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), quantity.number);
        if (error != std::errc{}) value.refuse(fmt::format("which is not a number. Write one such as {}.", example));
        quantity.digits = text.substr(0, end - text.data());
        quantity.unit = trimmed(text.substr(quantity.digits.size()));
    } else {
        value.refuse(fmt::format("but it must be a number such as {}.", example));
    }
    if (!std::isfinite(quantity.number))
        value.refuse(fmt::format("which is not a finite number. Write one such as {}.", example));
    return quantity;
}

double in_metres(const Value& value, const Quantity& quantity) {
    const std::string& unit = quantity.unit;
    const std::string& digits = quantity.digits;
    if (unit.empty() || unit == "m") return quantity.number;
    if (unit == "mm" && quantity.number >= 1 && digits.size() > 4 && digits[digits.size() - 4] == '.') {
        value.refuse(fmt::format("and its point could mark thousands. Write \"{:.0f} mm\" or {}.",
                                 quantity.number * 1000, quantity.times_ten_to(-3)));
    }
    if (unit == "mm") return quantity.times_ten_to(-3);
    if (unit == "cm") return quantity.times_ten_to(-2);
    if (unit == "ft" || unit == "'" || unit == "feet" || unit == "foot") return quantity.number * 3048 / 1e4;
    if (unit == "in" || unit == "\"" || unit == "inch" || unit == "inches") return quantity.number * 254 / 1e4;
    if (unit.find_first_of("0123456789") != std::string::npos) {
        value.refuse("which is not one length. Write it as \"1700 mm\", \"5 ft 7 in\" or \"24 5/8 in\".");
    }
    value.refuse("but its unit is not known. Use m, cm, mm, ft or in.");
}

double within(const Value& value, double number, double least, double most) {
    if (number < least || number > most) value.refuse(fmt::format("but it must lie between {} and {}.", least, most));
    return number;
}

}  // namespace

double read_length(const Value& value, double least, double most) {
    const std::optional<double> imperial = feet_and_inches(value);
    const Quantity quantity = imperial ? Quantity{*imperial, "", "m"} : read_quantity(value, "0.625 or \"625 mm\"");
    const double metres = in_metres(value, quantity);
    if (metres > most && metres / 1000 <= most && quantity.unit.empty()) {
        value.refuse(fmt::format("which is more than {} m. Lengths are in metres: write {} or \"{} mm\".", most,
                                 metres / 1000, metres));
    }
    if (metres < least) value.refuse(fmt::format("but it must be at least {} m.", least));
    if (metres > most) value.refuse(fmt::format("but it must be at most {} m.", most));
    return metres;
}

double read_coordinate(const Value& value) { return read_length(value, -1e8, 1e8); }

double read_share(const Value& value) {
    const Quantity quantity = read_quantity(value, "0.33 or \"33 %\"");
    if (quantity.unit.empty() && quantity.number > 1 && quantity.number <= 100) {
        value.refuse(fmt::format("but a share runs from 0 to 1. For a percentage write {:g} or \"{} %\".",
                                 quantity.number / 100, quantity.number));
    }
    if (!quantity.unit.empty() && quantity.unit != "%") value.refuse("but it must be a share: 0.33 or \"33 %\".");
    return within(value, quantity.unit.empty() ? quantity.number : quantity.times_ten_to(-2), 0, 1);
}

double read_angle(const Value& value, double most) {
    const Quantity quantity = read_quantity(value, "30.5");
    if (!quantity.unit.empty() && quantity.unit != "°" && quantity.unit != "deg") {
        value.refuse("but it must be decimal degrees, such as 50.779 or -6.5.");
    }
    return within(value, quantity.number, -most, most);
}

double read_number(const Value& value, double least, double most) {
    const Quantity quantity = read_quantity(value, "1.5");
    if (!quantity.unit.empty()) value.refuse("but it must be a plain number, without a unit.");
    return within(value, quantity.number, least, most);
}

std::int64_t read_whole(const Value& value, std::int64_t least, std::int64_t most) {
    auto whole = value.as_integer();
    if (!whole) {
        const double number = read_number(value, -9e15, 9e15);
        if (number != std::floor(number)) value.refuse("but it must be a whole number.");
        whole = static_cast<std::int64_t>(number);
    }
    if (*whole < least || *whole > most) {
        value.refuse(fmt::format("but it must be a whole number from {} to {}.", grouped(least), grouped(most)));
    }
    return *whole;
}

std::string read_name(const Value& value) {
    std::string name = trimmed(composed(value.printed()));
    const std::u32string points = code_points(name);
    if (points.empty()) value.refuse("but it must not be empty. Give a name, or leave the key out.");
    if (points.size() > 200) value.refuse("which is longer than 200 characters. Shorten it.");
    const auto is_control = [](char32_t point) {
        return point < 0x20 || (point >= 0x7f && point < 0xa0) || point == 0x2028 || point == 0x2029 ||
               point == 0xfffe || point == 0xffff;
    };
    if (std::ranges::any_of(points, is_control)) {
        value.fail(value.name() +
                   " holds a line break, a tab or another control character. Keep it to one plain line.");
    }
    return name;
}

std::size_t read_choice(const Value& value, std::initializer_list<std::string_view> choices) {
    const std::string typed = value.is_text() ? lower_case(trimmed(value.text())) : "";
    const auto* const found = std::ranges::find(choices, typed, lower_case);
    if (found == choices.end())
        value.refuse(fmt::format("but it must be one of \"{}\".", fmt::join(choices, "\", \"")));
    return found - choices.begin();
}

namespace fs = std::filesystem;

fs::path read_file_name(const Value& value, const fs::path& folder) {
    std::string name = value.text();
    if (name.empty() || std::ranges::any_of(name, [](unsigned char letter) { return letter < ' '; })) {
        value.fail(value.name() + " is not a file name. Write it on one line, with / between folders.");
    }
    std::error_code unknown;
    if (!fs::exists(folder / name, unknown)) {
        std::ranges::replace(name, '\\', '/');
        if (!fs::exists(folder / name, unknown)) name = composed(name);
    }
    const bool has_drive = name.size() > 2 && name.compare(1, 2, ":/") == 0;  // As on Windows.
    return has_drive ? fs::path(name) : folder / name;
}

fs::path read_existing_file(const Value& value, const fs::path& folder) {
    fs::path path = read_file_name(value, folder);
    std::error_code error;
    if (!fs::exists(path, error) && !error) {
        value.refuse(
            fmt::format("but there is no file {}. File names are relative to the project file.", path.string()));
    }
    return path;
}

std::string lower_case(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
    }
    return result;
}

}  // namespace slatwright::project_file
