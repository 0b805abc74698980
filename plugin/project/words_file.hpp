#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

// Tables of words: CSV with the English phrases under "en", and a column for each other language.
namespace slatwright::words_file {

/// By the English phrase. In both, {1} to {9} stand for values, and all else for itself.
using Phrases = std::map<std::string, std::string, std::less<>>;

struct WordTable {
    std::map<std::string, std::size_t, std::less<>> lines;  ///< Where each English phrase stands.
    std::map<std::string, Phrases> languages;               ///< By `caseless` name, without their empty cells.
};

/// With a `language`, the other columns stay empty, so they may hold remarks.
/// Throws InputError, as for a phrase whose placeholders are not those of the English one.
[[nodiscard]] WordTable parse_words(std::string_view text, std::string_view place, std::string_view language = {});

extern const std::string_view shipped_text;
[[nodiscard]] const WordTable& shipped_words();

/// 0 for "{1}" at the start of `text`. None for anything but a placeholder.
[[nodiscard]] std::optional<std::size_t> placeholder_at(std::string_view text);

/// The phrase that shows how a language writes numbers. Its word keeps a spreadsheet from taking it for one.
inline constexpr std::string_view number_phrase = "Number: 1,234.5";

struct NumberMarks {
    std::string thousands = ",";
    char decimal = '.';
};

/// None unless `phrase` ends in 1234.5, with a point or a comma.
[[nodiscard]] std::optional<NumberMarks> marks_in(std::string_view phrase);

}  // namespace slatwright::words_file
