#include "core/text/typography.hpp"

#include <fmt/core.h>
#include <unicode/brkiter.h>
#include <unicode/locid.h>
#include <unicode/normalizer2.h>
#include <unicode/ubidi.h>
#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include <memory>

#include "slatwright/base.hpp"

namespace slatwright::unicode {
namespace {

bool has_category(char32_t point, std::uint32_t mask) {
    return (U_GET_GC_MASK(static_cast<UChar32>(point)) & mask) != 0;
}

icu::UnicodeString in_utf16(std::u32string_view text) {
    icu::UnicodeString result;
    for (const char32_t point : text) result.append(static_cast<UChar32>(point));
    return result;
}

void check_icu(UErrorCode status) {
    if (U_FAILURE(status)) throw SystemError(fmt::format("ICU cannot lay out text: {}.", u_errorName(status)));
}

}  // namespace

Script script_of(char32_t point) {
    UErrorCode status = U_ZERO_ERROR;
    const UScriptCode script = uscript_getScript(static_cast<UChar32>(point), &status);
    if (script <= USCRIPT_INHERITED || script == USCRIPT_UNKNOWN) return {};
    return {uscript_getShortName(script), uscript_getName(script)};
}

bool is_letter_or_digit(char32_t point) { return has_category(point, U_GC_L_MASK | U_GC_N_MASK); }

bool is_mark(char32_t point) { return has_category(point, U_GC_M_MASK); }

bool is_shapeless(char32_t point) {
    return u_hasBinaryProperty(static_cast<UChar32>(point), UCHAR_DEFAULT_IGNORABLE_CODE_POINT) != 0;
}

bool shows_alone(char32_t point) {
    return !has_category(point, (U_GC_C_MASK & ~U_GC_CO_MASK) | U_GC_M_MASK | U_GC_Z_MASK);
}

std::vector<std::uint8_t> direction_levels(std::u32string_view line) {
    if (line.empty()) return {};
    const icu::UnicodeString text = in_utf16(line);
    UErrorCode status = U_ZERO_ERROR;
    const icu::LocalUBiDiPointer algorithm(ubidi_open());
    ubidi_setPara(algorithm.getAlias(), text.getBuffer(), text.length(), UBIDI_LTR, nullptr, &status);
    check_icu(status);
    std::vector<std::uint8_t> levels;
    for (std::int32_t at = 0; at < text.length(); at = text.moveIndex32(at, 1)) {
        levels.push_back(ubidi_getLevelAt(algorithm.getAlias(), at));
    }
    return levels;
}

std::vector<std::int32_t> order_from_left(std::span<const std::uint8_t> levels) {
    std::vector<std::int32_t> order(levels.size());
    ubidi_reorderVisual(levels.data(), static_cast<std::int32_t>(levels.size()), order.data());
    return order;
}

std::vector<std::size_t> line_ends(std::u32string_view text) {
    const icu::UnicodeString units = in_utf16(text);
    UErrorCode status = U_ZERO_ERROR;
    const std::unique_ptr<icu::BreakIterator> breaks(
        icu::BreakIterator::createLineInstance(icu::Locale::getRoot(), status));
    check_icu(status);
    breaks->setText(units);
    std::vector<std::size_t> ends;
    for (std::int32_t at = breaks->next(); at != icu::BreakIterator::DONE; at = breaks->next()) {
        ends.push_back(static_cast<std::size_t>(units.countChar32(0, at)));
    }
    return ends;
}

std::string as_file_systems_see(std::string_view name) {
    UErrorCode status = U_ZERO_ERROR;
    const icu::Normalizer2* normalizer = icu::Normalizer2::getNFKDInstance(status);
    check_icu(status);
    std::string result;
    return normalizer->normalize(icu::UnicodeString::fromUTF8(name).toUpper(icu::Locale::getRoot()).foldCase(), status)
        .toUTF8String(result);
}

}  // namespace slatwright::unicode
