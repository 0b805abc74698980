#include <unicode/uchar.h>

#include <algorithm>
#include <array>

#include "slatwright/base.hpp"

// Windows-1250, 1254 and 1257 keep their letters where Windows-1252 has signs and other letters. Read as that, their
// words have signs within them, and accents where no Western language puts them.

namespace slatwright {
namespace {

using Word = std::u32string_view;

constexpr Word signs = U"¡¢£¤¥¦¨ª¬¯±²³µ¶¸¹º¼½¾¿";
constexpr Word vowels = U"aeiouyáéíóúàèìòùâêîôûäëïöü";

/// The letters beyond ASCII of French, German, Spanish and Catalan, Portuguese, Italian, Dutch, the Scandinavian
/// languages, Finnish and Estonian, and Icelandic and Faroese.
constexpr std::array<Word, 9> alphabets{U"àâæçéèêëîïôœùûüÿ", U"äöüßé",      U"áéíóúñüàèòïç",
                                        U"áâãàçéêíóôõúü",    U"àèéìíîòóùú", U"áéèëíïóöúü",
                                        U"æøåäöéóòô",        U"äöõüšžå",    U"áðéíóúýþæöø"};

bool is_among(char32_t letter, Word letters) { return letters.find(letter) != Word::npos; }
bool has_any(Word word, Word letters) { return word.find_first_of(letters) != Word::npos; }

/// `word` has a blank at either end.
bool is_out_of_place(Word word, std::size_t at) {
    const char32_t letter = word[at];
    const char32_t next = word[at + 1];
    const bool first = at == 1;
    const bool last = next == U' ';
    if (is_among(letter, U"¿¡")) return !first && !is_among(word[at - 1], U"¿¡");
    if (is_among(letter, U"²³")) return !(first && last) && !(last && is_among(word[at - 1], U"mtnaxrs") && at < 5);
    if (is_among(letter, U"ºª")) return !last || at > 4;
    if (is_among(letter, U"µ")) return !first;
    if (is_among(letter, signs)) return !(first && last) && word.size() > 4;
    if (letter == U'ì') return !last;
    if (letter == U'ù') return !last || (!first && !is_among(word[at - 1], U"oitrscblnz"));
    if (letter == U'è') return is_among(next, vowels) || (first && word.size() > 7) || is_among(word[at - 1], U"aoe");
    if (letter == U'ñ') return !is_among(next, vowels);
    if (letter == U'õ') return last;
    if (letter == U'œ') return !is_among(next, U"uidns");
    if (letter == U'ÿ') return first || !is_among(word[at - 1], U"aeouhl");
    if (letter == U'ê') return is_among(word[at - 1], U"ij") || (next == U'd' || next == U'k');
    return letter == U'ð' && first;
}

bool is_misspelt(Word word, bool icelandic) {
    if (!icelandic && has_any(word, U"ðþý")) return true;
    const auto spells = [&](Word alphabet) {
        return std::ranges::all_of(word, [&](char32_t letter) {
            return letter < 0x80 || is_among(letter, signs) || is_among(letter, alphabet);
        });
    };
    for (std::size_t at = 1; at + 1 < word.size(); ++at) {
        if (is_out_of_place(word, at)) return true;
    }
    return std::ranges::none_of(alphabets, spells);
}

}  // namespace

std::optional<std::string> implausible_word(std::string_view text) {
    const std::u32string typed = code_points(text) + U' ';
    std::u32string small = typed;
    for (char32_t& letter : small) letter = static_cast<char32_t>(u_tolower(static_cast<UChar32>(letter)));
    const bool icelandic = has_any(small, U"áéíóúæ") && !has_any(small, U"çü");
    for (std::size_t start = 0, end = 0; end < small.size(); ++end) {
        if (u_isalpha(static_cast<UChar32>(small[end])) != 0 || is_among(small[end], signs)) continue;
        const std::u32string word = U' ' + small.substr(start, end - start) + U' ';
        if (is_misspelt(word, icelandic)) return utf8(typed.substr(start, std::min<std::size_t>(end - start, 40)));
        start = end + 1;
    }
    return std::nullopt;
}

}  // namespace slatwright
