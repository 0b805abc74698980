#include "plugin/documents/drawing/sheets/typesetter.hpp"

#include <algorithm>

#include "core/text/typography.hpp"
#include "plugin/documents/drawing/glyphs.hpp"
#include "slatwright/base.hpp"

namespace slatwright::drawing {
namespace {

/// No sheet has room for more of one text.
constexpr std::size_t most_characters = 2000;

std::string without_middle(std::u32string_view text, std::size_t kept) {
    return utf8(text.substr(0, kept - kept / 2)) + "…" + utf8(text.substr(text.size() - kept / 2));
}

std::string settable(std::string_view text) {
    const std::u32string points = code_points(text);
    return points.size() > most_characters ? without_middle(points, most_characters) : std::string(text);
}

std::string without_last_spaces(std::u32string_view text) {
    return utf8(text.substr(0, text.find_last_not_of(U' ') + 1));
}

/// Where a word that is wider than the line may be cut: anywhere but before an accent or around a joiner.
std::vector<std::size_t> character_ends(std::u32string_view word) {
    std::vector<std::size_t> ends;
    for (std::size_t at = 1; at < word.size(); ++at) {
        const bool clings = word[at] == U' ' || unicode::is_mark(word[at]) || unicode::is_shapeless(word[at]);
        if (!clings && word[at - 1] != U'\u200D') ends.push_back(at);
    }
    ends.push_back(word.size());
    return ends;
}

/// How many characters of `text` go into its first line: at least one.
std::size_t first_line_size(std::u32string_view text, bool bold, double width) {
    const auto fits = [&](std::size_t size) {
        return shaped(without_last_spaces(text.substr(0, size)), bold).advance <= width + 1e-6;
    };
    const auto last_that_fits = [&](const std::vector<std::size_t>& ends) {
        return *(std::partition_point(ends.begin() + 1, ends.end(), fits) - 1);
    };
    const std::vector<std::size_t> words = unicode::line_ends(text);
    return last_that_fits(fits(words.front()) ? words : character_ends(text.substr(0, words.front())));
}

}  // namespace

std::shared_ptr<const Lettering> Typesetter::set(std::string_view text, bool bold) {
    auto& lettering = known_[bold][std::string(text)];
    if (!lettering) lettering = std::make_shared<Lettering>(shaped(settable(text), bold));
    return lettering;
}

std::vector<std::string> Typesetter::lines(std::string_view text, bool bold, double width, std::size_t most_lines) {
    const auto whole = set(text, bold);
    if (whole->advance <= width + 1e-6 || whole->content.empty()) return {whole->content};
    const std::u32string points = code_points(whole->content);
    std::vector<std::string> lines;
    for (std::u32string_view rest = points; !rest.empty();) {
        const std::size_t size = first_line_size(rest, bold, std::max(width, 1.0));
        if (size < rest.size() && lines.size() + 1 >= most_lines) {
            lines.push_back(shortened(utf8(rest), bold, width));
            break;
        }
        lines.push_back(without_last_spaces(rest.substr(0, size)));
        rest.remove_prefix(size);
    }
    return lines;
}

std::string Typesetter::shortened(std::string_view text, bool bold, double width) {
    const std::u32string points = code_points(text);
    std::size_t fits = 0;
    std::size_t too_many = points.size();
    while (fits + 1 < too_many) {
        const std::size_t kept = (fits + too_many) / 2;
        (set(without_middle(points, kept), bold)->advance <= width ? fits : too_many) = kept;
    }
    return without_middle(points, fits);
}

}  // namespace slatwright::drawing
