#include "core/text/folding.hpp"

#include <fmt/format.h>
#include <unicode/translit.h>
#include <unicode/uchar.h>

#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "core/text/unicode.hpp"
#include "slatwright/base.hpp"

namespace slatwright::unicode {
namespace {

bool is_small(char32_t point) { return point >= U'a' && point <= U'z'; }
bool is_capital(char32_t point) { return point >= U'A' && point <= U'Z'; }

bool parts_words(char32_t point) {
    if (std::u32string_view(U"'\u2019\u02BC").find(point) != std::u32string_view::npos) return false;
    return (U_GET_GC_MASK(static_cast<UChar32>(point)) & (U_GC_L_MASK | U_GC_M_MASK | U_GC_CF_MASK)) == 0;
}

std::unique_ptr<icu::Transliterator> to_small_latin() {
    UErrorCode status = U_ZERO_ERROR;
    std::unique_ptr<icu::Transliterator> rules(
        icu::Transliterator::createInstance("NFKC; Any-Latin; Latin-ASCII; Lower", UTRANS_FORWARD, status));
    if (U_FAILURE(status)) throw SystemError(fmt::format("ICU cannot transliterate: {}.", u_errorName(status)));
    return rules;
}

std::string changes(std::u32string_view text, const std::map<char32_t, std::u32string>& spellings) {
    std::size_t capitals = 0;
    std::set<char32_t> seen;
    std::vector<std::string> respelled;
    std::vector<std::string> lost;
    for (const char32_t point : text) {
        capitals += is_capital(point) ? 1 : 0;
        if (point == U' ' || is_small(point) || is_capital(point) || !seen.insert(point).second) continue;
        if (const auto& spelling = spellings.at(point); !spelling.empty()) {
            respelled.push_back(fmt::format("{} as '{}'", shown(point), utf8(spelling)));
        } else {
            lost.push_back(point == U'\n' ? "line breaks" : shown(point));
        }
    }
    std::vector<std::string> parts;
    if (capitals > 0) parts.push_back(fmt::format("made {} small", counted(capitals, "capital")));
    if (!respelled.empty()) parts.push_back(fmt::format("wrote {}", listed(respelled)));
    if (!lost.empty()) parts.push_back(fmt::format("left out {}", listed(lost)));
    return fmt::to_string(fmt::join(parts, "; "));
}

}  // namespace

void Folding::learn(std::u32string_view text) {
    std::unique_ptr<icu::Transliterator> rules;  // Slow to load, and ASCII needs none.
    for (const char32_t point : text) {
        const auto [entry, is_new] = spellings_.try_emplace(point);
        if (!is_new || parts_words(point)) continue;
        icu::UnicodeString spelling(static_cast<UChar32>(is_capital(point) ? point - U'A' + U'a' : point));
        if (point >= 0x80) {
            if (!rules) rules = to_small_latin();
            rules->transliterate(spelling);
        }
        for (std::int32_t at = 0; at < spelling.length(); ++at) {
            if (is_small(spelling[at])) entry->second += spelling[at];
        }
    }
}

std::u32string Folding::folded(std::u32string_view text, std::string_view place, Warnings& warnings) {
    learn(text);
    std::u32string result;
    std::size_t spaces = 0;  // Since the last letter. They are kept as they are unless something else is among them.
    bool parted = false;
    for (const char32_t point : text) {
        if (const auto& spelling = spellings_.at(point); !spelling.empty()) {
            if (parted) spaces = result.empty() ? 0 : 1;
            result.append(std::exchange(spaces, 0), U' ').append(spelling);
            parted = false;
        } else if (point == U' ') {
            ++spaces;
        } else {
            parted = parted || parts_words(point);
        }
    }
    if (!parted) result.append(spaces, U' ');
    if (result != text) {
        warnings.push_back(
            fmt::format("{}: matcher \"paper\" has only a to z and the space, so it {}. "
                        "Matcher \"ccghc\" keeps every character.",
                        place, changes(text, spellings_)));
    }
    return result;
}

}  // namespace slatwright::unicode
