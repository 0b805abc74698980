#include "plugin/documents/drawing/sheets/key_pictures.hpp"

#include <fmt/format.h>

#include "core/text/typography.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"
#include "slatwright/base.hpp"

namespace slatwright::drawing {
namespace {

/// Slats are drawn this many pitches high, whatever their true length.
constexpr double slat_proportion = 2.4;

/// What a metre along the wall is on paper where a cell is `pitch` wide. Slats wider than their cells are narrowed.
double metre_at(const Board& board, double pitch) {
    const Box envelope = envelope_of(board.screen.types);
    return pitch / std::max(board.grid().pitch, 2.2 * std::max(-envelope.low.x, envelope.high.x));
}

/// Where each block and each bit of the worked start lies, from x = 0.
struct Spacing {
    double pitch = 0;
    std::vector<double> block_edges{0};
    std::vector<double> bit_edges{0};

    [[nodiscard]] double cap() const { return pitch / letter_plate_room.x; }
};

/// Takes the blocks that the letters need. A block is widened where its bits or their letters would be cramped.
Spacing spacing_of(const Board& board, const ReadingSteps& steps, double pitch) {
    const Canvas ruler = board.canvas();
    const double em = board.paper.em;
    Spacing spacing{pitch};
    std::vector<double> bit_room;
    for (const Codeword& letter : steps.letters) {
        const double room =
            (ruler.width(visible(board.words, letter.text), {em, true}) + em) / static_cast<double>(letter.bits.size());
        bit_room.insert(bit_room.end(), letter.bits.size(), std::max(room, 0.95 * spacing.cap()));
    }
    for (const Codeword& block : steps.blocks) {
        const std::size_t first = spacing.bit_edges.size() - 1;
        if (first >= bit_room.size()) break;
        const auto bits = static_cast<double>(block.bits.size());
        double width = pitch * static_cast<double>(block.text.size());
        for (std::size_t bit = first; bit < std::min(first + block.bits.size(), bit_room.size()); ++bit) {
            width = std::max(width, bits * bit_room[bit]);
        }
        for (std::size_t bit = 0; bit < block.bits.size(); ++bit) {
            spacing.bit_edges.push_back(spacing.bit_edges.back() + width / bits);
        }
        spacing.block_edges.push_back(spacing.block_edges.back() + width);
    }
    return spacing;
}

/// Drops letters from the end, whole words first, until the rest fits into `room` at a legible size.
Spacing fit(const Board& board, ReadingSteps& steps, double room) {
    const double least = letter_plate_room.x * board.paper.em;
    for (;;) {
        for (int quarter = 8; quarter >= 0; --quarter) {
            Spacing spacing = spacing_of(board, steps, std::max(least, room / 54 * (1 + quarter / 4.0)));
            if (spacing.block_edges.back() <= room) return spacing;
        }
        const auto last_space = std::ranges::find(steps.letters.rbegin(), steps.letters.rend(), " ", &Codeword::text);
        const bool has_words = steps.letters.rend() - last_space > 6;
        steps.letters.erase(has_words ? last_space.base() - 1 : steps.letters.end() - 1, steps.letters.end());
    }
}

void draw_bracket(Canvas& canvas, double from, double to, double y, double size) {
    const double inset = 0.3 * size;
    canvas.line(Layer::opening, {{from + inset, y}, {from + inset, y - size}, {to - inset, y - size}, {to - inset, y}});
}

/// Draws the slats face-on and from above, from y = 0 down. Returns the y below them.
double draw_slats(Canvas& canvas, const Board& board, const ReadingSteps& steps, const Spacing& spacing) {
    const std::string alphabet = alphabet_of(board.screen.types);
    const Box envelope = envelope_of(board.screen.types);
    const double pitch = spacing.pitch;
    const double height = slat_proportion * pitch;
    const double metre = metre_at(board, pitch);
    const double in_plan = std::min(metre, pitch / size_of(envelope).y);
    const double wall = -height - 0.4 * pitch;
    const double axes = wall - 0.2 * pitch - envelope.high.y * in_plan;
    canvas.line(Layer::wall, {{0, wall}, {spacing.block_edges.back(), wall}});
    for (std::size_t i = 0; i + 1 < spacing.block_edges.size(); ++i) {
        const std::string& symbols = steps.blocks[i].text;
        double x =
            (spacing.block_edges[i] + spacing.block_edges[i + 1] - pitch * static_cast<double>(symbols.size() - 1)) / 2;
        for (const char symbol : symbols) {
            const std::size_t type = alphabet.find(symbol);
            draw_slat(canvas, board.screen, type, {x, -height}, metre, height,
                      std::max(board.paper.em, 0.8 * spacing.cap()));
            draw_profile(canvas, board.screen.types[type], {x, axes}, {in_plan, in_plan});
            x += pitch;
        }
    }
    return axes + envelope.low.y * in_plan - 0.15 * pitch;
}

void draw_bits(Canvas& canvas, const ReadingSteps& steps, const Spacing& spacing, double y) {
    const double cap = spacing.cap();
    std::size_t next = 0;
    for (std::size_t i = 0; i + 1 < spacing.block_edges.size(); ++i) {
        draw_bracket(canvas, spacing.block_edges[i], spacing.block_edges[i + 1], y, 0.6 * cap);
        for (const char bit : steps.blocks[i].bits) {
            const double x = (spacing.bit_edges[next] + spacing.bit_edges[next + 1]) / 2;
            canvas.text(std::string(1, bit), {x, y - 2.4 * cap}, {cap, false, Align::centre});
            ++next;
        }
    }
}

void draw_letters(Canvas& canvas, const ReadingSteps& steps, const Spacing& spacing, double y, double em) {
    const double cap = spacing.cap();
    std::size_t next = 0;
    for (const Codeword& letter : steps.letters) {
        if (next + letter.bits.size() >= spacing.bit_edges.size()) break;
        const double from = spacing.bit_edges[next];
        const double to = spacing.bit_edges[next += letter.bits.size()];
        draw_bracket(canvas, from, to, y, 0.6 * cap);
        const std::string text = visible(canvas.words(), letter.text);
        const bool is_name = text != letter.text;
        const double fitting = (to - from - em) / std::max(canvas.width(text, {1, true}), 0.1);
        const double height = std::max(em, std::min(is_name ? 0.7 * cap : 2.2 * cap, fitting));
        canvas.text(text, {(from + to) / 2, y - 4 * cap},
                    {height, !is_name, Align::centre, is_name ? Layer::caption : Layer::text});
    }
}

}  // namespace

std::string visible(const Words& words, const std::string& character) {
    if (character == " ") return words("space");
    if (character == "\n") return words("new line");
    const char32_t point = code_points(character)[0];
    return unicode::shows_alone(point) ? character : fmt::format("U+{:04X}", static_cast<std::uint32_t>(point));
}

double draw_worked_start(Canvas& canvas, const Board& board, const Box& area, ReadingSteps steps) {
    const Font caption{.height = std::max(board.paper.em, size_of(area).x / 190), .layer = Layer::caption};
    double indent = 10 * caption.height;
    for (const std::string& label : board.words.each({"Slats", "From above"})) {
        indent =
            std::clamp(canvas.width(label, caption) + caption.height, indent, std::max(indent, size_of(area).x / 4));
    }
    const Spacing spacing = fit(board, steps, size_of(area).x - indent);
    if (steps.letters.empty()) return area.high.y;
    const double cap = spacing.cap();
    Canvas picture = board.canvas();
    const double y = draw_slats(picture, board, steps, spacing);
    draw_bits(picture, steps, spacing, y);
    draw_letters(picture, steps, spacing, y - 2.8 * cap, board.paper.em);
    const double height = slat_proportion * spacing.pitch;
    picture.text(board.words("Slats"), {-indent, -height / 2 - caption.height / 2}, caption);
    picture.text(board.words("From above"), {-indent, (y - height) / 2 - caption.height}, caption);
    picture.text(board.words("Bits"), {-indent, y - 2.4 * cap}, caption);
    picture.text(board.words("Text"), {-indent, y - 6.8 * cap}, caption);
    canvas.add(std::move(picture), top_left(area) + Point2{indent, 0});
    return area.high.y + y - 8 * cap;
}

void draw_excerpt(Canvas& canvas, const Board& board, const Box& area) {
    const auto slats = slats_of(board.screen, board.screen.facades.front());
    if (slats.empty()) return;
    const Point2 room = size_of(area);
    const int columns = std::clamp(board.screen.facades.front().columns, 16, 32);
    const double pitch = room.x / columns;
    const double height = slat_proportion * pitch;
    const int first_column =
        std::max(1, std::min(slats.front().column, board.screen.facades.front().columns - columns + 1));
    for (const Slat& slat : slats) {
        const Point2 foot{(slat.column - first_column + 0.5) * pitch,
                          (slat.row - slats.front().row - 1) * (height + pitch / 8)};
        if (-foot.y > room.y) break;
        if (foot.x < 0 || foot.x > room.x) continue;
        draw_slat(canvas, board.screen, slat.type, top_left(area) + foot, metre_at(board, pitch), height, pitch / 3.5);
    }
}

}  // namespace slatwright::drawing
