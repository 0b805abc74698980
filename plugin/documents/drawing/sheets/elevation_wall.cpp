#include <fmt/format.h>

#include "plugin/documents/drawing/sheets/elevation_view.hpp"
#include "plugin/documents/drawing/sheets/obstacles.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/strip.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"

namespace slatwright::drawing {
namespace {

constexpr double tolerance = 1e-6;

void draw_edges(ElevationView& view, Layer layer, Polygon polygon) {
    for (Point2& point : polygon) point = view.at(point);
    polygon.push_back(polygon.front());
    view.canvas.line(layer, polygon, grown({{}, view.size}, tolerance));
}

/// The ground, and the wall's ends from there up to the screen.
void draw_ground(ElevationView& view) {
    if (!view.shows_ground()) return;
    const double em = view.em;
    view.canvas.line(Layer::ground, {{-view.surround.row_numbers, 0}, {view.size.x + 0.6 * em, 0}});
    if (view.part.window.low.y > -tolerance) return;
    draw_edges(view, Layer::site, corners({{0, view.part.window.low.y}, {length(view.facade.path), 0}}));
}

void draw_match_lines(ElevationView& view) {
    const Box& window = view.part.window;
    const Point2 size = view.size;
    if (window.low.x > tolerance) view.canvas.line(Layer::cut, {{}, {0, size.y}});
    if (window.low.y > tolerance) view.canvas.line(Layer::cut, {{}, {size.x, 0}});
    if (window.high.x < length(view.facade.path) - tolerance) view.canvas.line(Layer::cut, {{size.x, 0}, size});
    if (window.high.y < view.facade.height - tolerance) view.canvas.line(Layer::cut, {{0, size.y}, size});
}

void draw_grid(ElevationView& view) {
    const Part& part = view.part;
    const Zoning& zoning = view.board.screen.zoning;
    const auto starts_bay = [&](int number, int last, int bay, int shift) {
        return zoning.per == Per::bay && number > 1 && number <= last && (number + shift - 1) % bay == 0;
    };
    for (int row = part.first_row; row <= part.last_row + 1; ++row) {
        const Layer layer =
            starts_bay(row, view.facade.rows, zoning.bay_rows, view.facade.row_number(0)) ? Layer::bay : Layer::grid;
        view.canvas.line(layer, {{0, view.y_of(row)}, {view.size.x, view.y_of(row)}});
    }
    for (int column = part.first_column; column <= part.last_column; ++column) {
        if (!starts_bay(column, view.facade.columns, zoning.bay_columns, view.facade.column_number(0))) continue;
        const double x = view.at(cell_of(view.facade, 1, column).low).x;
        view.canvas.line(Layer::bay, {{x, 0}, {x, view.y_of(part.last_row + 1)}});
    }
}

/// An opening or a window as far as the view shows it.
struct Hole {
    Box shown;
    std::string mark;  ///< "W3"
    Box whole;         ///< In facade coordinates.
};

std::vector<Hole> draw_holes(ElevationView& view, const std::vector<Box>& boxes, std::string_view phrase, Layer layer,
                             Colour fill) {
    std::vector<Hole> holes;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        const Box shown = common_part(view.at(boxes[i]), {{}, view.size});
        if (!has_area(grown(shown, -tolerance))) continue;
        view.canvas.fill(layer, corners(shown), fill);
        draw_edges(view, layer, corners(boxes[i]));
        holes.push_back({shown, view.board.words(phrase, i + 1), boxes[i]});
    }
    return holes;
}

/// Crosses out the cells on the wall that stay empty, unless an opening makes that plain.
void draw_empty_cells(ElevationView& view, const std::vector<Hole>& openings) {
    const Polygon wall = wall_of(view.facade);
    for (int row = view.part.first_row; row <= view.part.last_row; ++row) {
        auto slats = slats_in(view.board.screen, view.part, row);
        const auto edges = crossings(wall, centre_of(cell_of(view.facade, row, 1)).y);
        for (int column = view.part.first_column; column <= view.part.last_column; ++column) {
            if (!slats.empty() && slats.front().column == column) {
                slats = slats.subspan(1);
                continue;
            }
            const Point2 centre = centre_of(cell_of(view.facade, row, column));
            const bool on_wall = (std::ranges::upper_bound(edges, centre.x) - edges.begin()) % 2 == 1;
            const auto holds_it = [&](const Hole& hole) { return lies_in(view.at(centre), hole.shown); };
            if (!on_wall || std::ranges::any_of(openings, holds_it)) continue;
            draw_cross(view.canvas, Layer::vacant_cell, box_around(view.at(centre), {1.2 * view.em, 1.2 * view.em}));
        }
    }
}

Obstacles slats_as_obstacles(const ElevationView& view, double cap) {
    std::vector<Box> plans;
    plans.reserve(view.board.screen.types.size());
    for (const SlatType& type : view.board.screen.types) plans.push_back(bounds(turned_profile(type)));

    Obstacles obstacles({{}, view.size});
    for (int row = view.part.first_row; row <= view.part.last_row; ++row) {
        for (const Slat& slat : slats_in(view.board.screen, view.part, row)) {
            const Point2 foot = view.foot_of(slat);
            const double height = view.height_of(slat);
            const Box& plan = plans[slat.type];
            obstacles.take(
                {foot + Point2{plan.low.x * view.factor.x, 0}, foot + Point2{plan.high.x * view.factor.x, height}});
            obstacles.take(box_around(foot + Point2{0, height / 2}, cap * letter_plate_room));
        }
    }
    return obstacles;
}

/// From the ground to the lintel of an opening that has no slats below it.
void dimension_from_ground(ElevationView& view, const Hole& hole, Obstacles& obstacles) {
    if (!view.shows_ground() || hole.whole.low.y > tolerance || hole.whole.high.y > view.part.window.high.y) return;
    const double em = view.em;
    const double x = hole.shown.low.x + 2.4 * em;
    const Box room{{x - 2 * em, hole.shown.low.y + em}, {x + em, hole.shown.high.y - em}};
    if (room.high.x > hole.shown.high.x || hole.whole.low.y < view.part.window.low.y - tolerance) return;
    if (size_of(room).y < 6 * em || view.y_of(1) > hole.shown.high.y / 2 - 3 * em || !obstacles.claim(room)) return;
    DimensionLine{true, x, x - em / 2, view.part.scale, em}.add(
        view.canvas, {0, hole.shown.high.y, hole.whole.high.y - view.part.window.low.y});
}

/// Tries the hole's middle, then the gaps between the slats along its top, bottom and middle.
void label(ElevationView& view, const Hole& hole, Obstacles& obstacles) {
    const Font font{view.em};
    std::vector<Point2> places{centre_of(hole.shown)};
    for (const double y : {hole.shown.high.y - 1.5 * view.em, hole.shown.low.y + 1.5 * view.em, places[0].y}) {
        for (int step = 1; step * view.em / 4 < size_of(hole.shown).x; ++step) {
            places.push_back({hole.shown.low.x + step * view.em / 4, y});
        }
    }
    const auto with_size = fmt::format("{}  {} × {}", hole.mark, view.board.words.millimetres(size_of(hole.whole).x),
                                       view.board.words.millimetres(size_of(hole.whole).y));
    for (const std::string& text : {with_size, hole.mark}) {
        const Point2 size = view.canvas.plate_size(text, font);
        for (const Point2 place : places) {
            const Box plate = box_around(place, size);
            if (!lies_in(plate.low, hole.shown) || !lies_in(plate.high, hole.shown) || !obstacles.claim(plate))
                continue;
            Canvas mark = view.canvas.blank();
            mark.plate(text, place, font);
            view.canvas.add_marks(std::move(mark.artwork.figure));
            return;
        }
    }
    view.unmarked.emplace_back(hole.mark, hole.shown);
}

}  // namespace

