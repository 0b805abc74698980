#include "plugin/documents/drawing/sheets/cuts.hpp"
#include "plugin/documents/drawing/sheets/elevation_view.hpp"
#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/strip.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"

namespace slatwright::drawing {
namespace {

/// What the section takes besides its depth, in em: the wall and the word beside it; the dimensions and a word.
constexpr double inside_room = 6;
constexpr double outside_room = 13;

double section_width(const Board& board, const ElevationScales& scales, const Part& part) {
    const Depth depth = scales.surround(board.screen.facades[part.facade], part.scale).depth;
    return std::max(depth.whole + (inside_room + outside_room) * board.paper.em, 26 * board.paper.em);
}

/// Two rows and at least four columns from the first slat on, as large as they fit beside the section.
Part typical_bay(const Board& board, const ElevationScales& scales) {
    const Slat first = board.screen.slats.empty() ? Slat{.row = 1, .column = 1} : board.screen.slats.front();
    const Facade& facade = board.screen.facades[first.facade];
    const auto part_of = [&](int rows, int columns, double scale) {
        const int first_row = std::max(1, first.row - rows + 1);
        const int last_column = std::min(facade.columns, first.column + columns - 1);
        return scales.with_window(
            {first.facade, first_row, std::min(facade.rows, first_row + rows - 1), first.column, last_column, scale});
    };
    const auto fits = [&](const Part& part) {
        const Point2 taken{section_width(board, scales, part), view_title_height * board.paper.em};
        return fits_in(scales.size(part), size_of(board.paper.area) - taken);
    };
    for (const int rows : {2, 1}) {
        for (const double scale : standard_scales()) {
            if (scale > scales.coarsest()) break;
            int columns = 2 * rows;
            if (!fits(part_of(rows, columns, scale))) continue;
            while (columns < facade.columns && fits(part_of(rows, columns + 1, scale))) ++columns;
            return part_of(rows, columns, scale);
        }
    }
    return part_of(1, 1, scales.coarsest());
}

/// The slats are plain lines and letters here: only the elevations stamp them.
void draw_bay(ElevationView& view) {
    const Screen& screen = view.board.screen;
    const Point2 cell{view.facade.grid.pitch * view.factor.x,
                      (row_heights_of({&view.facade, 1}).low - view.facade.grid.row_gap) * view.factor.y};
    const double cap =
        std::clamp(std::min(cell.x / letter_plate_room.x, cell.y / letter_plate_room.y), view.em, 2 * view.em);
    draw_wall(view, cap);
    draw_surround(view);
    for (int row = view.part.first_row; row <= view.part.last_row; ++row) {
        for (const Slat& slat : slats_in(screen, view.part, row)) {
            const Point2 foot = view.foot_of(slat);
            const double height = view.height_of(slat);
            draw_slat(view.canvas, screen, slat.type, foot, view.factor.x, height, cap);
            const bool has_room = view.facade.windows.empty() && height > 14 * view.em &&
                                  view.canvas.plate_size(slat.tag, {view.em}).x < cell.x - view.em;
            if (has_room) view.canvas.plate(slat.tag, foot + Point2{0, height / 2 - 4 * view.em}, {view.em});
        }
    }
}

/// Beside the bay's first column and level with it, with the wall's face at x = 0 and outside at the right.
Canvas draw_section(const ElevationView& view) {
    const double em = view.em;
    const Screen& screen = view.board.screen;
    const Grid& grid = view.facade.grid;
    const Depth& depth = view.surround.depth;
    const double top = view.size.y;

    Canvas canvas = view.board.canvas();
    const Box& window = view.part.window;
    Canvas wall = canvas.blank();
    draw_cut_wall(wall, view.facade, axis_of(view.facade, view.part.first_column), {window.low.y, window.high.y},
                  view.factor.y, 3 * em, em);
    canvas.add(std::move(wall), {0, -window.low.y * view.factor.y});
    const DimensionLine heights{true, depth.whole + 3 * em, depth.whole + 0.5 * em, view.part.scale, em};
    const DimensionLine gaps{true, depth.whole + 5.6 * em, depth.whole + 3.5 * em, view.part.scale, em};
    for (int row = view.part.first_row; row <= view.part.last_row; ++row) {
        const auto slats = slats_in(screen, view.part, row);
        if (slats.empty()) continue;
        const std::size_t type = slats.front().type;
        const double y = view.foot_of(slats.front()).y;
        const double height = view.height_of(slats.front());
        const Box plan = bounds(turned_profile(screen.types[type]));
        draw_slat_face(
            canvas, screen, type,
            {{depth.axis - plan.high.y * depth.factor, y}, {depth.axis - plan.low.y * depth.factor, y + height}});
        heights.add(canvas, {y, y + height, slat_length(screen, slats.front())});
        if (row == view.part.first_row)
            gaps.add(canvas, {y + height, y + height + grid.row_gap * view.factor.y, grid.row_gap, Overflow::before});
    }
    canvas.line(Layer::axis, {{depth.axis, -em}, {depth.axis, top + em}});
    DimensionLine{false, -3.5 * em, -0.5 * em, view.part.scale, em}.add(canvas,
                                                                        {0, depth.axis, grid.offset, Overflow::after});
    const Font side{em, true, Align::centre, Layer::caption, true};
    canvas.text(view.board.words("INSIDE"), {-4 * em, top / 2}, side);
    canvas.text(view.board.words("OUTSIDE"), {depth.whole + 8.5 * em, top / 2}, side);
    return canvas;
}

}  // namespace

Draft draw_typical_section(const Board& board, const ElevationScales& scales) {
    const double em = board.paper.em;
    const Box& area = board.paper.area;
    const Part part = typical_bay(board, scales);
    ElevationView view(board, scales, part);
    draw_bay(view);

    const double beside = section_width(board, scales, part);
    const Point2 spare = size_of(area) - scales.size(part) - Point2{beside, view_title_height * em};
    const Point2 bay = area.low + Point2{beside, 0} + 0.5 * spare;
    const Point2 origin = bay + view.surround.before;
    Draft draft{board.words("Typical section and bay"), board.canvas(), part.scale};
    draw_view_title(draft.canvas, top_left(area), beside - em, board.words("Typical section"),
                    board.words("Square to the wall"), em);
    draw_view_title(draft.canvas, {bay.x, area.high.y}, area.high.x - bay.x, board.words("Typical bay"),
                    board.words("Where {1} starts, seen from outside", view.facade.name), em);
    draft.canvas.add(draw_section(view), {area.low.x + inside_room * em, origin.y});
    draft.canvas.add(std::move(view.canvas), origin);
    const Grid& grid = board.grid();
    draw_strip(draft.canvas, board,
               {.key_plan = Stretch{part.facade, part.window.low.x, part.window.high.x},
                .notes = {board.words("The axes are {1} apart, measured along the wall, and {2} outside its face.",
                                      board.words.millimetres(grid.pitch), board.words.millimetres(grid.offset)),
                          board.words("A whole slat stands on the level of its row."),
                          board.words("Fixings and the supporting frame are not part of this set.")}});
    return draft;
}

}  // namespace slatwright::drawing
