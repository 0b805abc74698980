#include "plugin/documents/report/html/markup.hpp"

#include <algorithm>

#include "slatwright/base.hpp"

namespace slatwright::report {

Html::Html(std::string_view text) {
    const bool ascii = std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
    const std::string repaired = ascii ? std::string() : utf8(code_points(text));
    for (const char byte : ascii ? text : repaired) {
        const bool control = static_cast<unsigned char>(byte) < 0x20 && byte != '\n' && byte != '\t';
        if (control) {
            // HTML has no way to hold these; Unicode has a picture of each.
            markup_ += fmt::format("&#{};", 0x2400 + byte);
        } else if (byte == '<' || byte == '>' || byte == '&' || byte == '"' || byte == '\'') {
            markup_ += fmt::format("&#{};", int{byte});
        } else {
            markup_ += byte;
        }
    }
}

Html named(std::string_view name) { return html("<bdi>{}</bdi>", name); }

Html status(bool good, std::string_view label) {
    return html(R"(<span class="status {}">{}</span>)", good ? "good" : "bad", label);
}

Html open_status(std::string_view label) { return html(R"(<span class="status unsure">{}</span>)", label); }

Html bullets(const std::vector<std::string>& sentences) {
    if (sentences.empty()) return {};
    Html items;
    for (const std::string& sentence : sentences) items += html("<li>{}</li>\n", sentence);
    return html("<ul class=\"notes\">\n{}</ul>\n", items);
}

Html choice(std::string_view name, std::string_view legend,
            const std::vector<std::pair<std::string_view, std::string_view>>& options, std::size_t chosen) {
    Html buttons;
    for (std::size_t index = 0; index < options.size(); ++index) {
        buttons += html(R"(<label><input type="radio" name="{}" value="{}"{}><span>{}</span></label>)", name,
                        options[index].first, index == chosen ? " checked" : "", options[index].second);
    }
    return html(R"(<div class="choice live" role="radiogroup" aria-label="{}">{}</div>)", legend, buttons);
}

Html table(const std::vector<TableRow>& rows, std::string_view alignment) {
    const auto line = [&](const TableRow& row, std::string_view tag) {
        Html cells;
        for (std::size_t column = 0; column < row.size(); ++column) {
            cells +=
                html(alignment[column] == 'r' ? R"(<{0} class="r">{1}</{0}>)" : "<{0}>{1}</{0}>", tag, row[column]);
        }
        return html("<tr>{}</tr>\n", cells);
    };
    Html body;
    for (std::size_t row = 1; row < rows.size(); ++row) body += line(rows[row], "td");
    return html("<div class=\"scroller\"><table>\n<thead>{}</thead>\n<tbody>\n{}</tbody></table></div>\n",
                line(rows.front(), "th"), body);
}

Html folded(const Html& summary, const Html& content) {
    return html("<details><summary>{}</summary>\n{}</details>\n", summary, content);
}

Html left_out(std::size_t count, std::string_view source) {
    if (count <= longest_list) return {};
    return html("<p class=\"note\">These are {} of {}. All of them are in {}.</p>\n", grouped(longest_list),
                grouped(count), source);
}

}  // namespace slatwright::report
