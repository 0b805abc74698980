#include "plugin/documents/drawing/sheets/cuts.hpp"

#include "geometry/layout/cells.hpp"
#include "geometry/shapes/region.hpp"
#include "geometry/supports/pieces.hpp"
#include "plugin/documents/drawing/sheets/elevation_parts.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/strip.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"

namespace slatwright::drawing {
namespace {

constexpr Colour bracket_colour{200, 204, 209};

void draw_rail_in_plan(Canvas& canvas, const Screen& screen, const Rail& rail, const PlanFrame& frame) {
    for (const Bracket& bracket : brackets_of(screen, rail)) {
        const auto in_place = [&](const Polygon& plan) {
            return placed(plan, bracket.rotation, in_plan(bracket.position));
        };
        if (frame.clip) {
            frame.draw(canvas, Layer::bracket, in_place(supports::plan_of(bracket)), steel_colour);
        } else {
            canvas.line(Layer::bracket, frame(in_place({{}, {0, -bracket.reach}})));
        }
    }
    frame.draw(canvas, Layer::rail, placed(supports::plan_of(rail.ribs), rail.rotation, in_plan(rail.position)),
               bracket_colour);
}

void draw_hollows(Canvas& canvas, const Screen& screen, const Slat& slat, const PlanFrame& frame) {
    const SlatType& type = screen.types[slat.type];
    const auto in_place = [&](const Polygon& polygon) {
        return placed(polygon, type.angle + slat.rotation, in_plan(slat.position));
    };
    for (const Polygon& hole : type.holes) frame.draw(canvas, Layer::profile, in_place(hole), white);
    for (const Point2 bolt : supports::plate_holes(type, screen.supports->system)) {
        frame.draw(canvas, Layer::fixing, in_place(circle(bolt, supports::hole_diameter / 2, 12)), ink_colour);
    }
}

}  // namespace

Polygon PlanFrame::operator()(Polygon polygon) const {
    const Point2 turn = metre * direction(-rotation);
    for (Point2& point : polygon) point = to + turned(point - origin, turn);
    return polygon;
}

void PlanFrame::draw(Canvas& canvas, Layer layer, const Polygon& polygon, Colour fill) const {
    Polygon shown = (*this)(polygon);
    const Box extent = bounds(shown);
    if (!clip || (lies_in(extent.low, *clip) && lies_in(extent.high, *clip))) {
        canvas.outline(layer, std::move(shown), fill);
    } else if (has_area(common_part(extent, *clip))) {
        for (Polygon& piece : shapes::common({shapes::anticlockwise(shown)}, {corners(*clip)}))
            canvas.fill(layer, std::move(piece), fill);
        shown.push_back(shown.front());
        canvas.line(layer, shown, *clip);
    }
}

std::vector<const Slat*> slats_at(const Screen& screen, std::size_t facade, double z) {
    const Facade& wall = screen.facades[facade];
    const double y = z - wall.base;
    std::vector<const Slat*> slats;
    for (const Slat& slat : slats_in(screen, facade, row_at(wall, y))) {
        const Box room = room_of(wall, slat.row, slat.column);
        if (y >= room.low.y && y < room.high.y) slats.push_back(&slat);
    }
    return slats;
}

void draw_cut_screen(Canvas& canvas, const Board& board, std::size_t facade, double z, const PlanFrame& frame) {
    const Screen& screen = board.screen;
    const auto slats = slats_at(screen, facade, z);
    if (slats.empty()) return;
    const Facade& wall = screen.facades[facade];
    for (const Rail& rail : rails_of(screen, facade, {top_of_row(wall, slats.front()->row - 1), z - wall.base})) {
        draw_rail_in_plan(canvas, screen, rail, frame);
    }
    std::vector<Polygon> profiles;
    profiles.reserve(screen.types.size());
    for (const SlatType& type : screen.types) {
        // Finer than this, on paper, no printer shows.
        Polygon plain = shapes::simplified(turned_profile(type), 0.03 / frame.metre);
        profiles.push_back(frame.clip || plain.size() < 3 ? turned_profile(type) : std::move(plain));
    }
    for (const Slat* slat : slats) {
        frame.draw(canvas, Layer::profile, placed(profiles[slat->type], slat->rotation, in_plan(slat->position)),
                   shade_of(screen.types[slat->type]));
        if (frame.clip) draw_hollows(canvas, screen, *slat, frame);
    }
}

std::vector<CutHole> holes_at(const Facade& facade, double x) {
    std::vector<CutHole> holes;
    const auto add = [&](const Box& box, std::size_t index, bool is_window) {
        if (x > box.low.x && x < box.high.x) holes.push_back({{box.low.y, box.high.y}, index + 1, is_window});
    };
    for (std::size_t i = 0; i < facade.windows.size(); ++i) add(facade.windows[i].area, i, true);
    for (std::size_t i = 0; i < facade.openings.size(); ++i) add(facade.openings[i], i, false);
    std::ranges::stable_sort(holes, {}, [](const CutHole& hole) { return hole.heights.low; });
    return holes;
}

double wall_top_at(const Facade& facade, double x) {
    Polygon on_its_side = wall_of(facade);
    for (Point2& point : on_its_side) std::swap(point.x, point.y);
    const auto heights = crossings(on_its_side, x);
    return heights.empty() ? facade.height : heights.back();
}

void draw_cut_wall(Canvas& canvas, const Facade& facade, double x, Interval heights, double metre, double thickness,
                   double em) {
    heights.high = std::min(heights.high, wall_top_at(facade, x));
    const auto box_of = [&](Interval part, double from, double to) {
        return Box{{-from * thickness, metre * std::max(part.low, heights.low)},
                   {-to * thickness, metre * std::min(part.high, heights.high)}};
    };
    std::vector<Interval> gaps;
    for (const CutHole& hole : holes_at(facade, x)) {
        gaps.push_back(hole.heights);
        if (!has_area(box_of(hole.heights, 1, 0))) continue;
        canvas.outline(Layer::grid, corners(box_of(hole.heights, 1, 0)));
        if (hole.is_window) canvas.outline(Layer::window, corners(box_of(hole.heights, 0.55, 0.35)), glass_colour);
    }
    for (const Interval solid : layout::free_in(heights, gaps)) {
        if (!has_area(box_of(solid, 1, 0))) continue;
        draw_hatching(canvas, box_of(solid, 1, 0), 1.5 * em);
        canvas.outline(Layer::wall, corners(box_of(solid, 1, 0)));
    }
}

void draw_cut_rail(Canvas& canvas, const SupportSystem& system, Point2 foot, double metre) {
    const Point2 size = metre * Point2{system.rail_depth, system.rail_height};
    const Box box = box_around(foot + Point2{0, size.y / 2}, size);
    canvas.outline(Layer::rail, corners(box), supports::support_colour);
    const Box hollow = grown(box, -system.rail_wall * metre);
    if (has_area(hollow)) canvas.outline(Layer::rail, corners(hollow), white);
}

void draw_bracket_side(Canvas& canvas, const Bracket& bracket, double y, double metre) {
    for (const double reach : {bracket.reach, Bracket::plate}) {
        canvas.outline(Layer::bracket, corners({{0, y}, {reach * metre, y + size_of(bracket.face).y * metre}}),
                       bracket_colour);
    }
}

}  // namespace slatwright::drawing
