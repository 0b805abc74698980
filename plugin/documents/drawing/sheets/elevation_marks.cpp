#include <cmath>

#include "plugin/documents/drawing/sheets/elevation_view.hpp"
#include "plugin/documents/drawing/sheets/obstacles.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/strip.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"

namespace slatwright::drawing {
namespace {

/// Plates that lie over the slats, clear of their letters and of one another.
class Marks {
public:
    Marks(const ElevationView& view, double cap)
        : canvas(view.board.canvas()), em_(view.em), window_{{}, view.size}, obstacles_(window_) {
        for (const Text& text : view.canvas.artwork.marks.texts) obstacles_.take(grown(ink_of(text), em_ / 2));
        for (const Dimension& dimension : view.canvas.artwork.dimensions)
            obstacles_.take(ink_of(dimension.figure.texts.front()));
        for (int row = view.part.first_row; row <= view.part.last_row; ++row) {
            for (const Slat& slat : slats_in(view.board.screen, view.part, row)) {
                obstacles_.take(
                    box_around(view.foot_of(slat) + Point2{0, view.height_of(slat) / 2}, {2.2 * cap, 1.5 * cap}));
            }
        }
    }

    /// The first of `texts` that finds room beside `edge`: above it if `side` is 1, below it if it is -1.
    bool add(const std::vector<std::string>& texts, const Box& edge, double side, bool bold) {
        for (const std::string& text : texts) {
            for (const bool upward : {false, true}) {
                const Font font{.height = em_, .bold = bold, .upward = upward};
                const Point2 size = canvas.plate_size(text, font);
                const Point2 centre = centre_of(edge) + Point2{0, side * (size.y + size_of(edge).y + 1.2 * em_) / 2};
                if (size.x > size_of(edge).x || !obstacles_.claim(grown(box_around(centre, size), -0.2 * em_)))
                    continue;
                canvas.plate(text, centre, font);
                return true;
            }
        }
        return false;
    }

    /// Its sign, unless that would hide a letter.
    void add(const Bracket& bracket, Point2 at) {
        const Box sign = box_around(at, {0.4 * em_, 0.4 * em_});
        if (!lies_in(sign.low, window_) || !lies_in(sign.high, window_) || obstacles_.claim(sign))
            draw_bracket_sign(canvas, at, bracket.is_fixed, 0.8 * em_);
    }

    void keep_free(const Box& box) { obstacles_.take(box); }

    Canvas canvas;

private:
    double em_;
    Box window_;
    Obstacles obstacles_;
};

const ShopPanel* panel_on(const Supports& supports, const Rail& rail) {
    const auto index = static_cast<std::size_t>(&rail - supports.rails.data());
    const auto panel = std::ranges::lower_bound(supports.panels, index, {}, &ShopPanel::rail);
    return panel != supports.panels.end() && panel->rail == index ? &*panel : nullptr;
}

/// A tick at the left end of a rail that goes on from another one, and the edge of its panel.
void draw_joint(ElevationView& view, const Rail& rail) {
    const Box room = view.at(room_of(view.facade, row_at(view.facade, rail.face.high.y), rail.first_column));
    const Point2 joint{room.low.x, view.at(centre_of(rail.face)).y};
    const Box window = grown({{}, view.size}, 0.5 * view.em);
    const Point2 tick{0, size_of(view.at(rail.face)).y / 2 + 0.5 * view.em};
    view.canvas.line(Layer::rail, {joint - tick, joint + tick}, window);
    if (panel_on(*view.board.screen.supports, rail)) view.canvas.line(Layer::panel, {joint, top_left(room)}, window);
}

void mark_rail(const ElevationView& view, const Rail& rail, const Box& shown, Marks& marks) {
    const ShopPanel* panel = panel_on(*view.board.screen.supports, rail);
    const std::string tag = (panel ? panel->tag : rail.tag).substr(view.facade.name.size() + 1);
    const std::vector<std::string> texts{tag + " · " + view.board.mark_of(rail), tag};
    const double side = tag.starts_with('H') ? -1 : 1;
    if (!marks.add(texts, shown, side, panel != nullptr)) marks.add(texts, shown, -side, panel != nullptr);
}

/// Returns those that the view shows, with their places.
std::vector<std::pair<const Rail*, Box>> draw_rails(ElevationView& view, Marks& marks) {
    std::vector<std::pair<const Rail*, Box>> drawn;
    const Screen& screen = view.board.screen;
    const Box& window = view.part.window;
    const Rail* before = nullptr;
    for (const Rail& rail : rails_of(screen, view.part.facade, {window.low.y, window.high.y})) {
        const bool goes_on =
            before && before->face.low.y == rail.face.low.y && before->last_column + 1 == rail.first_column;
        before = &rail;
        Box shown = view.at(rail.face);
        shown = {{std::max(shown.low.x, 0.0), shown.low.y}, {std::min(shown.high.x, view.size.x), shown.high.y}};
        if (!has_area(shown)) continue;
        view.canvas.outline(Layer::rail, corners(shown), steel_colour);
        if (goes_on) draw_joint(view, rail);
        for (const Bracket& bracket : brackets_of(screen, rail)) {
            const Point2 at = view.at(centre_of(bracket.face));
            if (at.x >= 0 && at.x <= view.size.x) marks.add(bracket, at);
        }
        drawn.emplace_back(&rail, shown);
    }
    return drawn;
}

void mark_short_slats(const ElevationView& view, Marks& marks) {
    for (int row = view.part.first_row; row <= view.part.last_row; ++row) {
        for (const Slat& slat : slats_in(view.board.screen, view.part, row)) {
            if (!view.facade.cut_cells.contains({row, slat.column})) continue;
            const Box letter = box_around(view.foot_of(slat) + Point2{0, view.height_of(slat) / 2},
                                          {view.facade.grid.pitch * view.factor.x, 1.6 * view.em});
            const std::vector<std::string> mark{view.board.mark_of(slat)};
            if (marks.add(mark, letter, 1, false) || marks.add(mark, letter, -1, false)) continue;
            // One that is too short for it has it over its head, where that is no other slat's place.
            Box room = room_of(view.facade, row, slat.column);
            const bool is_topmost = room.high.y < top_of_row(view.facade, row) - 1e-6;
            room.high.y += view.facade.grid.foot;
            if (is_topmost) marks.add(mark, view.at(room), 1, false);
        }
    }
}

}  // namespace

void draw_parts(ElevationView& view, double cap) {
    if (!view.board.screen.supports && view.facade.cut_cells.empty()) return;
    Marks marks(view, cap);
    const auto rails = draw_rails(view, marks);
    for (const auto& [rail, shown] : rails) marks.keep_free(shown);
    mark_short_slats(view, marks);
    for (const auto& [rail, shown] : rails) mark_rail(view, *rail, shown, marks);
    for (const auto& [mark, shown] : view.unmarked) {
        const Box lintel{top_left(shown), shown.high};
        const Box left_end{lintel.low, {std::min(lintel.high.x, lintel.low.x + 6 * view.em), lintel.high.y}};
        if (size_of(shown).y > 3 * view.em && !marks.add({mark}, left_end, -1, false))
            marks.add({mark}, lintel, -1, false);
    }
    view.canvas.add_marks(std::move(marks.canvas.artwork.figure));
}

}  // namespace slatwright::drawing
