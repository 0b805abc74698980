#include "plugin/documents/drawing/words/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "plugin/documents/drawing/numerals.hpp"

namespace slatwright::drawing {
namespace {

using words_file::placeholder_at;

bool is_figures(std::string_view text) { return text.find_first_not_of("0123456789. x") == std::string_view::npos; }

/// The values with which `phrase` reads as `text`, if there are any. Its placeholders are in order.
std::optional<std::vector<std::string>> values_in(std::string_view text, std::string_view phrase) {
    std::vector<std::string> values;
    for (;;) {
        const std::string_view fixed = phrase.substr(0, phrase.find('{'));
        if (!text.starts_with(fixed)) return std::nullopt;
        text.remove_prefix(fixed.size());
        phrase.remove_prefix(fixed.size());
        if (phrase.empty()) return text.empty() ? std::optional(values) : std::nullopt;
        phrase.remove_prefix(3);
        const std::string_view next = phrase.substr(0, phrase.find('{'));
        const std::size_t end = next == phrase ? text.rfind(next) : text.find(next);
        if (end == std::string_view::npos) return std::nullopt;
        values.emplace_back(text.substr(0, end));
        text.remove_prefix(end);
    }
}

}  // namespace

Words::Words(const DrawingOptions& options) : phrases_(options.words) {
    const auto& languages = words_file::shipped_words().languages;
    if (const auto shipped = languages.find(caseless(options.language)); shipped != languages.end()) {
        phrases_.insert(shipped->second.begin(), shipped->second.end());
    } else if (phrases_.empty()) {
        throw InputError(fmt::format("There are no words for the language \"{}\". Give them in the drawing options.",
                                     options.language));
    }
    marks_ = words_file::marks_in((*this)(words_file::number_phrase)).value_or(marks_);
}

std::string Words::filled(std::string_view english, const std::vector<std::string>& values) const {
    const auto known = phrases_.find(english);
    std::string text;
    for (std::string_view rest = known == phrases_.end() ? english : known->second; !rest.empty();) {
        const std::size_t index = placeholder_at(rest).value_or(values.size());
        text += index < values.size() ? values[index] : rest.substr(0, 1);
        rest.remove_prefix(index < values.size() ? 3 : 1);
    }
    return text;
}

std::vector<std::string> Words::each(std::initializer_list<std::string_view> english) const {
    std::vector<std::string> texts;
    for (const std::string_view phrase : english) texts.push_back((*this)(phrase));
    return texts;
}

std::string Words::matched(std::string_view english) const {
    std::string_view best;
    std::vector<std::string> values;
    for (const auto& [phrase, line] : words_file::shipped_words().lines) {
        auto found = phrase.size() > best.size() ? values_in(english, phrase) : std::nullopt;
        // Only at the end of a phrase that begins with words may a value be a name.
        const bool may_name = phrase.ends_with('}') && !placeholder_at(phrase);
        if (!found || !std::all_of(found->begin(), found->end() - may_name, is_figures)) continue;
        best = phrase;
        values = std::move(*found);
    }
    for (std::string& value : values) value = is_figures(value) ? with_marks(value) : value;
    return best.empty() ? std::string(english) : filled(best, values);
}

std::string Words::with_marks(std::string_view figures) const {
    std::string text;
    for (const char figure : figures) {
        text += figure == ',' ? marks_.thousands : std::string(1, figure == '.' ? marks_.decimal : figure);
    }
    return text;
}

std::string Words::number(double value, int places) const { return with_marks(numeral(value, places)); }

std::string Words::fixed(double value, int places) const {
    return with_marks(fmt::format("{:.{}f}", rounded(value, std::pow(10, places)), places));
}

std::string Words::level(double z) const { return (std::abs(z) < 0.0005 ? "±" : z > 0 ? "+" : "") + fixed(z, 3); }

std::string Words::whole(double value) const { return with_marks(grouped_whole(value)); }

}  // namespace slatwright::drawing
