#include "plugin/cli/command.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

namespace slatwright::cli {
namespace {

double parse_number(const std::string& name, std::string_view text) {
    const std::string_view digits = text.starts_with('+') ? text.substr(1) : text;
    const char* last = digits.data() + digits.size();
    double number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (error != std::errc{} || end != last || !std::isfinite(number)) {
        throw InputError(fmt::format(
            "{} is \"{}\", which is not a number. Write it with a point and no unit, as in 0.625.", name, text));
    }
    return number;
}

}  // namespace

std::string Arguments::text(const std::string& name, const std::string& otherwise) const {
    return has(name) && !values_.at(name).empty() ? values_.at(name).back() : otherwise;
}

std::vector<std::string> Arguments::list(const std::string& name) const {
    std::vector<std::string> items;
    if (!has(name)) return items;
    for (const std::string& value : values_.at(name)) {
        for (std::size_t first = value.find_first_not_of(", "); first != std::string::npos;) {
            const std::size_t end = value.find_first_of(", ", first);
            items.push_back(value.substr(first, end - first));
            first = value.find_first_not_of(", ", end);
        }
    }
    return items;
}

std::vector<std::string> Arguments::each(const std::string& name) const {
    return has(name) ? values_.at(name) : std::vector<std::string>{};
}

std::vector<double> Arguments::numbers(const std::string& name) const {
    std::vector<double> result;
    for (const std::string& item : list(name)) result.push_back(parse_number(name, item));
    return result;
}

std::optional<double> Arguments::number(const std::string& name) const {
    if (!has(name)) return std::nullopt;
    return parse_number(name, text(name));
}

std::optional<int> Arguments::whole_number(const std::string& name) const {
    const auto value = number(name);
    if (!value) return std::nullopt;
    if (*value != std::floor(*value) || std::abs(*value) > 1e9) {
        throw InputError(fmt::format("{} is {}, but it must be a whole number below a billion.", name, text(name)));
    }
    return static_cast<int>(*value);
}

}  // namespace slatwright::cli
