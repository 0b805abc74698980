#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace slatwright::cloud_file {

/// Takes the next word off `line`; empty at its end.
template <class Test>
[[nodiscard]] std::string_view next_word(std::string_view& line, Test is_separator) {
    std::size_t start = 0;
    while (start < line.size() && is_separator(line[start])) ++start;
    std::size_t end = start;
    while (end < line.size() && !is_separator(line[end])) ++end;
    const std::string_view word = line.substr(start, end - start);
    line.remove_prefix(end);
    return word;
}

[[nodiscard]] inline std::string_view next_word(std::string_view& line) {
    return next_word(line, [](char byte) { return byte == ' ' || byte == '\t'; });
}

/// A whole word as a number, in any locale. "nan" and "inf" are numbers.
template <class Number = double>
[[nodiscard]] std::optional<Number> number_of(std::string_view word) {
    if (word.starts_with('+')) word.remove_prefix(1);
    Number value{};
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    return error == std::errc{} && end == word.data() + word.size() ? std::optional(value) : std::nullopt;
}

}  // namespace slatwright::cloud_file
