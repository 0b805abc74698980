#include "plugin/documents/drawing/numerals.hpp"

#include <array>
#include <charconv>
#include <string_view>

namespace slatwright::drawing {

std::string numeral(double value, int places) {
    std::array<char, 400> buffer;  // The largest double has 309 digits.
    const auto written = std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::fixed, places);
    std::string_view text(buffer.data(), written.ptr);
    if (places > 0) text = text.substr(0, text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.remove_suffix(1);
    return std::string(text == "-0" ? "0" : text);
}

}  // namespace slatwright::drawing
