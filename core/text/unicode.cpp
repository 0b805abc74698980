#include "core/text/unicode.hpp"

#include <fmt/format.h>
#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

#include <array>
#include <boost/crc.hpp>

#include "slatwright/base.hpp"

namespace slatwright::unicode {

std::string with_line_feeds(std::string text) {
    std::size_t size = text.find('\r');
    if (size == std::string::npos) return text;
    for (std::size_t at = size; at < text.size(); ++at) {
        if (text[at] == '\r' && text[at + 1] == '\n') continue;
        text[size++] = text[at] == '\r' ? '\n' : text[at];
    }
    text.resize(size);
    return text;
}

bool is_blank(char32_t point) {
    if (point > U' ' && point < 0x80) return false;
    const auto character = static_cast<UChar32>(point);
    return u_isUWhiteSpace(character) || u_charType(character) == U_FORMAT_CHAR;
}

std::u32string_view trimmed(std::u32string_view text) {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

std::string shown(char32_t point) {
    if (u_isgraph(static_cast<UChar32>(point))) return fmt::format("'{}'", utf8({&point, 1}));
    return fmt::format("U+{:04X}", static_cast<std::uint32_t>(point));
}

std::string listed(std::vector<std::string> items) {
    constexpr std::size_t most = 12;
    const std::size_t count = items.size();
    if (count <= most) return fmt::to_string(fmt::join(items, ", "));
    items.resize(most);
    return fmt::format("{} and {} more", fmt::join(items, ", "), count - most);
}

std::uint32_t crc32(std::string_view bytes) {
    boost::crc_32_type crc;
    crc.process_bytes(bytes.data(), bytes.size());
    return crc.checksum();
}

}  // namespace slatwright::unicode

namespace slatwright {

using namespace unicode;

std::string composed(std::string_view text) {
    UErrorCode status = U_ZERO_ERROR;
    const auto* normalizer = icu::Normalizer2::getNFCInstance(status);
    std::string result;
    icu::StringByteSink<std::string> sink(&result);
    if (U_SUCCESS(status)) normalizer->normalizeUTF8(0, text, sink, nullptr, status);
    if (U_FAILURE(status)) throw SystemError(fmt::format("ICU cannot compose text: {}.", u_errorName(status)));
    return result;
}

std::u32string code_points(std::string_view text) {
    std::u32string points;
    points.reserve(text.size());
    const char* bytes = text.data();
    for (std::size_t at = 0; at < text.size();) {
        UChar32 point = 0;
        U8_NEXT_OR_FFFD(bytes, at, text.size(), point);
        points.push_back(static_cast<char32_t>(point));
    }
    return points;
}

std::string utf8(std::u32string_view points) {
    std::string text;
    text.reserve(points.size());
    for (char32_t point : points) {
        if (point > UCHAR_MAX_VALUE || U_IS_SURROGATE(point)) point = replacement_character;
        std::array<char, U8_MAX_LENGTH> bytes{};
        std::size_t size = 0;
        U8_APPEND_UNSAFE(bytes, size, point);
        text.append(bytes.data(), size);
    }
    return text;
}

std::string csv_field(std::string_view text) {
    std::string field(text);
    const auto first = text.find_first_not_of(" \n");
    if (first != std::string_view::npos && std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos) {
        field.insert(0, 1, '\'');
    }
    if (field.find_first_of(",;\"\t\r\n") == std::string::npos) return field;
    std::string quoted = "\"";
    for (const char byte : field) quoted.append(byte == '"' ? 2 : 1, byte);
    return quoted + '"';
}

std::string caseless(std::string_view text) {
    std::string folded;
    return composed(icu::UnicodeString::fromUTF8(text).foldCase().toUTF8String(folded));
}

}  // namespace slatwright
