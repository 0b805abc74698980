#include "plugin/documents/drawing/sheets/code_tables.hpp"

#include "plugin/documents/drawing/sheets/key_pictures.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"

namespace slatwright::drawing {
namespace {

/// Nobody looks up blocks on more than a dozen sheets or two, and a code may have a million.
constexpr std::size_t most_blocks = 20'000;
/// From row to row, in cap heights.
constexpr double row_spacing = 2.2;

struct CodeTable {
    std::string title;
    std::vector<std::pair<std::string, std::string>> entries;  ///< What is looked up, and what it stands for.
    bool bits_first = false;
};

std::string title_of(const Board& board, std::size_t table) {
    const auto& tables = board.key.tables;
    if (tables.size() == 1) return board.words("From slats to bits");
    const auto& facades = board.screen.facades;
    const std::size_t first = tables[table].first_facade;
    const std::size_t last = (table + 1 < tables.size() ? tables[table + 1].first_facade : facades.size()) - 1;
    return board.words("From slats to bits, on {1}", range_of(board.words, facades[first].name, facades[last].name));
}

std::vector<CodeTable> code_tables(const Board& board) {
    std::vector<CodeTable> tables;
    std::size_t printed = 0;
    for (std::size_t i = 0; i < board.key.tables.size(); ++i) {
        const auto& blocks = board.key.tables[i].blocks;
        printed += blocks.size();
        if (printed > most_blocks) {
            tables.push_back({board.words(i == 0 ? "The table of slats is too long to print: see key.json"
                                                 : "Further tables of slats are too long to print: see key.json")});
            break;
        }
        CodeTable& table = tables.emplace_back(CodeTable{title_of(board, i)});
        for (const Codeword& block : blocks) table.entries.emplace_back(in_capitals(block.text), block.bits);
        std::ranges::sort(table.entries);
    }
    CodeTable letters{board.words("From bits to text"), {}, true};
    for (const Codeword& letter : board.key.letters)
        letters.entries.emplace_back(letter.bits, visible(board.words, letter.text));
    std::ranges::sort(letters.entries, {},
                      [](const auto& entry) { return std::pair(entry.first.size(), std::string_view(entry.first)); });
    // The tables that the worked start uses come first.
    tables.insert(tables.begin() + (tables.empty() ? 0 : 1), std::move(letters));
    return tables;
}

/// Sets tables in columns across the page, to be read downward.
class Pages {
public:
    Pages(const Board& board, const Box& first, double cap)
        : pages{board.canvas()}, board_(board), cap_(cap), free_(first) {}

    /// False if an entry is wider than the page.
    bool add(const CodeTable& table) {
        const Font key{cap_, !table.bits_first};
        const Font value{cap_, table.bits_first};
        double key_width = 0;
        double value_width = 0;
        for (const auto& [from, to] : table.entries) {
            key_width = std::max(key_width, pages.back().width(from, key) + 1.2 * cap_);
            value_width = std::max(value_width, pages.back().width(to, value));
        }
        const double gutter = 2.5 * cap_;
        const double room = size_of(free_).x + gutter;
        const auto fitting = static_cast<std::size_t>(room / (key_width + value_width + gutter));
        const std::size_t most_columns = std::max<std::size_t>(fitting, 1);
        std::span entries = table.entries;
        do {
            add_heading(entries.size() < table.entries.size() ? board_.words("{1}, continued", table.title)
                                                              : table.title);
            const auto rows =
                std::clamp<std::size_t>((entries.size() + most_columns - 1) / most_columns, 1, rows_left());
            const auto shown = entries.first(std::min(entries.size(), rows * most_columns));
            const std::size_t columns = std::max((shown.size() + rows - 1) / rows, (most_columns + 1) / 2);
            const double step = room / static_cast<double>(columns);
            for (std::size_t i = 0; i < shown.size(); ++i) {
                const std::size_t column = i / rows;
                const Point2 at = top_left(free_) + Point2{static_cast<double>(column) * step,
                                                           -static_cast<double>(i % rows + 1) * row_spacing * cap_};
                pages.back().text(shown[i].first, at + Point2{0, 0.6 * cap_}, key);
                pages.back().text(shown[i].second, at + Point2{key_width, 0.6 * cap_}, value);
                pages.back().line(Layer::grid, {at, at + Point2{step - gutter, 0}});
            }
            free_.high.y -= (static_cast<double>(rows) * row_spacing + 2) * cap_;
            entries = entries.subspan(shown.size());
        } while (!entries.empty());
        return fitting > 0;
    }

    std::vector<Canvas> pages;

private:
    [[nodiscard]] std::size_t rows_left() const {
        return static_cast<std::size_t>(size_of(free_).y / (row_spacing * cap_));
    }

    void add_heading(const std::string& title) {
        if (size_of(free_).y < (3 + 2 * row_spacing) * cap_) {
            pages.push_back(board_.canvas());
            free_ = board_.paper.area;
        }
        pages.back().text(title, top_left(free_) - Point2{0, 1.6 * cap_}, {1.2 * cap_, true}, size_of(free_).x);
        free_.high.y -= 2.6 * cap_;
        pages.back().line(Layer::opening, {top_left(free_), free_.high});
    }

    const Board& board_;
    double cap_;
    Box free_;
};

}  // namespace

std::vector<Canvas> draw_code_tables(const Board& board, const Box& first, double largest) {
    const auto tables = code_tables(board);
    std::size_t entries = 0;
    for (const CodeTable& table : tables) entries += table.entries.size();
    // No entry is less than 5 cap heights wide, which rules out the sizes that could never fit.
    const double area = std::max(0.0, size_of(first).x * size_of(first).y);
    double cap = std::min(largest, std::sqrt(area / (5 * row_spacing * static_cast<double>(entries + 1))));
    for (;; cap *= 0.92) {
        Pages pages(board, first, std::max(cap, board.paper.em));
        bool fits = true;
        for (const CodeTable& table : tables) fits &= pages.add(table);
        if ((fits && pages.pages.size() == 1) || cap <= board.paper.em) return std::move(pages.pages);
    }
}

}  // namespace slatwright::drawing
