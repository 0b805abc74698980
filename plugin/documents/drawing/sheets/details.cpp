#include <cmath>

#include "geometry/supports/section.hpp"
#include "plugin/documents/drawing/outer_edge.hpp"
#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/strip.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"
#include "plugin/documents/drawing/sheets/table.hpp"
#include "slatwright/base.hpp"
#include "slatwright/drawings.hpp"

namespace slatwright::drawing {
namespace {

constexpr std::size_t types_a_sheet = 3;

/// The measures that the panels of all types share, on paper, with the slat's axis at the origin.
struct Panel {
    double scale = 1;
    double metre = 0;
    double em = 0;
    double reach = 0;
    double wall = 0;  ///< Nearer than to scale where the offset would dwarf the profile.
    double half_width = 0;
};

Panel panel_at(const Board& board, double scale) {
    Panel panel{scale, 1000 / scale, board.paper.em};
    for (const SlatType& type : board.screen.types) {
        panel.reach = std::max(panel.reach, radius_of(type.profile) * panel.metre);
    }
    panel.wall = std::min(board.grid().offset * panel.metre, 5 * panel.reach);
    panel.half_width = std::max(panel.reach + 9.5 * panel.em, 20 * panel.em);
    return panel;
}

/// The arc from the wall's direction to the profile's, on the outer side of the axis.
void draw_angle(Canvas& canvas, const Panel& panel, const SlatType& type) {
    const double angle = std::remainder(type.angle, 360);
    if (std::abs(angle) < 0.005) return;
    const double em = panel.em;
    const double start = angle > 0 ? 180 : 0;
    const double radius = radius_of(type.profile) * panel.metre + em;
    std::vector<Point2> arc;
    for (int step = 0; step <= 24; ++step) arc.push_back(radius * direction(start + angle * step / 24));
    canvas.line(Layer::axis, {{}, (radius + 0.6 * em) * direction(start + angle)});
    if (radians(std::abs(angle)) * radius > 2 * em) {
        const Point2 onward = direction(start + angle + std::copysign(90, angle));
        canvas.fill(Layer::dimension, arrow_head(arc.back(), onward, 0.8 * em), ink_colour);
    }
    canvas.line(Layer::dimension, std::move(arc));
    // Beside the arc near its start, where the line along the profile does not pass; under that line if it does.
    const Point2 beside =
        (radius + 0.9 * em) * direction(start + std::copysign(std::min(std::abs(angle) / 2, 30.0), angle));
    const double y = std::abs(angle) < 20 ? -(radius + em) * std::sin(radians(std::abs(angle))) : beside.y;
    canvas.text(angle_text(canvas.words(), type), {beside.x, y - 1.5 * em},
                {em, true, angle > 0 ? Align::right : Align::left, Layer::dimension});
}

/// Returns the y below it.
double draw_mounted(Canvas& canvas, const Board& board, const Panel& panel, const SlatType& type) {
    const double em = panel.em;
    const double half = panel.half_width;
    const double offset = board.grid().offset;
    const Box plan = bounds(turned_profile(type));
    const Box shown{panel.metre * plan.low, panel.metre * plan.high};
    draw_hatching(canvas, {{-half, panel.wall}, {half, panel.wall + 2 * em}}, 1.5 * em);
    canvas.line(Layer::wall, {{-half, panel.wall}, {half, panel.wall}});
    canvas.text(board.words("WALL"), {0, panel.wall + 2.7 * em}, {em, true, Align::centre, Layer::caption});
    draw_profile(canvas, type, {}, {panel.metre, panel.metre});
    const double arm = panel.reach + 1.6 * em;
    canvas.line(Layer::axis, {{-arm, 0}, {arm, 0}});
    canvas.line(Layer::axis, {{0, -arm}, {0, panel.wall}});
    canvas.outline(Layer::dimension, circle({}, 0.3 * em), white);
    draw_angle(canvas, panel, type);

    // The depths stand on the side away from the angle.
    const double side = std::remainder(type.angle, 360) < 0 ? -1 : 1;
    const double edge = side > 0 ? shown.high.x : shown.low.x;
    const DimensionLine depths{true, side * (panel.reach + 3.8 * em), edge + side * em / 2, panel.scale, em};
    depths.add(canvas, {shown.low.y, shown.high.y, size_of(plan).y, Overflow::before});
    depths.add(canvas, {shown.high.y, panel.wall, offset - plan.high.y, Overflow::leave_out,
                        board.words("{1} clear", the_length)});
    // A text stands left of its line, so on the left side it lies between the two lines.
    const double beyond = panel.reach + (side > 0 ? 4.6 : 5.8) * em;
    const DimensionLine to_axis{true, side * (beyond + 2 * em), side * beyond, panel.scale, em};
    to_axis.add(canvas, {0, panel.wall, offset, Overflow::before, board.words("{1} offset", the_length)});

    const double y = -panel.reach - 6 * em;
    const DimensionLine across{false, y, -panel.reach - 3.5 * em, panel.scale, em};
    across.add(canvas,
               {shown.low.x, shown.high.x, width(type), Overflow::after, board.words("{1} face-on", the_length)});
    canvas.fill(Layer::text, arrow_head({0, y - 1.5 * em}, {0, 1}, 1.4 * em), ink_colour);
    canvas.text(board.words("OUTSIDE"), {0, y - 5 * em}, {1.3 * em, true, Align::centre});
    canvas.text(board.words("left"), {-half, y - 5 * em}, {em, false, Align::left, Layer::caption});
    canvas.text(board.words("right"), {half, y - 5 * em}, {em, false, Align::right, Layer::caption});
    return y - 6.5 * em;
}

/// The profile before it is turned, hanging from `y`. Returns the y below it.
double draw_as_made(Canvas& canvas, const Board& board, const Panel& panel, const SlatType& type, double y) {
    const double em = panel.em;
    canvas.line(Layer::rule, {{-panel.half_width, y}, {panel.half_width, y}});
    y = canvas.paragraph(board.words("Profile before it is turned"), {-panel.half_width, y - 0.5 * em}, {em, true},
                         2 * panel.half_width);
    double deepest = 0;
    for (const SlatType& other : board.screen.types) deepest = std::max(deepest, size_of(bounds(other.profile)).y);
    const Box plan = bounds(type.profile);
    const Box shown = box_around({0, y - 1.5 * em - deepest * panel.metre / 2}, panel.metre * size_of(plan));
    const Point2 axis = shown.low - panel.metre * plan.low;
    SlatType unturned = type;
    unturned.angle = 0;
    draw_profile(canvas, unturned, axis, {panel.metre, panel.metre});
    if (lies_in(axis, shown)) canvas.outline(Layer::dimension, circle(axis, 0.3 * em), white);
    y -= deepest * panel.metre + 5 * em;
    DimensionLine{false, y, shown.low.y - em / 2, panel.scale, em}.add(
        canvas, {shown.low.x, shown.high.x, size_of(plan).x, Overflow::before});
    DimensionLine{true, shown.high.x + 3 * em, shown.high.x + em / 2, panel.scale, em}.add(
        canvas, {shown.low.y, shown.high.y, size_of(plan).y, Overflow::before});
    return y - 2 * em;
}

/// The shortest and the longest slat of a type.
Interval lengths_of_type(const Board& board, const SlatType& type) {
    std::vector<double> lengths;
    for (const supports::OrderPart& part : board.order.parts) {
        if (part.kind == supports::PartKind::slat && part.symbols.find(type.symbol) != std::string::npos)
            lengths.push_back(part.length);
    }
    if (lengths.empty()) lengths.push_back(board.grid().slat_height);
    return {std::ranges::min(lengths), std::ranges::max(lengths)};
}

Table facts_about(const Board& board, std::size_t index) {
    const Words& words = board.words;
    const SlatType& type = board.screen.types[index];
    const auto [shortest, longest] = lengths_of_type(board, type);
    const auto mass = [&](double length) { return words.number(*quantity_of(type, length, 1).mass, 2); };
    Table table{.alignment = "lr",
                .rows = {{words("Slats to order"), words.count(board.coverage.counts[index])},
                         {words("Cut length"),
                          range_of(words, words.millimetres(shortest), words.millimetres(longest)) + " mm"},
                         {words("Angle, anticlockwise from above"), angle_text(words, type)},
                         {words("Outer edge, seen from outside"), words(name_of(outer_edge(type)))},
                         {words("Section area"), words.number(1e6 * section_area(type), 0) + " mm²"},
                         {words("Material"), name_of_material(words, type.material)},
                         {words("Colour"), hex(type.colour)}}};
    if (const auto wall = supports::wall_of(type))
        table.rows.push_back({words("Thinnest wall"), words.millimetres(*wall) + " mm"});
    if (!type.finish.empty()) table.rows.push_back({words("Finish"), type.finish});
    if (quantity_of(type, longest, 1).mass)
        table.rows.push_back({words("Mass of one slat"), range_of(words, mass(shortest), mass(longest)) + " kg"});
    return table;
}

Canvas draw_panel(const Board& board, const Panel& panel, std::size_t index) {
    const double em = panel.em;
    const double half = panel.half_width;
    const SlatType& type = board.screen.types[index];
    Canvas canvas = board.canvas();
    const double top = panel.wall + 6.5 * em;
    draw_letter_plate(canvas, type, {-half + 2.4 * em, top}, 2 * em);
    canvas.text(name_of(board.words, type), {-half + 6 * em, top - 0.9 * em}, {1.8 * em, true}, 2 * half - 6 * em);
    const double y = draw_as_made(canvas, board, panel, type, draw_mounted(canvas, board, panel, type));
    TableFlow facts(board, {{{-half, -HUGE_VAL}, {half, y}}}, {});
    facts.add(facts_about(board, index));
    canvas.add(std::move(facts).pages().front());
    return canvas;
}

/// The panels in even rows and columns, on as many sheets as they need; none if one panel is too large for a sheet.
std::vector<Draft> draw_at(const Board& board, double scale) {
    const double em = board.paper.em;
    const Box area{board.paper.area.low, board.paper.area.high - Point2{0, view_title_height * em}};
    const Panel panel = panel_at(board, scale);
    if (!fits_in({2 * panel.half_width, panel.wall + panel.reach}, size_of(area))) return {};
    std::vector<Canvas> panels;
    Box extent;
    for (std::size_t type = 0; type < board.screen.types.size(); ++type) {
        const Box own = panels.emplace_back(draw_panel(board, panel, type)).extent();
        extent = bounds({extent.low, extent.high, own.low, own.high});
    }
    const Point2 size = size_of(extent) + Point2{2 * em, 2 * em};
    const auto columns = std::min(panels.size(), static_cast<std::size_t>(size_of(area).x / size.x));
    if (columns == 0 || size.y > size_of(area).y) return {};
    const auto rows =
        std::min((panels.size() + columns - 1) / columns, static_cast<std::size_t>(size_of(area).y / size.y));
    const Point2 cell{size_of(area).x / static_cast<double>(columns), size_of(area).y / static_cast<double>(rows)};

    std::vector<Draft> drafts;
    for (std::size_t i = 0; i < panels.size(); ++i) {
        if (i % (columns * rows) == 0) drafts.push_back({board.words("Slat types"), board.canvas(), scale});
        const std::size_t row = i / columns % rows;
        const Point2 centre{(static_cast<double>(i % columns) + 0.5) * cell.x,
                            -(static_cast<double>(row) + 0.5) * cell.y};
        drafts.back().canvas.add(std::move(panels[i]), top_left(area) + centre - centre_of(extent));
    }
    return drafts;
}

}  // namespace

Series draw_details(const Board& board) {
    Series series{'D'};
    const std::size_t most_sheets = (board.screen.types.size() + types_a_sheet - 1) / types_a_sheet;
    for (const double scale : standard_scales()) {
        series.drafts = draw_at(board, scale);
        if (!series.drafts.empty() && series.drafts.size() <= most_sheets) break;
    }
    const Box& area = board.paper.area;
    for (Draft& draft : series.drafts) {
        draw_view_title(draft.canvas, top_left(area), size_of(area).x, draft.title,
                        board.words("In plan, seen from above, as they are mounted"), board.paper.em);
        draw_strip(draft.canvas, board,
                   {.counts = board.coverage.counts,
                    .notes = board.words.each(
                        {"Dimensions are in millimetres. The small circle is the slat's axis.",
                         "Left and right are as seen from outside, facing the wall. The outer edge is the one "
                         "furthest from the wall.",
                         "Angles are measured from the wall; + is anticlockwise seen from above.",
                         "Turning a slat upside down mirrors its profile."})});
    }
    return series;
}

}  // namespace slatwright::drawing
