#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "plugin/project/project_file/quantities.hpp"
#include "plugin/project/project_file/sections.hpp"
#include "plugin/project/words_file.hpp"
#include "slatwright/project.hpp"

namespace slatwright::project_file {
namespace {

using words_file::shipped_words;
using words_file::WordTable;

constexpr std::size_t most_bytes_of_words = std::size_t{4} << 20;

void check_language(const Value& value, const std::string& language, const WordTable& own) {
    std::set<std::string> known;
    for (const WordTable* table : {&shipped_words(), &own}) {
        for (const auto& column : table->languages) known.insert(column.first);
    }
    if (known.contains(language)) return;
    value.refuse(
        fmt::format("but there are words only for {}. Choose one, or name a table with a column \"{}\" in "
                    "drawings.words.",
                    fmt::join(known, ", "), language));
}

void warn_of_unknown_phrases(const WordTable& own, const std::string& place, Warnings& warnings) {
    std::vector<std::pair<std::size_t, std::string_view>> unknown;
    for (const auto& [english, line] : own.lines) {
        if (!shipped_words().lines.contains(english)) unknown.emplace_back(line, english);
    }
    if (unknown.empty()) return;
    const auto [line, english] = std::ranges::min(unknown);
    warnings.push_back(fmt::format(
        "{}:{}: no sheet has the English phrase \"{}\", so the line is not used ({} in all). Copy the English from "
        "share/slatwright/words/words.csv.",
        place, line, english, counted(unknown.size(), "such phrase")));
}

void warn_of_missing_phrases(const DrawingOptions& options, const std::string& place, Warnings& warnings) {
    const auto shipped = shipped_words().languages.find(options.language);
    std::vector<std::pair<std::size_t, std::string_view>> missing;
    for (const auto& [english, line] : shipped_words().lines) {
        const bool is_shipped = shipped != shipped_words().languages.end() && shipped->second.contains(english);
        if (!is_shipped && !options.words.contains(english)) missing.emplace_back(line, english);
    }
    if (missing.empty()) return;
    warnings.push_back(fmt::format(
        "{} lacks {} of the {} phrases in \"{}\", the first being \"{}\". The sheets have these in English.", place,
        missing.size(), shipped_words().lines.size(), options.language, std::ranges::min(missing).second));
}

}  // namespace

void read_language(const Value& top, const std::filesystem::path& folder, Project& project) {
    const auto table = top.find("drawings");
    const auto language = table ? table->find("language") : std::nullopt;
    const auto file = table ? table->find("words") : std::nullopt;
    if (file && !language) file->refuse("but no language is chosen. Name one of its columns, as in language = \"fr\".");
    if (!language) return;

    DrawingOptions& options = project.drawings;
    options.language = caseless(read_name(*language));
    WordTable own;
    std::string place;
    if (file) {
        place = read_existing_file(*file, folder).string();
        const std::string text = read_text(place, "a table of words", most_bytes_of_words, project.warnings);
        own = words_file::parse_words(text, place, options.language);
    }
    check_language(*language, options.language, own);
    if (!file) return;
    if (!own.languages.contains(options.language)) {
        project.warnings.push_back(fmt::format("{} has no column \"{}\", so it is not used.", place, options.language));
        return;
    }
    options.words = std::move(own.languages[options.language]);
    warn_of_unknown_phrases(own, place, project.warnings);
    warn_of_missing_phrases(options, place, project.warnings);
    if (options.words.empty() && !shipped_words().languages.contains(options.language)) options.language = "en";
}

}  // namespace slatwright::project_file
