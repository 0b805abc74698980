#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <ostream>
#include <ranges>
#include <string>
#include <string_view>

#include "slatwright/screen.hpp"

/// The clear-text encoding of ISO 10303-21, which STEP and IFC share.
namespace slatwright::part21 {

/// An instance in the file. The default is none, and is written as `$`.
struct Ref {
    std::uint32_t id = 0;
    explicit operator bool() const { return id != 0; }
};

/// Already encoded. Any other string is written as a quoted text, so users' names cannot become syntax.
struct Code {
    std::string text;
};

void append(std::string& line, Ref ref);
void append(std::string& line, const Code& code);
void append(std::string& line, std::string_view text);
/// Rounded to ten decimals.
void append(std::string& line, double number);
void append(std::string& line, Point2 point);
void append(std::string& line, Point3 point);

void append(std::string& line, std::integral auto number) {
    if constexpr (std::same_as<decltype(number), bool>) {
        line += number ? ".T." : ".F.";
    } else {
        line += std::to_string(number);
    }
}

template <class Value>
void append(std::string& line, const std::optional<Value>& value) {
    value ? append(line, *value) : line.push_back('$');
}

template <std::ranges::range List>
    requires(!std::convertible_to<List, std::string_view>)
void append(std::string& line, const List& list) {
    line += '(';
    for (const auto& value : list) {
        if (line.back() != '(') line += ',';
        append(line, value);
    }
    line += ')';
}

/// Appends `pattern` up to its first `?`, and returns what follows that.
std::string_view append_up_to_gap(std::string& line, std::string_view pattern);

/// Appends `pattern` with each `?` replaced by the next value.
void fill(std::string& line, std::string_view pattern, const auto&... values) {
    ((pattern = append_up_to_gap(line, pattern), append(line, values)), ...);
    line += pattern;
}

[[nodiscard]] Code code(std::string_view pattern, const auto&... values) {
    Code result;
    fill(result.text, pattern, values...);
    return result;
}

/// Never empty, since checkers refuse a header without an author.
[[nodiscard]] std::string author_of(const Identity& identity);

struct Header {
    std::string description;
    std::string file_name;
    std::string schema;
};

/// Streams a file: nothing that was added is kept in memory.
class Writer {
public:
    Writer(std::ostream& out, const Header& header, const Identity& identity);

    /// `add("IFCDIRECTION(?)", Point2{0, 1})` writes `#7=IFCDIRECTION((0.,1.));`.
    Ref add(std::string_view pattern, const auto&... values) {
        const Ref ref{++last_id_};
        append(buffer_, ref);
        buffer_ += '=';
        fill(buffer_, pattern, values...);
        end_line();
        return ref;
    }

    void finish();

private:
    void end_line();
    void flush();

    std::ostream& out_;
    std::string buffer_;
    std::uint32_t last_id_ = 0;
};

}  // namespace slatwright::part21
