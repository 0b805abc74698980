#include "plugin/documents/drawing/sheets/site_plan.hpp"

#include <numeric>
#include <set>

#include "plugin/documents/drawing/sheets/cuts.hpp"
#include "plugin/documents/drawing/sheets/elevation_parts.hpp"
#include "plugin/documents/drawing/sheets/obstacles.hpp"
#include "plugin/documents/drawing/sheets/segments.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/strip.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"

namespace slatwright::drawing {
namespace {

/// Around the site plan, for names, dimensions and the north arrow, in em.
constexpr double surround = 13;
/// A key plan shows this many facades before and after its own, so that its cost does not grow with the project.
constexpr std::size_t key_plan_reach = 32;

/// Some facades and their buildings, in metres or on paper.
struct Outlines {
    std::vector<Polygon> buildings;
    std::vector<std::vector<Point2>> facades;
    Box extent;
};

Outlines outlines_of(const Screen& screen, const std::vector<std::size_t>& facades,
                     std::size_t most_corners = SIZE_MAX) {
    Outlines outlines;
    std::set<std::size_t> buildings;
    std::vector<Point2> points;
    for (const std::size_t index : facades) {
        const Facade& facade = screen.facades[index];
        buildings.insert(facade.building);
        outlines.facades.push_back(flattened(facade.path, length(facade.path) / 5000));
        std::ranges::copy(outlines.facades.back(), std::back_inserter(points));
    }
    for (const std::size_t building : buildings) {
        const Path& footprint = screen.buildings[building].footprint;
        if (footprint.empty() || footprint.size() > most_corners) continue;
        outlines.buildings.push_back(enclosed(footprint, length(footprint) / 20000));
        std::ranges::copy(outlines.buildings.back(), std::back_inserter(points));
    }
    outlines.extent = bounds(points);
    return outlines;
}

std::vector<std::size_t> numbers_from(std::size_t first, std::size_t count) {
    std::vector<std::size_t> numbers(count);
    std::iota(numbers.begin(), numbers.end(), first);
    return numbers;
}

/// From a wall to the front of its slats and rails.
double front_of(const Board& board) {
    const double rail = board.screen.supports ? board.screen.supports->system.rail_depth / 2 : 0;
    return board.grid().offset + std::max(rail, -envelope_of(board.screen.types).low.y);
}

/// Puts the middle of `extent` at `centre`.
struct Projection {
    Box extent;
    Point2 centre;
    double factor = 1;

