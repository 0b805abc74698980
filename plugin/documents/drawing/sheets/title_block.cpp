#include <fmt/format.h>

#include "plugin/documents/drawing/sheets/strip.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"
#include "slatwright/base.hpp"

namespace slatwright::drawing {
namespace {

struct Field {
    std::string caption;
    std::string value;
    double share = 1;  ///< Of the block's width.
    double size = 1;   ///< The cap height of a short value, in em. Longer ones shrink to 1.
};

void draw_field(Canvas& canvas, const Field& field, const Box& box, double em) {
    canvas.outline(Layer::text, corners(box));
    const Box inner{box.low + Point2{em, 0.2 * em}, box.high - Point2{em, 2 * em}};
    const Point2 room = size_of(inner);
    canvas.text(field.caption, top_left(inner) + Point2{0, 0.4 * em}, {.height = em, .layer = Layer::caption}, room.x);
    const auto lines_at = [&](const Font& font) {
        return static_cast<std::size_t>(room.y / (line_spacing * font.height));
    };
    Font font{field.size * em, field.size > 1.2};
    // More lines than words would break a word.
    const auto most_lines = [&] {
        return std::min<std::size_t>(lines_at(font), 1 + std::ranges::count(field.value, ' '));
    };
    while (font.height > em && canvas.lines(field.value, font, room.x).size() > most_lines()) {
        font.height = std::max(em, font.height - 0.2 * em);
    }
    canvas.paragraph(field.value.empty() ? "–" : field.value, top_left(inner), font, room.x, lines_at(font));
}

}  // namespace

void draw_title_block(Draft& draft, const Board& board, const std::string& number, std::size_t index,
                      std::size_t count) {
    const Paper& paper = board.paper;
    const Identity& identity = board.screen.identity;
    const Words& words = board.words;
    const double em = paper.em;
    const std::string scale =
        draft.scale ? words("{1} at {2}", name_of_scale(*draft.scale), paper.name) : words("Not to scale");
    const std::string name = identity.name == "Slat screen" ? words(identity.name) : identity.name;  // The default.
    // From the bottom up, each with its height in em.
    const std::vector<std::pair<double, std::vector<Field>>> lines{
        {6.5,
         {{words("Revision"), identity.revision, 0.3, 1.6},
          {words("Sheet"), words("{1} of {2}", index + 1, count), 0.3, 1.2},
          {words("Sheet number"), number, 0.4, 2.4}}},
        {6,
         {{words("Scale"), scale, 0.3, 1.2},
          {words("Date"), identity.date, 0.3, 1.2},
          {words("Made with"), fmt::format("Slatwright {}", version()), 0.4, 1.2}}},
        {9.5, {{words("Drawing"), draft.title, 0.66, 1.8}, {words("Status"), identity.status, 0.34, 1.2}}},
        {6,
         {{words("Client"), identity.client, 0.4, 1.2},
          {words("Author"), identity.author, 0.3, 1.2},
          {words("Checked by"), identity.checker, 0.3, 1.2}}},
        {9.5, {{words("Project"), name, 0.66, 2.4}, {words("Project number"), identity.number, 0.34, 1.2}}},
    };
    Canvas& canvas = draft.canvas;
    const double width = size_of(paper.strip).x;
    Point2 corner = paper.strip.low;
    for (const auto& [height, fields] : lines) {
        for (const Field& field : fields) {
            draw_field(canvas, field, {corner, corner + Point2{field.share * width, height * em}}, em);
            corner.x += field.share * width;
        }
        corner = {paper.strip.low.x, corner.y + height * em};
    }
    canvas.line(Layer::frame, {corner, corner + Point2{width, 0}});
    canvas.line(Layer::frame, {paper.strip.low, top_left(paper.strip)});
    canvas.outline(Layer::frame, corners(paper.frame));
    if (draft.scale) draw_scale_bar(canvas, corner + 1.5 * Point2{em, em}, width, *draft.scale, em);
}

}  // namespace slatwright::drawing
