#include <fmt/core.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <optional>

#include "core/text/unicode.hpp"
#include "slatwright/base.hpp"

// Finds out how a text file was saved.

namespace slatwright {
namespace {

using namespace unicode;

using namespace std::string_view_literals;

constexpr auto nowhere = std::string_view::npos;
constexpr auto utf8_mark = "\xEF\xBB\xBF"sv;
constexpr auto way_out = "Save it as UTF-8."sv;

struct WideEncoding {
    const char* name;
    std::string_view mark;
};

// UTF-32 comes first: its little-endian mark begins with that of UTF-16.
constexpr std::array<WideEncoding, 4> wide_encodings{{{"UTF-32LE", "\xFF\xFE\0\0"sv},
                                                      {"UTF-32BE", "\0\0\xFE\xFF"sv},
                                                      {"UTF-16LE", "\xFF\xFE"},
                                                      {"UTF-16BE", "\xFE\xFF"}}};

bool is_high(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }
bool is_ascii_letter(char byte) { return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z'); }
bool is_control(char byte) { return !is_high(byte) && byte < ' ' && (byte < '\t' || byte > '\r'); }

/// A stray form of control, such as an escape, is still text.
bool looks_binary(std::string_view bytes) {
    const auto controls = static_cast<std::size_t>(std::ranges::count_if(bytes, is_control));
    return bytes.find('\0') != nowhere || (controls > 1 && controls * 16 > bytes.size());
}

std::string located(std::string_view place, std::string_view bytes, std::size_t at) {
    return fmt::format("{}:{}", place, std::ranges::count(with_line_feeds(std::string(bytes.substr(0, at))), '\n') + 1);
}

/// None if the bytes are not valid in that encoding.
std::optional<std::string> converted(std::string_view bytes, const char* encoding) {
    UErrorCode status = U_ZERO_ERROR;
    const icu::LocalUConverterPointer converter(ucnv_open(encoding, &status));
    if (U_FAILURE(status)) throw SystemError(fmt::format("ICU cannot read {}: {}.", encoding, u_errorName(status)));
    ucnv_setToUCallBack(converter.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
    const icu::UnicodeString text(bytes.data(), static_cast<std::int32_t>(bytes.size()), converter.getAlias(), status);
    if (U_FAILURE(status)) return std::nullopt;
    std::string result;
    return text.toUTF8String(result);
}

/// In UTF-16 the high bytes of spaces and of most alphabets are controls, and they all lie on one side.
std::optional<std::string> from_unmarked_wide(std::string_view bytes) {
    std::array<std::size_t, 2> controls{};
    for (std::size_t at = 0; at < bytes.size(); ++at) {
        controls[at % 2] += bytes[at] == '\0' ? 4 : is_control(bytes[at]) ? 1 : 0;
    }
    std::vector<const char*> candidates{"UTF-32LE", "UTF-32BE"};
    if (controls[1] > 2 * controls[0]) candidates.push_back("UTF-16LE");
    if (controls[0] > 2 * controls[1]) candidates.push_back("UTF-16BE");
    for (const char* encoding : candidates) {
        auto text = converted(bytes, encoding);
        if (text && std::ranges::none_of(*text, is_control)) return text;
    }
    return std::nullopt;
}

struct Utf8Check {
    std::size_t first_bad = nowhere;
    std::size_t bad = 0;
    std::size_t good = 0;  ///< Characters beyond ASCII.
};

Utf8Check check_utf8(std::string_view text) {
    Utf8Check check;
    const char* bytes = text.data();
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t start = at;
        UChar32 point = 0;
        U8_NEXT(bytes, at, text.size(), point);
        if (point >= 0x80) ++check.good;
        if (point < 0 && check.bad++ == 0) check.first_bad = start;
    }
    return check;
}

/// Western words have an accent here and there. Other scripts come out as whole words of accented letters.
bool is_western(std::string_view bytes) {
    constexpr auto unassigned = "\x81\x8D\x8F\x90\x9D"sv;
    constexpr auto punctuation = "\x80\x84\x85\x91\x92\x93\x94\x95\x96\x97\xA0\xA1\xAB\xB0\xBB\xBF"sv;
    std::size_t western = 0;
    std::size_t foreign = 0;
    for (std::size_t start = 0, end = 0; start < bytes.size(); start = end + 1) {
        std::size_t letters = 0;
        bool varied = false;
        for (end = start; end < bytes.size() && is_high(bytes[end]); ++end) {
            if (unassigned.find(bytes[end]) != nowhere) return false;
            letters += punctuation.find(bytes[end]) == nowhere ? 1 : 0;
            varied = varied || bytes[end] != bytes[start];
        }
        const bool in_word =
            (start > 0 && is_ascii_letter(bytes[start - 1])) || (end < bytes.size() && is_ascii_letter(bytes[end]));
        (varied && letters >= (in_word ? 5 : 3) ? foreign : western) += letters;
    }
    return foreign <= western;
}

/// The first byte that Central European Windows would read otherwise, or else the first beyond ASCII.
std::size_t first_doubtful(std::string_view bytes) {
    constexpr auto shared =
        "\x80\x84\x85\x91\x92\x93\x94\x96\x97\xA0\xA7\xA9\xAB\xB0\xBB\xC1\xC2\xC4\xC7\xC9\xCD\xD3\xD6\xD7\xDA\xDC"
        "\xDF\xE1\xE2\xE4\xE7\xE9\xEB\xED\xEE\xF3\xF4\xF6\xFA\xFC"sv;
    auto found = std::ranges::find_if(bytes, [&](char byte) { return is_high(byte) && shared.find(byte) == nowhere; });
    if (found == bytes.end()) found = std::ranges::find_if(bytes, is_high);
    return static_cast<std::size_t>(found - bytes.begin());
}

std::string_view word_at(std::string_view bytes, std::size_t at) {
    constexpr std::size_t reach = 20;
    const auto in_word = [](char byte) { return is_high(byte) || is_ascii_letter(byte); };
    std::size_t start = at;
    std::size_t end = at;
    while (start > 0 && at - start < reach && in_word(bytes[start - 1])) --start;
    while (end < bytes.size() && end - at < reach && in_word(bytes[end])) ++end;
    return bytes.substr(start, end - start);
}

std::string from_windows_1252(std::string_view bytes, std::string_view place, Warnings& warnings) {
    const auto at = first_doubtful(bytes);
    const auto where = located(place, bytes, at);
    if (!is_western(bytes)) {
        throw InputError(
            fmt::format("{}: the file is neither UTF-8, UTF-16 nor Western text in Windows-1252, so its "
                        "encoding cannot be told. {}",
                        where, way_out));
    }
    warnings.push_back(
        fmt::format("{}: the file is not UTF-8, so it was read as Windows-1252, which gives \"{}\". "
                    "If that is wrong, it has another encoding: save it as UTF-8.",
                    where, converted(word_at(bytes, at), "windows-1252").value()));
    return converted(bytes, "windows-1252").value();
}

std::string to_utf8(std::string_view bytes, std::string_view place, Warnings& warnings, UnknownEncoding unknown) {
    for (const auto& [name, mark] : wide_encodings) {
        if (!bytes.starts_with(mark)) continue;
        if (auto text = converted(bytes, name); text && !looks_binary(*text)) return *std::move(text);
        throw InputError(fmt::format("{} starts as {} text, but is damaged or cut short. {}", place, name, way_out));
    }
    if (looks_binary(bytes)) {
        if (auto text = from_unmarked_wide(bytes)) return *std::move(text);
        throw InputError(fmt::format("{} is not a plain text file. Save it as plain text in UTF-8.", place));
    }
    const auto check = check_utf8(bytes);
    if (check.bad == 0) return std::string(bytes);
    const bool mixed = bytes.starts_with(utf8_mark) || check.good >= check.bad;
    if (unknown == UnknownEncoding::lose_letters && (mixed || !is_western(bytes))) return utf8(code_points(bytes));
    if (mixed) {
        throw InputError(fmt::format(
            "{}: byte 0x{:02X} is not UTF-8, though other parts of the file are, so it mixes "
            "encodings or has an unknown one. {}",
            located(place, bytes, check.first_bad), static_cast<unsigned char>(bytes[check.first_bad]), way_out));
    }
    return from_windows_1252(bytes, place, warnings);
}

}  // namespace

std::string decode_text(std::string_view bytes, std::string_view place, Warnings& warnings, UnknownEncoding unknown) {
    auto text = to_utf8(bytes, place, warnings, unknown);
    std::size_t marks = 0;
    while (std::string_view(text).substr(marks).starts_with(utf8_mark)) marks += utf8_mark.size();
    text.erase(0, marks);
    return with_line_feeds(std::move(text));
}

bool is_code_page(std::string_view name) {
    UErrorCode status = U_ZERO_ERROR;
    return name.find('\0') == nowhere && ucnv_countAliases(std::string(name).c_str(), &status) > 0;
}

std::string decode_text_in(std::string_view bytes, std::string_view place, std::string_view code_page) {
    Warnings none;
    const auto is_marked = [&](const WideEncoding& wide) { return bytes.starts_with(wide.mark); };
    if (std::ranges::any_of(wide_encodings, is_marked) || bytes.starts_with(utf8_mark) || looks_binary(bytes) ||
        check_utf8(bytes).bad == 0) {
        return decode_text(bytes, place, none);
    }
    if (const auto text = converted(bytes, std::string(code_page).c_str())) return decode_text(*text, place, none);
    throw InputError(
        fmt::format("{} has bytes that are not {}. Name its encoding, or save it as UTF-8.", place, code_page));
}

}  // namespace slatwright
