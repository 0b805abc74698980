#include <algorithm>
#include <numeric>

#include "plugin/documents/report/html/code_place.hpp"
#include "plugin/documents/report/html/sections.hpp"
#include "slatwright/base.hpp"

namespace slatwright::report {
namespace {

constexpr std::size_t letters_in_example = 14;
constexpr std::size_t most_tables = 16;
constexpr std::size_t longest_open_table = 128;

/// A character as a table can show it.
std::string visible(const std::string& text) {
    if (text == " ") return "␣";
    if (text == "\n") return "↵";
    return text == "\t" ? "⇥" : text;
}

/// "A1", or "A1 to A4".
Html facades_of_table(const ReportContent& content, std::size_t index) {
    const std::vector<MatcherTable>& tables = content.key->tables;
    const Sequence facades = content.key->origin ? content.key->origin->cells : blank_of(content.screen);
    const std::size_t first = tables[index].first_facade;
    const std::size_t last = (index + 1 < tables.size() ? tables[index + 1].first_facade : facades.size()) - 1;
    if (last >= facades.size() || first > last) return html("facade {}", first + 1);
    return first == last ? named(facades[first].name)
                         : html("{} to {}", named(facades[first].name), named(facades[last].name));
}

Html place_panel(const ReportContent& content, const CodePlace& place) {
    std::vector<TableRow> rows{{"", "Mean width, mm", "Distance, bits"}};
    const auto add = [&](std::string_view mark, const Html& label, const OperatingPoint& point) {
        rows.push_back({html(R"(<span class="mark {}"></span>{})", mark, label), html("{:.2f}", 1000 * point.width),
                        html("{:.4f}", std::max(0.0, point.divergence))});
    };
    add("optimum", "The optimum", place.optimum);
    for (std::size_t index = 0; index < std::min(place.tables.size(), most_tables); ++index) {
        add("code", place.tables.size() == 1 ? "The code" : html("The code of {}", facades_of_table(content, index)),
            place.tables[index]);
    }
    add("slats", "The slats as they stand", place.slats);
    return html(R"(<div class="pair"><div id="curve" class="live"></div>
<div>{}<p class="note">The distance says how far slats are from a free draw from the target mix: the Kullback-Leibler
divergence, for one slat. No code can lie below the curve. The optimum is its lowest point within the limit, a mean
width of {:.2f} mm. For the slats as they stand, only the shares of the types count.</p></div></div>
)",
                table(rows, "lrr"), 1000 * place.limit);
}

/// Blocks above their bits above the letters that the same bits spell.
Html reading_example(const ReportContent& content) {
    if (content.key->origin && !spell_it_alone(sequence_of(content.screen), *content.key)) return {};
    const ReadingSteps steps = first_steps(sequence_of(content.screen), *content.key, letters_in_example);
    if (steps.blocks.empty() || steps.letters.empty()) return {};
    Html cells;
    const auto add = [&](std::string_view kind, std::string_view text, std::size_t bits) {
        if (bits == 0) return;
        cells += html(R"(<span class="{}" style="grid-column:span {}">{}</span>)", kind, bits, text);
    };
    for (const Codeword& block : steps.blocks) add("block", block.text, block.bits.size());
    for (const Codeword& block : steps.blocks) {
        for (const char bit : block.bits) add("bit", std::string(1, bit), 1);
    }
    for (const Codeword& letter : steps.letters) add("letter", visible(letter.text), letter.bits.size());
    return html(R"(<h3>Reading the first slats <small>from slats to bits, and from the same bits to letters</small></h3>
<div class="scroller"><div class="steps">{}</div></div>
)",
                cells);
}

/// Of a table that is too long, the shortest words, which are those that occur most.
Html code_table(const Html& title, const std::vector<Codeword>& words, bool open) {
    std::vector<std::size_t> order(words.size());
    std::iota(order.begin(), order.end(), 0);
    if (words.size() > longest_list) {
        std::ranges::partial_sort(order, order.begin() + longest_list, {},
                                  [&](std::size_t index) { return std::pair(words[index].bits.size(), index); });
        order.resize(longest_list);
    }
    Html items;
    for (const std::size_t index : order) {
        items += html("<li>{}<span>{}</span></li>\n", named(visible(words[index].text)), words[index].bits);
    }
    const Html list = html("<ul class=\"codewords\">\n{}</ul>\n{}", items, left_out(words.size(), "key.json"));
    return open && words.size() <= longest_open_table ? html("<h3>{}</h3>\n{}", title, list) : folded(title, list);
}

Html code_tables(const ReportContent& content) {
    const Key& key = *content.key;
    Html tables;
    const bool single = key.tables.size() == 1;
    for (std::size_t index = 0; index < std::min(key.tables.size(), most_tables); ++index) {
        const Html title = single ? "Slats to bits" : html("Slats to bits on {}", facades_of_table(content, index));
        tables += code_table(title, key.tables[index].blocks, single);
    }
    if (key.tables.size() > most_tables) {
        tables += html("<p class=\"note\">All {} tables are in key.json.</p>\n", key.tables.size());
    }
    if (!key.letters.empty()) tables += code_table("Bits to letters", key.letters, true);
    return tables;
}

std::string how_to_read(const ReportContent& content) {
    const Key& key = *content.key;
    if (content.reading && !content.reading->intact) return "The slats as they stand do not spell all of it.";
    if (key.matcher == Matcher::robust) {
        return fmt::format(
            "It is written with error correction at level {}, and needs no key: type the slats, and run "
            "slatwright decode --symbols {}.",
            name_of(key.level), robust_symbols(key.symbols));
    }
    if (key.origin && !spell_it_alone(sequence_of(content.screen), key)) {
        return "Revisions have taken slats out or put some in. The key remembers them, so reading it takes key.json "
               "and Slatwright.";
    }
    if (key.matcher == Matcher::enumerative) {
        return "Enumerative coding turns the bits into whole stretches of slats at once, so there is no table of "
               "blocks: reading it takes key.json and Slatwright.";
    }
    return key.compression == Compression::model ? "A text model compresses it, so there is no table of letters: "
                                                   "reading it takes key.json and Slatwright."
                                                 : "With the tables below, a visitor can read it off the building.";
}

std::string code_lead(const ReportContent& content) {
    const Key& key = *content.key;
    if (!key.has_text) return "The screen carries no text, so there are no code tables.";
    std::string lead;
    if (content.reading) {
        lead =
            fmt::format("The text of {} takes {} of the {} that these facades hold. ", counted(key.length, "character"),
                        grouped(content.reading->bits), counted(content.reading->capacity_bits, "bit"));
    }
    return lead + how_to_read(content);
}

}  // namespace

Section code_section(const ReportContent& content) {
    Html body;
    if (const auto place = code_place(content)) body += place_panel(content, *place);
    if (content.key->has_text) body += reading_example(content);
    body += code_tables(content);
    return {"code", "Code", code_lead(content), body};
}

}  // namespace slatwright::report