ElevationView::ElevationView(const Board& from, const ElevationScales& scales, const Part& shown)
    : board(from),
      facade(from.screen.facades[shown.facade]),
      part(shown),
      surround(scales.surround(facade, shown.scale)),
      factor(scales.factor(shown.scale)),
      size(at(shown.window.high)),
      em(from.paper.em),
      canvas(from.canvas()) {}

Point2 ElevationView::at(Point2 point) const {
    return {(point.x - part.window.low.x) * factor.x, (point.y - part.window.low.y) * factor.y};
}

Point2 ElevationView::foot_of(const Slat& slat) const {
    return at(Point2{axis_of(facade, slat.column), room_of(facade, slat.row, slat.column).low.y + facade.grid.foot});
}

bool ElevationView::shows_ground() const {
    return std::abs(facade.base + part.window.low.y - ground_of(board.screen, facade)) < tolerance;
}

void draw_wall(ElevationView& view, double cap) {
    std::vector<Box> glazing;
    glazing.reserve(view.facade.windows.size());
    for (const Window& window : view.facade.windows) glazing.push_back(window.area);
    const auto windows = draw_holes(view, glazing, "W{1}", Layer::window, glass_colour);
    draw_grid(view);
    const auto openings = draw_holes(view, view.facade.openings, "OP{1}", Layer::opening, opening_colour);
    draw_empty_cells(view, openings);
    draw_edges(view, Layer::wall, wall_of(view.facade));
    draw_match_lines(view);
    draw_ground(view);
    if (windows.empty() && openings.empty()) return;
    Obstacles obstacles = slats_as_obstacles(view, cap);
    for (const Hole& hole : openings) dimension_from_ground(view, hole, obstacles);
    for (const Hole& hole : openings) label(view, hole, obstacles);
    for (const Hole& hole : windows) label(view, hole, obstacles);
}

}  // namespace slatwright::drawing
