#include "plugin/project/words_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <vector>

#include "slatwright/base.hpp"

namespace slatwright::words_file {
namespace {

using Cells = std::vector<std::string>;

/// Takes a row off `text`. A quoted cell may have several lines. None if one has no end.
std::optional<std::string_view> take_row(std::string_view& text, char delimiter) {
    std::size_t end = 0;
    for (bool may_open = true; end < text.size() && text[end] != '\n'; ++end) {
        if (text[end] == '"' && may_open) {
            end = text.find('"', end + 1);
            if (end == std::string_view::npos) return std::nullopt;
        } else if (text[end] != ' ') {
            may_open = text[end] == delimiter;
        }
    }
    const std::string_view row = text.substr(0, end);
    text.remove_prefix(std::min(end + 1, text.size()));
    return row;
}

/// Each on one line, with single spaces, and without the empty ones at the end.
Cells cells_of(std::string_view row, char delimiter) {
    Cells cells = fields_of(row, delimiter);
    for (std::string& cell : cells) {
        std::ranges::replace_if(cell, [](unsigned char letter) { return letter < ' '; }, ' ');
        cell.erase(std::unique(cell.begin(), cell.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
                   cell.end());
        cell.erase(cell.find_last_not_of(' ') + 1).erase(0, cell.find_first_not_of(' '));
        cell = composed(cell);
    }
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    return cells;
}

Cells as_names(Cells cells) {
    for (std::string& cell : cells) cell = caseless(cell);
    return cells;
}

std::string placeholders_of(std::string_view phrase) {
    std::set<std::string_view> found;
    for (; !phrase.empty(); phrase.remove_prefix(1)) {
        if (placeholder_at(phrase)) found.insert(phrase.substr(0, 3));
    }
    return found.empty() ? "no placeholder" : fmt::format("{}", fmt::join(found, " "));
}

class WordReader {
public:
    WordReader(Cells names, std::string_view place, std::size_t line)
        : names_(std::move(names)), place_(place), line_(line) {
        for (const std::string& name : names_) {
            if (name.empty()) continue;
            if (!table_.languages.try_emplace(name).second)
                refuse(fmt::format("two columns are named \"{}\". Rename or remove one.", name));
        }
        english_ = std::ranges::find(names_, "en") - names_.begin();
    }

    void add(Cells cells, std::size_t line, std::string_view language) {
        line_ = line;
        if (cells.empty() || as_names(cells) == names_) return;
        if (cells.size() > names_.size()) {
            refuse(
                fmt::format("\"{}\" stands in no language's column. Put a phrase that has a comma or a semicolon "
                            "into quotation marks.",
                            cells.back()));
        }
        cells.resize(names_.size());
        std::u32string english = code_points(cells[english_]);
        std::ranges::replace(english, U'\u00a0', U' ');
        cells[english_] = utf8(english);
        table_.lines.try_emplace(cells[english_], line);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const bool is_wanted = language.empty() ? !names_[i].empty() : names_[i] == language;
            if (is_wanted && !cells[i].empty()) add(names_[i], cells[english_], cells[i]);
        }
    }

    [[nodiscard]] WordTable finish() && { return std::move(table_); }

private:
    [[noreturn]] void refuse(std::string_view why) const {
        throw InputError(fmt::format("{}:{}: {}", place_, line_, why));
    }

    void add(const std::string& language, const std::string& english, const std::string& phrase) {
        if (english.empty()) return;
        if (placeholders_of(phrase) != placeholders_of(english)) {
            refuse(fmt::format("\"{}\" has {}, but the English \"{}\" has {}. Give it the same, in any order.", phrase,
                               placeholders_of(phrase), english, placeholders_of(english)));
        }
        if (english == number_phrase && !marks_in(phrase)) {
            refuse(fmt::format("\"{}\" should end in 1234.5 as its language writes that, such as 1.234,5 or 1 234,5.",
                               phrase));
        }
        const std::string& known = table_.languages[language].try_emplace(english, phrase).first->second;
        if (known != phrase) {
            refuse(fmt::format("\"{}\" is \"{}\" here, but \"{}\" further up. Remove one of the two lines.", english,
                               phrase, known));
        }
    }

    Cells names_;
    std::size_t english_ = 0;
    std::string_view place_;
    std::size_t line_;
    WordTable table_;
};

}  // namespace

WordTable parse_words(std::string_view text, std::string_view place, std::string_view language) {
    constexpr std::size_t most_title_rows = 20;
    for (const char delimiter : {',', ';', '\t', '|'}) {
        std::optional<WordReader> reader;
        std::size_t line = 1;
        for (auto rest = text; !rest.empty() && (reader || line <= most_title_rows);) {
            const auto row = take_row(rest, delimiter);
            if (!row && !reader) break;
            if (!row)
                throw InputError(
                    fmt::format("{}:{}: a quotation mark is never closed. Close or remove it.", place, line));
            Cells cells = cells_of(*row, delimiter);
            if (reader) {
                reader->add(std::move(cells), line, language);
            } else if (cells = as_names(cells); cells.size() > 1 && std::ranges::count(cells, "en") > 0) {
                reader.emplace(std::move(cells), place, line);
            }
            line += 1 + std::ranges::count(*row, '\n');
        }
        if (reader) return std::move(*reader).finish();
    }
    throw InputError(fmt::format(
        "{}:1: no line names the columns. Head the English phrases with en and yours with their language, as in "
        "\"en,fr\", and save the table as CSV.",
        place));
}

const WordTable& shipped_words() {
    // Its byte-order mark tells Excel that it is UTF-8.
    static const WordTable table = parse_words(shipped_text.substr(shipped_text.find("en")), "words.csv");
    return table;
}

std::optional<std::size_t> placeholder_at(std::string_view text) {
    if (text.size() < 3 || text[0] != '{' || text[1] < '1' || text[1] > '9' || text[2] != '}') return std::nullopt;
    return text[1] - '1';
}

std::optional<NumberMarks> marks_in(std::string_view phrase) {
    if (!phrase.ends_with("234.5") && !phrase.ends_with("234,5")) return std::nullopt;
    const char decimal = phrase[phrase.size() - 2];
    phrase.remove_suffix(5);
    const std::size_t one = phrase.rfind('1');
    if (one == std::string_view::npos) return std::nullopt;
    const std::string thousands(phrase.substr(one + 1));
    if (code_points(thousands).size() > 1 || thousands.starts_with(decimal)) return std::nullopt;
    return NumberMarks{thousands, decimal};
}

}  // namespace slatwright::words_file
