#include <fmt/format.h>

#include <cmath>

#include "plugin/documents/drawing/sheets/elevation_view.hpp"
#include "plugin/documents/drawing/sheets/segments.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"

namespace slatwright::drawing {
namespace {

/// From one line of dimensions to the next, in em.
constexpr double chain_spacing = 2.6;

double middle_of_row(const ElevationView& view, int row) {
    const Grid& grid = view.facade.grid;
    return (view.y_of(row) + view.y_of(row + 1)) / 2 + (grid.foot - grid.row_gap / 2) * view.factor.y;
}

void draw_numbers(ElevationView& view) {
    const double em = view.em;
    for (int row = view.part.first_row; row <= view.part.last_row; ++row) {
        view.canvas.text(two_digits(view.facade.row_number(row)), {-0.8 * em, middle_of_row(view, row) - em / 2},
                         {em, true, Align::right});
    }
    const bool upward = view.surround.upward_numbers;
    const Font font{em, true, Align::centre, Layer::text, upward};
    const double away = view.surround.column_numbers / 2;
    for (int column = view.part.first_column; column <= view.part.last_column; ++column) {
        for (const double y : {-away, view.size.y + away}) {
            const Point2 to_baseline = upward ? Point2{em / 2, 0} : Point2{0, -em / 2};
            view.canvas.text(two_digits(view.facade.column_number(column)), Point2{view.x_of(column), y} + to_baseline,
                             font);
        }
    }
}

void draw_levels(ElevationView& view) {
    const auto mark = [&](double height) {
        const Point2 at{view.size.x + 0.6 * view.em, view.at(Point2{0, height}).y};
        draw_level_mark(view.canvas, at, view.board.words.level(view.facade.base + height), view.em);
    };
    for (int row = view.part.first_row - 1; row <= view.part.last_row; ++row) mark(top_of_row(view.facade, row));
    const double above = (view.facade.height - top_of_row(view.facade, view.part.last_row)) * view.factor.y;
    if (view.part.window.high.y >= view.facade.height && above > 2 * view.em) mark(view.facade.height);
    if (view.y_of(view.part.first_row) > 2 * view.em) mark(view.part.window.low.y);
}

/// One step and then all the others, or all of them at once where one is too short for its text.
void add_steps(ElevationView& view, const DimensionLine& line, double from, int count, double metres) {
    const double step = metres * (line.vertical ? view.factor.y : view.factor.x);
    const auto add = [&](int first, int steps) {
        const std::string wording =
            steps > 1 ? fmt::format("{} × {} = {}", steps, view.board.words.millimetres(metres), the_length) : "";
        line.add(view.canvas,
                 {from + first * step, from + (first + steps) * step, steps * metres, Overflow::leave_out, wording});
    };
    const int single =
        count > 1 && view.canvas.width(view.board.words.millimetres(metres), {view.em}) + view.em / 2 <= step ? 1 : 0;
    add(0, single);
    add(single, count - single);
}

void draw_heights(ElevationView& view) {
    const Part& part = view.part;
    const double x = -view.surround.row_numbers - 1.2 * view.em;
    const DimensionLine rows{true, x, x + view.em, part.scale, view.em};
    rows.add(view.canvas, {0, view.y_of(part.first_row), part.first_row == 1 ? -part.window.low.y : 0});
    for (const auto& [first, count, height] : runs_of_rows(view.facade, part.first_row, part.last_row)) {
        add_steps(view, rows, view.y_of(first), count, height);
    }
    if (part.window.high.y < view.facade.height - 1e-6) return;
    const double top = view.at(Point2{0, view.facade.height}).y;
    rows.add(view.canvas,
             {view.y_of(part.last_row + 1), top, view.facade.height - top_of_row(view.facade, part.last_row)});
    const DimensionLine overall{true, x - chain_spacing * view.em, x, part.scale, view.em};
    if (part.first_row == 1) overall.add(view.canvas, {view.y_of(1), top, view.facade.height});
}

/// The lowest of the rows with the most slats.
int row_for_plan(const ElevationView& view) {
    const auto count = [&](int row) { return slats_in(view.board.screen, view.part, row).size(); };
    int best = view.part.first_row;
    for (int row = best; row <= view.part.last_row; ++row) {
        if (count(row) > count(best)) best = row;
    }
    return best;
}

/// Returns the y of the front of the deepest slat.
double draw_plan(ElevationView& view, int row) {
    const double em = view.em;
    const Depth& depth = view.surround.depth;
    const double wall = -view.surround.column_numbers - em;
    const double axes = wall - depth.axis;
    draw_hatching(view.canvas, {{0, wall}, {view.size.x, wall + 0.8 * em}}, em);
    view.canvas.line(Layer::wall, {{0, wall}, {view.size.x, wall}});
    view.canvas.line(Layer::axis, {{-view.surround.row_numbers, axes}, {view.size.x, axes}});
    for (const Slat& slat : slats_in(view.board.screen, view.part, row)) {
        draw_profile(view.canvas, view.board.screen.types[slat.type], {view.x_of(slat.column), axes},
                     {view.factor.x, depth.factor});
    }
    const double x = -view.surround.row_numbers - (1.2 + chain_spacing) * em;
    const DimensionLine offset{true, x, -view.surround.row_numbers, view.part.scale, em};
    offset.add(view.canvas, {axes, wall, view.facade.grid.offset, Overflow::before});
    return wall - depth.whole;
}

void draw_setting_out(ElevationView& view, const DimensionLine& line) {
    const Part& part = view.part;
    if (part.last_column < part.first_column) return;
    const double first = view.x_of(part.first_column);
    if (part.first_column == 1) line.add(view.canvas, {0, first, axis_of(view.facade, 1), Overflow::before});
    add_steps(view, line, first, part.last_column - part.first_column, view.facade.grid.pitch);
    if (part.last_column == view.facade.columns) {
        const double to_end = part.window.high.x - axis_of(view.facade, part.last_column);
        line.add(view.canvas, {view.x_of(part.last_column), view.size.x, to_end, Overflow::after});
    }
}

/// The lines and arcs of the wall, with a chain line through the plan where they meet.
void draw_segments(ElevationView& view, const DimensionLine& line, double plan_bottom) {
    const Box& window = view.part.window;
    double start = 0;
    for (std::size_t vertex = 0; vertex + 1 < view.facade.path.size(); ++vertex) {
        const Path segment = segment_of(view.facade.path, vertex);
        const double from = std::max(start, window.low.x);
        const double to = std::min(start += length(segment), window.high.x);
        if (to - from < 1e-6) continue;
        const std::string curve = curve_of(view.board.words, segment);
        const Box shown = view.at(Box{{from, 0}, {to, 0}});
        line.add(view.canvas, {shown.low.x, shown.high.x, to - from, Overflow::leave_out,
                               view.board.words(curve.empty() ? "{1} straight" : "{1} on {2}", the_length, curve)});
        if (to > window.high.x - 1e-6) continue;
        view.canvas.line(Layer::axis, {{shown.high.x, plan_bottom}, {shown.high.x, -view.surround.column_numbers}});
        view.canvas.line(Layer::axis, {{shown.high.x, 0}, {shown.high.x, view.size.y}});
    }
}

/// Returns the room that they took.
double draw_storeys(ElevationView& view, double x, double room) {
    const double em = view.em;
    const Font font{.height = em, .layer = Layer::level};
    double taken = 0;
    double free_from = -1e-6;
    const Building& building = view.board.screen.buildings[view.facade.building];
    for (const Level& level : building.levels) {
        const double y = view.at(Point2{0, level.elevation - view.facade.base}).y;
        if (y < free_from || y > view.size.y + 1e-6) continue;
        const std::string name = name_of(view.board.words, building, level);
        const std::string height = view.board.words.level(level.elevation);
        const double for_text = std::min(room, 26 * em) - 3.5 * em;
        if (for_text < std::max(8 * em, view.canvas.width(height, font))) break;
        // Where one line is too short, the name stands above the mark's line and the height below it.
        std::vector<std::string> lines{name + " " + height};
        if (view.canvas.width(lines[0], font) > for_text) {
            if (y < free_from + 2 * em && taken > 0) continue;
            lines = view.canvas.lines(name, font, for_text, 2);
            view.canvas.text(height, {x + 3 * em, y - 1.5 * em}, font);
            if (lines.size() > 1) view.canvas.text(lines[0], {x + 3 * em, y + 2.1 * em}, font);
        }
        draw_level_mark(view.canvas, {x + em, y}, lines.back(), em, true);
        free_from = y + (lines.size() > 1 ? 3.8 : 2.2) * em;
        lines.push_back(height);
        for (const std::string& line : lines) taken = std::max(taken, view.canvas.width(line, font) + 3.4 * em);
    }
    return taken;
}

void draw_row_counts(ElevationView& view, double x, double room) {
    const double em = view.em;
    const auto& types = view.board.screen.types;
    const double step = 3.4 * em;
    const double width = step * static_cast<double>(types.size());
    if (width + 2 * em > room) return;
    x += 2 * em;
    const auto centre = [&](std::size_t type) { return x + (static_cast<double>(type) + 0.5) * step; };
    const double top = view.y_of(view.part.last_row + 1);
    view.canvas.line(Layer::text, {{x, top}, {x + width, top}});
    for (std::size_t type = 0; type < types.size(); ++type) {
        draw_letter_plate(view.canvas, types[type], {centre(type), top + 1.3 * em}, em);
    }
    for (int row = view.part.first_row; row <= view.part.last_row; ++row) {
        const auto slats = slats_in(view.board.screen, view.part, row);
        for (std::size_t type = 0; type < types.size(); ++type) {
            const Point2 at{centre(type), (view.y_of(row) + view.y_of(row + 1) - em) / 2};
            view.canvas.text(std::to_string(std::ranges::count(slats, type, &Slat::type)), at,
                             {em, false, Align::centre});
        }
        view.canvas.line(Layer::rule, {{x, view.y_of(row)}, {x + width, view.y_of(row)}});
    }
    view.canvas.text(view.board.words("Slats a row"), {x + width / 2, view.y_of(view.part.first_row) - 1.8 * em},
                     {em, false, Align::centre, Layer::caption});
}

}  // namespace

void draw_surround(ElevationView& view) {
    const double em = view.em;
    const Part& part = view.part;
    draw_numbers(view);
    draw_levels(view);
    draw_heights(view);
    const int row = row_for_plan(view);
    const double plan_bottom = draw_plan(view, row);

    double y = plan_bottom - 0.2 * em;
    const auto next_line = [&] {
        y -= chain_spacing * em;
        return DimensionLine{false, y, y + 2 * em, part.scale, em};
    };
    draw_setting_out(view, next_line());
    if (is_bent(view.facade.path)) draw_segments(view, next_line(), plan_bottom);
    if (part.first_column == 1 && part.last_column == view.facade.columns) {
        next_line().add(view.canvas, {0, view.size.x, part.window.high.x, Overflow::after});
    }
    const double room = view.size.x + view.surround.after.x;
    const Font font{.height = em, .layer = Layer::caption};
    std::string caption = view.board.words("Plan of row {1}, seen from above: outside is at the bottom",
                                           two_digits(view.facade.row_number(row)));
    if (view.canvas.width(caption, font) > room)
        caption = view.board.words("Row {1}", two_digits(view.facade.row_number(row)));
    view.canvas.text(caption, {0, y - 2.2 * em}, font, room);
}

void draw_side_notes(ElevationView& view, double room) {
    const double x = view.size.x + view.surround.after.x;
    const double taken = draw_storeys(view, x, room);
    draw_row_counts(view, x + taken, room - taken);
}

}  // namespace slatwright::drawing