    Point2 operator()(Point2 point) const { return centre + factor * (point - centre_of(extent)); }
    std::vector<Point2> operator()(std::vector<Point2> points) const {
        for (Point2& point : points) point = (*this)(point);
        return points;
    }
};

void draw_outlines(Canvas& canvas, const Outlines& outlines, const Projection& onto, Layer facades) {
    for (const Polygon& building : outlines.buildings) canvas.outline(Layer::site, onto(building), building_colour);
    for (const auto& facade : outlines.facades) canvas.line(facades, onto(facade));
}

/// Points along a stretch, `offset` outside the wall.
std::vector<Point2> line_along(const Facade& facade, double from, double to, double offset) {
    const int steps = is_bent(facade.path) ? 96 : 1;
    std::vector<Point2> points;
    for (int step = 0; step <= steps; ++step) {
        const Station station = station_at(facade.path, from + (to - from) * step / steps);
        points.push_back(station.point + offset * station.outward());
    }
    return points;
}

/// Tries the outside of the wall before the inside, its middle before its ends, and a long label before a short one.
/// It keeps clear of `screen`, which is measured outward from the wall on paper.
bool label_facade(Canvas& canvas, const Facade& facade, const std::string& sheet, const Projection& onto,
                  Obstacles& obstacles, Interval screen, double em) {
    const auto attempt = [&](const std::string& text, const Font& font, double side, double share) {
        const Station station = station_at(facade.path, share * length(facade.path));
        const Point2 away = side * station.outward();
        const Point2 size = canvas.plate_size(text, font);
        const Point2 foot = onto(station.point);
        const double clear = (side > 0 ? screen.high : -screen.low) + 1.2 * em;
        const Point2 centre = foot + (clear + (std::abs(away.x) * size.x + std::abs(away.y) * size.y) / 2) * away;
        if (!obstacles.claim(box_around(centre, size))) return false;
        canvas.line(Layer::site, {foot, centre});
        obstacles.take_line({foot, centre});
        canvas.plate(text, centre, font);
        return true;
    };
    for (const auto& [height, suffix] : {std::pair{1.4 * em, "  ·  " + sheet}, {em, "  ·  " + sheet}, {em, ""}}) {
        const Font font{height, true};
        const std::string text = canvas.lines(facade.name, font, (suffix.empty() ? 9 : 20) * em, 1).front() + suffix;
        for (const double share : {0.5, 0.25, 0.75}) {
            if (attempt(text, font, 1, share) || attempt(text, font, -1, share)) return true;
        }
    }
    return false;
}

/// The windows and openings that a cut passes through, as bands inside the wall.
void draw_holes_in_plan(Canvas& canvas, const Facade& facade, double y, const Projection& onto, double em) {
    const auto draw = [&](const Box& hole, Layer layer, Colour colour) {
        if (y < hole.low.y || y > hole.high.y) return;
        Polygon band = line_along(facade, hole.low.x, hole.high.x, 0.15 * em / onto.factor);
        std::ranges::reverse_copy(line_along(facade, hole.low.x, hole.high.x, -0.6 * em / onto.factor),
                                  std::back_inserter(band));
        canvas.outline(layer, onto(band), colour);
    };
    for (const Window& window : facade.windows) draw(window.area, Layer::window, glass_colour);
    for (const Box& opening : facade.openings) draw(opening, Layer::opening, opening_colour);
}

/// Inside the wall: the first, the last and every tenth or fifth, as far as they have room.
void number_columns(Canvas& canvas, const Facade& facade, const Projection& onto, Obstacles& obstacles, double em) {
    const int step = facade.grid.pitch * onto.factor > 1.2 * em ? 5 : 10;
    const std::vector<Station> stations = column_stations(facade);
    for (int column = 1; column <= facade.columns; ++column) {
        if (column > 1 && column < facade.columns && column % step != 0) continue;
        const Point2 foot = onto(stations[column - 1].point);
        const Point2 inward = -1 * stations[column - 1].outward();
        const Point2 size = canvas.plate_size(two_digits(facade.column_number(column)), {em});
        const Point2 centre =
            foot + (1.2 * em + (std::abs(inward.x) * size.x + std::abs(inward.y) * size.y) / 2) * inward;
        if (!obstacles.claim(box_around(centre, size))) continue;
        canvas.line(Layer::site, {foot, foot + 1.2 * em * inward});
        canvas.text(two_digits(facade.column_number(column)), centre - Point2{0, em / 2}, {em, false, Align::centre});
    }
}

/// The slats of a facade, or the line of their axes. Returns how far they stand from the wall on paper.
double draw_screen(Canvas& canvas, const Board& board, std::size_t index, std::optional<double> cut,
                   const Projection& onto, Obstacles& obstacles) {
    const double em = board.paper.em;
    const Facade& facade = board.screen.facades[index];
    const double offset = cut ? front_of(board) : std::min(facade.grid.offset, 3 * em / onto.factor);
    const auto line = onto(line_along(facade, 0, length(facade.path), offset));
    obstacles.take_line(line);
    if (cut) {
        draw_holes_in_plan(canvas, facade, *cut - facade.base, onto, em);
        draw_cut_screen(canvas, board, index, *cut, {centre_of(onto.extent), 0, onto.factor, onto.centre});
    } else {
        canvas.line(Layer::cut, line);
    }
    return offset * onto.factor;
}

/// Where the coordinates of the setting-out table start, if that is on the plan.
void draw_origin(Canvas& canvas, Point2 origin, const Box& plan, Obstacles& obstacles, double em) {
    if (!lies_in(origin, grown(plan, em))) return;
    canvas.outline(Layer::site, circle(origin, 0.6 * em), white);
    obstacles.take(box_around(origin, {1.4 * em, 1.4 * em}));
    const Point2 size = canvas.plate_size("0, 0", {em});
    const Point2 centre = origin - 0.5 * size - Point2{1.2 * em, 1.2 * em};
    if (obstacles.claim(box_around(centre, size))) canvas.plate("0, 0", centre, {em});
}

}  // namespace

PlanScope whole_site(const Board& board) { return {numbers_from(0, board.screen.facades.size())}; }

Point2 site_plan_size(const Board& board, const PlanScope& scope, double scale) {
    const double border = 2 * surround * board.paper.em;
    return 1000 / scale * size_of(outlines_of(board.screen, scope.facades).extent) + Point2{border, border};
}

double site_plan_scale(const Board& board, const PlanScope& scope, Point2 room) {
    const double border = 2 * surround * board.paper.em;
    const Point2 size = size_of(outlines_of(board.screen, scope.facades).extent);
    const double front = scope.cut ? front_of(board) : 0;
    const auto fits = [&](double scale) {
        return fits_in(1000 / scale * size, room - Point2{border, border}) &&
               1000 / scale * front <= 4.5 * board.paper.em;
    };
    return *std::find_if(standard_scales().begin(), standard_scales().end() - 1, fits);
}

void draw_site_plan(Canvas& canvas, const Board& board, const PlanScope& scope, const Box& area, double scale,
                    const std::vector<std::string>& first_sheets) {
    const double em = board.paper.em;
    const Outlines outlines = outlines_of(board.screen, scope.facades);
    const Projection onto{outlines.extent, centre_of(area), 1000 / scale};
    const Box plan{onto(outlines.extent.low), onto(outlines.extent.high)};
    const Point2 dimensions = plan.low - (surround - 3) * Point2{em, em};
    const Point2 north = area.high - 3.5 * Point2{em, em};
    Obstacles obstacles({dimensions + 2.2 * Point2{em, em}, area.high});
    obstacles.take(box_around(north, 7 * Point2{em, em}));

    draw_outlines(canvas, outlines, onto, Layer::wall);
    for (const auto& facade : outlines.facades) obstacles.take_line(onto(facade));
    Interval screen{scope.cut ? -3.5 * em : 0, 0};
    for (const std::size_t i : scope.facades) screen.high = draw_screen(canvas, board, i, scope.cut, onto, obstacles);
    if (!scope.cut) draw_origin(canvas, onto(Point2{}), plan, obstacles, em);
    bool all_named = true;
    for (const std::size_t i : scope.facades) {
        all_named &= label_facade(canvas, board.screen.facades[i], first_sheets[i], onto, obstacles, screen, em);
        if (scope.cut) number_columns(canvas, board.screen.facades[i], onto, obstacles, em);
    }
    if (!all_named) {
        canvas.text(board.words("Not all names fit: see the key plans."), area.low + Point2{0, 0.4 * em},
                    {.height = em, .layer = Layer::caption});
    }
    const Point2 size = size_of(outlines.extent);
    DimensionLine{false, dimensions.y, dimensions.y + 2 * em, scale, em}.add(canvas, {plan.low.x, plan.high.x, size.x});
    DimensionLine{true, dimensions.x, dimensions.x + 2 * em, scale, em}.add(canvas, {plan.low.y, plan.high.y, size.y});
    draw_north_arrow(canvas, north, board.screen.site.north, em);
}

void draw_key_plan(Canvas& canvas, const Board& board, const Box& area, const Stretch& stretch) {
    const double em = board.paper.em;
    const std::span<const Facade> facades = board.screen.facades;
    const std::size_t first = stretch.facade - std::min(stretch.facade, key_plan_reach);
    const std::size_t count = std::min(facades.size() - first, 2 * key_plan_reach + 1);
    const Outlines outlines = outlines_of(board.screen, numbers_from(first, count), 8 * key_plan_reach);

    const Box room = grown({area.low, area.high - Point2{7 * em, 0}}, -2.5 * em);
    const Point2 size = size_of(outlines.extent) + Point2{1e-9, 1e-9};
    const Projection onto{outlines.extent, centre_of(room),
                          std::min(size_of(room).x / size.x, size_of(room).y / size.y)};
    draw_outlines(canvas, outlines, onto, Layer::site);
    const Facade& facade = facades[stretch.facade];
    canvas.line(Layer::highlight, onto(line_along(facade, stretch.from, stretch.to, 0)));
    const Station middle = station_at(facade.path, (stretch.from + stretch.to) / 2);
    canvas.fill(Layer::highlight,
                arrow_head(onto(middle.point) + 0.6 * em * middle.outward(), -1 * middle.outward(), 1.5 * em),
                pen_of(Layer::highlight).colour);
    draw_north_arrow(canvas, area.high - 3.5 * Point2{em, em}, board.screen.site.north, em);
}

}  // namespace slatwright::drawing
