#include <fmt/format.h>

#include "plugin/documents/drawing/sheets/code_tables.hpp"
#include "plugin/documents/drawing/sheets/key_pictures.hpp"
#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/strip.hpp"
#include "plugin/documents/drawing/sheets/table.hpp"
#include "slatwright/base.hpp"

namespace slatwright::drawing {
namespace {

constexpr std::size_t letters_to_work = 24;

/// A poster is read from further away than a drawing, so its text grows with the paper. It is written from the top.
struct Poster {
    Canvas canvas;
    Box free;
    double unit = 0;

    void open(std::string_view headline, std::string_view introduction) {
        const double room = size_of(free).x;
        free.high.y = canvas.paragraph(headline, top_left(free), {4.5 * unit, true}, room);
        free.high.y = canvas.paragraph(introduction, top_left(free), {1.5 * unit}, room) - 3 * unit;
    }

    void add_steps(const std::vector<std::pair<std::string, std::string>>& steps) {
        const auto columns = columns_of(free, static_cast<int>(steps.size()), 5 * unit);
        for (std::size_t i = 0; i < steps.size(); ++i) {
            const double room = size_of(columns[i]).x;
            Point2 top = top_left(columns[i]);
            canvas.line(Layer::opening, {top, columns[i].high});
            top.y = canvas.paragraph(std::to_string(i + 1) + "  " + steps[i].first, top - Point2{0, 0.6 * unit},
                                     {1.5 * unit, true}, room);
            free.high.y = std::min(free.high.y, canvas.paragraph(steps[i].second, top, {1.1 * unit}, room) - 3 * unit);
        }
    }
};

std::string where_to_start(const Board& board) {
    const auto& facades = board.screen.facades;
    const std::string name = board.canvas().lines(facades.front().name, {1}, 30, 1).front();
    const std::string start = board.words(
        "Start at the top left of {1}, seen from outside. Read each row from left to right and skip gaps.", name);
    return facades.size() > 1 ? start + " " + board.words("At the bottom, go on to the next facade.") : start;
}

std::string length_of_text(const Board& board) {
    return board.key.length == 1 ? board.words("1 character") : board.words("{1} characters", board.key.length);
}

void explain_by_hand(Poster& poster, const Board& board, ReadingSteps steps) {
    const Words& words = board.words;
    poster.open(words("This facade can be read"),
                words("Its slats look as if they were placed at random, but they spell a text of {1}. All you "
                      "need is a pencil and the tables on this sheet.",
                      length_of_text(board)));
    std::string to_bits =
        words("Take the slats {1} at a time, across the ends of rows, and write down each group's bits.",
              board.key.tables.front().block_length);
    if (board.key.tables.size() > 1) {
        to_bits += " " + words("Where a new table takes over, drop an unfinished group and start afresh.");
    }
    poster.add_steps({{words("Note the slats"), where_to_start(board)},
                      {words("Turn them into bits"), to_bits},
                      {words("Turn the bits into text"), words("Read bits until they match an entry of the table, "
                                                               "write down its character, and carry on. The slats that "
                                                               "follow the text only fill the facade.")}});
    poster.free.high.y = draw_worked_start(poster.canvas, board, poster.free, std::move(steps)) - 2 * poster.unit;
}

/// A step of the poster.
using Step = std::pair<std::string, std::string>;

/// A sentence that names the facades with a share of the text, unless all have one.
std::string carriers_of_text(const Board& board) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < board.key.frames.size(); ++i) {
        if (board.key.frames[i].redundancy > 0) names.push_back(board.screen.facades.at(i).name);
    }
    if (names.size() == board.key.frames.size()) return {};
    const std::string list = board.canvas().lines(fmt::format("{}", fmt::join(names, ", ")), {1}, 120, 1).front();
    return " " + board.words("Only these carry the text: {1}.", list);
}

std::vector<Step> steps_for_robust(const Board& board, bool needs_key) {
    const Words& words = board.words;
    const std::string command =
        needs_key ? words("Type them, a line for each row, and run “slatwright decode” on that with the file key.json.")
                  : words("Run “slatwright decode --symbols {1}” on them, typed a line for each row. It needs no key.",
                          robust_symbols(board.key.symbols));
    return {{words("Note the slats"), words("Take one facade from its top left, seen from outside, row by row. Write "
                                            "“.” for a gap and “?” for a slat that you cannot see.") +
                                          carriers_of_text(board)},
            {words("Let a computer read"), command},
            {words("Never mind the trees"), words("The code mends some hidden and wrong slats. If the text is spread "
                                                  "over several facades, each gives its own piece.")}};
}

