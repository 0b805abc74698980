#include "plugin/documents/drawing/sheets/strip.hpp"

#include <array>
#include <map>

#include "plugin/documents/drawing/outer_edge.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"
#include "slatwright/base.hpp"

namespace slatwright::drawing {
namespace {

/// Lays the parts of the strip one under the other, from y = 0 down.
struct Stack {
    const Board& board;
    Canvas canvas;
    double width = 0;
    double em = 0;
    double y = 0;

    void heading(std::string_view english) {
        canvas.text(board.words(english), {0, y - 1.6 * em}, {1.2 * em, true}, width);
        canvas.line(Layer::rule, {{0, y - 2.4 * em}, {width, y - 2.4 * em}});
        y -= 3 * em;
    }
};

std::string about_type(const Words& words, const SlatType& type) {
    constexpr std::array phrases{"{1} wide, {2}, outer edge left", "{1} wide, {2}, outer edge right", "{1} wide, {2}"};
    return words(phrases.at(static_cast<std::size_t>(outer_edge(type))), words.millimetres(width(type)),
                 angle_text(words, type));
}

/// Each type face-on, in plan and in words, on a line `height` high.
void add_types(Stack& stack, const Strip& strip, double height) {
    const double em = stack.em;
    const Screen& screen = stack.board.screen;
    const Words& words = stack.board.words;
    const Box envelope = envelope_of(screen.types);
    const double factor = std::min(4 * em / size_of(envelope).x, (height - 1.6 * em) / size_of(envelope).y);
    stack.heading(strip.legend_title);
    for (std::size_t i = 0; i < screen.types.size(); ++i) {
        const SlatType& type = screen.types[i];
        const double middle = stack.y - height / 2;
        const double face = std::min(2.2 * em * width(type) / size_of(envelope).x, 2.2 * em);
        draw_slat_face(stack.canvas, screen, i, box_around({1.1 * em, middle}, {face, height - 0.6 * em}));
        draw_letter_plate(stack.canvas, type, {4 * em, middle}, em);
        const double wall = middle + size_of(envelope).y * factor / 2 + 0.3 * em;
        stack.canvas.line(Layer::wall, {{6 * em, wall}, {10 * em, wall}});
        draw_profile(stack.canvas, type, Point2{8 * em, middle - 0.3 * em} - factor * centre_of(envelope),
                     {factor, factor});
        const std::string count = strip.counts.empty() ? "" : words.count(strip.counts[i]);
        const double room = stack.width - 11.2 * em;
        stack.canvas.text(name_of(words, type), {11.2 * em, middle + 0.4 * em}, {em, true}, room - 7 * em);
        stack.canvas.text(count, {stack.width, middle + 0.4 * em}, {em, true, Align::right});
        stack.canvas.text(about_type(words, type), {11.2 * em, middle - 1.35 * em}, {em}, room);
        stack.y -= height;
    }
}

void add_signs(Stack& stack, const std::vector<Layer>& signs) {
    static const std::map<Layer, std::string_view> meanings{{Layer::opening, "OP: opening"},
                                                            {Layer::window, "W: window"},
                                                            {Layer::vacant_cell, "Cell without a slat"},
                                                            {Layer::bay, "Edge of a bay"},
                                                            {Layer::cut, "Wall continues"},
                                                            {Layer::axis, "Bend or tangent point"},
                                                            {Layer::ground, "Ground"},
                                                            {Layer::rail, "Rail"},
                                                            {Layer::panel, "Edge of a panel"},
                                                            {Layer::bracket, "Fixed bracket"},
                                                            {Layer::fixing, "Sliding bracket"}};
    const double em = stack.em;
    for (std::size_t i = 0; i < signs.size(); ++i) {
        if (i % 2 == 0) stack.y -= 2.3 * em;
        const Point2 at{i % 2 == 0 ? 0 : stack.width / 2 - em, stack.y + 0.4 * em};
        const Box box{at, at + Point2{4 * em, 1.3 * em}};
        const Point2 centre = centre_of(box);
        if (signs[i] == Layer::opening || signs[i] == Layer::window) {
            stack.canvas.outline(signs[i], corners(box), signs[i] == Layer::window ? glass_colour : opening_colour);
        } else if (signs[i] == Layer::rail) {
            stack.canvas.outline(signs[i], corners(box_around(centre, {4 * em, 0.4 * em})), steel_colour);
        } else if (signs[i] == Layer::bracket || signs[i] == Layer::fixing) {
            draw_bracket_sign(stack.canvas, centre, signs[i] == Layer::bracket, em);
        } else if (signs[i] == Layer::vacant_cell) {
            draw_cross(stack.canvas, signs[i], box_around(centre, {1.2 * em, 1.2 * em}));
        } else {
            stack.canvas.line(signs[i], {{box.low.x, centre.y}, {box.high.x, centre.y}});
        }
        stack.canvas.text(stack.board.words(meanings.at(signs[i])), at + Point2{4.8 * em, 0.15 * em}, {em},
                          stack.width / 2 - 3.8 * em);
    }
}

void add_notes(Stack& stack, const std::vector<std::string>& notes) {
    if (notes.empty()) return;
    const double em = stack.em;
    stack.y -= 1.5 * em;
    stack.heading("Notes");
    for (std::size_t i = 0; i < notes.size(); ++i) {
        stack.canvas.paragraph(std::to_string(i + 1), {0, stack.y}, {em, true}, 2 * em);
        stack.y = stack.canvas.paragraph(notes[i], {2 * em, stack.y}, {em}, stack.width - 2 * em) - 0.3 * em;
    }
}

/// The last three. The overview has all.
void add_revisions(Stack& stack) {
    const std::span revisions(stack.board.screen.revisions);
    if (revisions.empty()) return;
    const double em = stack.em;
    stack.y -= 1.5 * em;
    stack.heading("Revisions");
    for (const RevisionNote& line : revisions.last(std::min<std::size_t>(revisions.size(), 3))) {
        stack.y -= line_spacing * em;
        stack.canvas.text(line.name, {0, stack.y + 0.4 * em}, {em, true}, 3.5 * em);
        stack.canvas.text(line.note.empty() ? line.date : line.date + " · " + line.note, {4 * em, stack.y + 0.4 * em},
                          {em}, stack.width - 4 * em);
    }
}

}  // namespace

void draw_strip(Canvas& canvas, const Board& board, const Strip& strip) {
    const double em = board.paper.em;
    Box room = grown(board.paper.strip, -1.5 * em);
    room.low.y = board.paper.strip.low.y + title_block_height * em;
    const Point2 size = size_of(room);
    const auto stack = [&] { return Stack{board, board.canvas(), size.x, em}; };

    Stack lower = stack();
    add_signs(lower, strip.signs);
    add_notes(lower, strip.notes);
    add_revisions(lower);

    // The legend and the key plan share what the notes leave.
    const double free = size.y + lower.y - 7 * em;
    const auto types = static_cast<double>(board.screen.types.size());
    const double line = std::clamp(free / 2 / types, 3.8 * em, 7 * em);
    Stack upper = stack();
    const double height = std::min(free - types * line, 36 * em);
    if (strip.key_plan && height > 7 * em) {
        upper.heading(strip.key_plan_title);
        draw_key_plan(upper.canvas, board, {{0, upper.y - height}, {size.x, upper.y}}, *strip.key_plan);
        upper.y -= height;
    }
    add_types(upper, strip, line);
    canvas.add(std::move(upper.canvas), top_left(room));
    canvas.add(std::move(lower.canvas), top_left(room) + Point2{0, upper.y});
}

}  // namespace slatwright::drawing
