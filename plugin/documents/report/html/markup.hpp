#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "slatwright/base.hpp"

namespace slatwright::report {

/// A piece of a page. A string that becomes one is escaped, so only the patterns given to `html` can make tags.
class Html {
public:
    Html() = default;
    Html(std::string_view text);
    Html(const std::string& text) : Html(std::string_view(text)) {}
    Html(const char* text) : Html(std::string_view(text)) {}

    Html& operator+=(const Html& more) {
        markup_ += more.markup_;
        return *this;
    }
    [[nodiscard]] const std::string& markup() const { return markup_; }

    template <typename... Values>
    friend Html html(const char* pattern, const Values&... values);

private:
    template <typename Value>
    static auto inserted(const Value& value) {
        if constexpr (std::is_arithmetic_v<Value>) {
            return value;
        } else {
            return Html(value).markup_;
        }
    }

    std::string markup_;
};

/// Fills the braces of `pattern`, as fmt does, with numbers, text and other pieces.
template <typename... Values>
[[nodiscard]] Html html(const char* pattern, const Values&... values) {
    Html filled;
    filled.markup_ = fmt::format(fmt::runtime(pattern), Html::inserted(values)...);
    return filled;
}

/// A user's name for something, kept from reordering the words around it when it runs from right to left.
[[nodiscard]] Html named(std::string_view name);

/// `label` behind a tick or a cross.
[[nodiscard]] Html status(bool good, std::string_view label);

/// `label` behind a question mark.
[[nodiscard]] Html open_status(std::string_view label);

[[nodiscard]] Html bullets(const std::vector<std::string>& sentences);

/// Radio buttons, given as values and labels.
[[nodiscard]] Html choice(std::string_view name, std::string_view legend,
                          const std::vector<std::pair<std::string_view, std::string_view>>& options,
                          std::size_t chosen = 0);

using TableRow = std::vector<Html>;

/// The first row is the head. `alignment` has an 'l' or an 'r' for each column.
[[nodiscard]] Html table(const std::vector<TableRow>& rows, std::string_view alignment);

/// `content` behind a line that opens it.
[[nodiscard]] Html folded(const Html& summary, const Html& content);

/// A list shows at most this many entries, so that the page stays light.
inline constexpr std::size_t longest_list = 1000;

/// Says how many of `count` entries were left out, and that `source` has them all. Empty if none were.
[[nodiscard]] Html left_out(std::size_t count, std::string_view source);

}  // namespace slatwright::report