std::vector<Step> steps_by_key(const Board& board, bool is_revised) {
    const Words& words = board.words;
    const Step first{words("Note the slats"), where_to_start(board)};
    if (is_revised) {
        return {
            first,
            {words("Let a computer read"), words("Slats were taken out or put in after the text was written. The file "
                                                 "key.json remembers which, and “slatwright decode” needs it.")}};
    }
    if (board.key.compression == Compression::model)
        return {first,
                {words("Let a computer read"), words("The text is compressed, which cannot be undone by hand: "
                                                     "“slatwright decode” does it, with the file key.json.")}};
    return {
        first,
        {words("Let a computer count"),
         words("Of all the patterns that let enough light through, this is one. Its place in their list is a long "
               "number, too long to work out by hand: “slatwright decode” does it, with the file key.json.")},
        {words("Turn the bits into text"), words("That number's binary digits spell the text, by the table below.")}};
}

/// `alone`: the slats spell the text without what the key remembers. The excerpt takes this share of the sheet.
void explain_by_computer(Poster& poster, const Board& board, const ReadingSteps& steps, bool alone, double share) {
    std::string start;
    for (const Codeword& letter : steps.letters) start += letter.text;
    if (steps.letters.size() < board.key.length) start += "…";
    const Words& words = board.words;
    poster.open(words("This facade holds a text"),
                words(alone ? "Its slats look as if they were placed at random, but they spell a text of {1}: “{2}”"
                            : "Its slats look as if they were placed at random. Together with their key, they give a "
                              "text of {1}: “{2}”",
                      length_of_text(board), start));
    poster.add_steps(board.key.matcher == Matcher::robust ? steps_for_robust(board, !alone)
                                                          : steps_by_key(board, !alone));
    const double height = share * size_of(poster.free).y;
    draw_excerpt(poster.canvas, board, {{poster.free.low.x, poster.free.high.y - height}, poster.free.high});
    poster.free.high.y -= height + 2 * poster.unit;
}

void explain_without_text(Poster& poster, const Board& board) {
    const Words& words = board.words;
    poster.open(
        words("A pattern of light and shade"),
        words(board.key.has_text
                  ? "These slats do not spell the text of their key, so there is nothing to decode. The {1} slats are "
                    "of {2} types and together cover {3} % of the wall behind them. This is how they begin."
                  : "This screen comes without a text, so there is nothing to decode. Its {1} slats are of {2} "
                    "types and together cover {3} % of the wall behind them. This is how they begin.",
              board.coverage.slats, board.screen.types.size(), words.whole(100 * board.coverage.coverage)));
    draw_excerpt(poster.canvas, board, poster.free);
}

}  // namespace

Series draw_reading_key(const Board& board) {
    const Box area = grown(board.paper.area, -2 * board.paper.em);
    Poster poster{board.canvas(), area, std::max(board.paper.em, size_of(area).x / 150)};
    std::vector<Canvas> pages{board.canvas()};
    const Sequence sequence = sequence_of(board.screen);
    const bool is_readable = board.key.has_text && decode(sequence, board.key).intact;
    if (is_readable) {
        ReadingSteps steps = first_steps(sequence, board.key, letters_to_work);
        const bool alone = spell_it_alone(sequence, board.key);
        const bool has_tables = alone && !board.key.letters.empty();
        if (has_tables && !board.key.tables.empty()) {
            explain_by_hand(poster, board, std::move(steps));
        } else {
            explain_by_computer(poster, board, steps, alone, has_tables ? 0.45 : 1);
        }
        if (has_tables) pages = draw_code_tables(board, poster.free, 2 * poster.unit);
    } else {
        explain_without_text(poster, board);
    }
    pages.front().add(std::move(poster.canvas));

    std::vector<std::string> notes =
        board.words.each({"Each slat is shown face-on and from above, where the thick line is the wall.",
                          "The outer edge is the one nearest to you as you face the building.",
                          "The method is that of Böcherer, Altenbach, Malsbender and Mathar, “Writing on the Facade of "
                          "RWTH ICT Cubes” (2011)."});
    if (board.key.matcher == Matcher::robust) notes.pop_back();
    Series series{'K'};
    for (Canvas& page : pages) {
        draw_strip(page, board,
                   {.key_plan = Stretch{0, 0, length(board.screen.facades.front().path)},
                    .key_plan_title = "Where it starts",
                    .legend_title = "Telling the slats apart",
                    .notes = notes});
        series.drafts.push_back({board.words(is_readable ? "Reading key" : "About the pattern"), std::move(page)});
    }
    return series;
}

}  // namespace slatwright::drawing
