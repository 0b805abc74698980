#include <array>

#include "geometry/supports/pieces.hpp"
#include "geometry/supports/section.hpp"
#include "plugin/documents/drawing/sheets/cuts.hpp"
#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"
#include "plugin/documents/drawing/sheets/views.hpp"

namespace slatwright::drawing {
namespace {

using supports::OrderPart;
using supports::PartKind;

constexpr Colour plate_colour{226, 228, 231};
constexpr double anchor_hole = 0.013;  ///< For M12.

/// Draws shapes that are given in metres.
struct Sketch {
    const Board& board;
    double scale = 1;
    double metre = 1000 / scale;
    double em = board.paper.em;
    Canvas canvas = board.canvas();

    void shape(Layer layer, Polygon polygon, Colour fill) {
        for (Point2& point : polygon) point = metre * point;
        canvas.outline(layer, std::move(polygon), fill);
    }

    void hole(Point2 centre, double diameter) {
        shape(Layer::fixing, circle(centre, diameter / 2), white);
        const double arm = diameter / 2 * metre + em / 2;
        for (const Point2 way : {Point2{arm, 0}, Point2{0, arm}})
            canvas.line(Layer::rule, {metre * centre - way, metre * centre + way});
    }

    /// On the `line`th line below `box`, or left of it.
    void measure(const Box& box, bool vertical, int line, double from, double to) {
        const double edge = metre * (vertical ? box.low.x : box.low.y);
        const double at = edge - ((vertical ? 2 : 3) + 2.8 * line) * em;
        DimensionLine{vertical, at, line == 0 ? edge - em / 2 : at + em, scale, em}.add(
            canvas, {metre * std::min(from, to), metre * std::max(from, to), std::abs(to - from), Overflow::after});
    }

    /// The spacing of two holes, if there are any, where they lie unless that is the middle, and then the whole.
    void measure(const Box& box, std::span<const Point2> holes = {}) {
        for (const auto axis : {&Point2::x, &Point2::y}) {
            const bool vertical = axis == &Point2::y;
            int line = 0;
            if (!holes.empty() && std::abs(holes[0].*axis - holes[1].*axis) > 1e-4)
                measure(box, vertical, line++, holes[0].*axis, holes[1].*axis);
            if (!holes.empty() && std::abs((holes[0] + holes[1] - box.low - box.high).*axis) > 1e-4)
                measure(box, vertical, line++, box.low.*axis, holes[0].*axis);
            measure(box, vertical, line, box.low.*axis, box.high.*axis);
        }
    }

    [[nodiscard]] View titled(std::string title, std::vector<std::string> remarks) && {
        std::erase(remarks, "");
        return {std::move(title), as_list(remarks), std::move(canvas)};
    }
};

/// "S1", "S1, S2" or "S1 to S4".
std::string marks_of(const Words& words, std::span<const OrderPart> parts) {
    return parts.size() == 2 ? parts[0].mark + ", " + parts[1].mark
                             : range_of(words, parts.front().mark, parts.back().mark);
}

View section_view(Sketch sketch, SlatType section, std::span<const OrderPart> parts) {
    const Words& words = sketch.board.words;
    const OrderPart& part = parts.front();
    const bool is_rail = part.kind == PartKind::rail;
    section.angle = 0;
    section.colour = supports::support_colour;
    draw_profile(sketch.canvas, section, {}, {sketch.metre, sketch.metre});
    sketch.measure(bounds(section.profile));
    const std::string name = described(words, (is_rail ? "Rail " : "Slat ") + supports::name_of_section(section));
    return std::move(sketch).titled(words(is_rail ? "Rail section {1}" : "Slat section {1}", marks_of(words, parts)),
                                    {name, name_of_material(words, part.material), part.finish});
}

View plate_view(Sketch sketch, const OrderPart& part) {
    const Words& words = sketch.board.words;
    const SlatType& type = sketch.board.screen.types[part.first];
    const Polygon plate = supports::end_plate_of(type);
    const auto holes = supports::plate_holes(type, sketch.board.screen.supports->system);
    sketch.shape(Layer::rail, plate, plate_colour);
    for (const Point2 hole : holes) sketch.hole(hole, supports::hole_diameter);
    sketch.measure(bounds(plate), holes);
    return std::move(sketch).titled(
        words("End plate {1}", part.mark),
        {described(words, part.description),
         words("2 holes Ø {1}, evenly about the slat's axis", words.millimetres(supports::hole_diameter))});
}

/// From above with the wall at the left, and beside that its flange from outside.
View bracket_view(Sketch sketch, std::span<const OrderPart> parts) {
    const Words& words = sketch.board.words;
    const Bracket& bracket = sketch.board.screen.supports->brackets[parts.front().first];
    const Polygon plan = placed(supports::plan_of(bracket), 90);
    sketch.shape(Layer::bracket, plan, plate_colour);
    sketch.measure(bounds(plan));
    const Point2 middle{bracket.reach + 7 * sketch.em / sketch.metre + Bracket::flange / 2, 0};
    const Box flange = box_around(middle, size_of(bracket.face));
    const std::array holes{middle - Point2{Bracket::anchors / 2, 0}, middle + Point2{Bracket::anchors / 2, 0}};
    sketch.shape(Layer::bracket, corners(flange), plate_colour);
    sketch.shape(Layer::bracket, corners(box_around(middle, {Bracket::plate, size_of(flange).y})), steel_colour);
    for (const Point2 hole : holes) sketch.hole(hole, anchor_hole);
    sketch.measure(flange, holes);
    std::vector<std::string> remarks{
        words("From above, and its flange from outside"),
        words("{1} thick, 2 holes Ø {2}", words.millimetres(Bracket::plate), words.millimetres(anchor_hole))};
    for (const OrderPart& part : parts) {
        remarks.push_back(part.mark + " " +
                          words(sketch.board.screen.supports->brackets[part.first].is_fixed ? "fixed" : "sliding"));
    }
    return std::move(sketch).titled(
        words(bracket.is_under ? "Underslung bracket {1}" : "Bracket {1}", marks_of(words, parts)), remarks);
}

/// A piece of rail from above, with the holes of one type under its outline.
View pattern_view(Sketch sketch, const SlatType& type) {
    const Words& words = sketch.board.words;
    const SupportSystem& system = sketch.board.screen.supports->system;
    const auto unturned = supports::plate_holes(type, system);
    const Polygon holes = placed({unturned.begin(), unturned.end()}, type.angle);
    const Box rail = box_around({}, {1.4 * system.rail_depth, system.rail_depth});
    const Box shown{sketch.metre * rail.low, sketch.metre * rail.high};
    sketch.canvas.fill(Layer::rail, corners(shown), plate_colour);
    for (const double y : {shown.low.y, shown.high.y})
        sketch.canvas.line(Layer::rail, {{shown.low.x, y}, {shown.high.x, y}});
    Polygon outline = placed(supports::end_plate_of(type), type.angle);
    outline.push_back(outline.front());
    for (Point2& point : outline) point = sketch.metre * point;
    sketch.canvas.line(Layer::cut, outline, shown);
    sketch.canvas.line(Layer::axis, {{shown.low.x, 0}, {shown.high.x, 0}});
    sketch.canvas.line(Layer::axis, {{0, shown.low.y}, {0, shown.high.y}});
    for (const Point2 hole : holes) sketch.hole(hole, supports::hole_diameter);
    sketch.measure(rail, false, 0, holes[0].x, holes[1].x);
    sketch.measure(rail, true, 0, holes[0].y, holes[1].y);
    sketch.measure(rail, true, 1, rail.low.y, rail.high.y);
    sketch.canvas.text(words("WALL"), {0, shown.high.y + sketch.em}, {sketch.em, true, Align::centre, Layer::caption});
    return std::move(sketch).titled(
        words("Holes in a rail for {1}", letter_of(type)),
        {name_of(words, type) + ", " + angle_text(words, type),
         words("2 holes Ø {1}, evenly about the slat's axis", words.millimetres(supports::hole_diameter))});
}

/// Whether two parts share a drawing.
bool are_drawn_alike(const Screen& screen, const OrderPart& a, const OrderPart& b) {
    if (a.kind != b.kind || a.kind == PartKind::end_plate) return false;
    if (a.kind != PartKind::bracket) return a.bar == b.bar;
    return a.length == b.length &&
           screen.supports->brackets[a.first].is_under == screen.supports->brackets[b.first].is_under;
}

std::vector<View> part_views(const Board& board, double scale) {
    const Screen& screen = board.screen;
    std::vector<View> views;
    for (std::span rest = board.order.parts; !rest.empty();) {
        const OrderPart& part = rest.front();
        const std::span alike(rest.begin(), std::find_if(rest.begin() + 1, rest.end(), [&](const OrderPart& other) {
                                  return !are_drawn_alike(screen, part, other);
                              }));
        rest = rest.subspan(alike.size());
        if (part.kind == PartKind::slat) views.push_back(section_view({board, scale}, screen.types[part.first], alike));
        if (part.kind == PartKind::rail)
            views.push_back(section_view({board, scale}, supports::rail_section(screen.supports->system), alike));
        if (part.kind == PartKind::bracket) views.push_back(bracket_view({board, scale}, alike));
        if (part.kind == PartKind::end_plate) views.push_back(plate_view({board, scale}, part));
    }
    for (const SlatType& type : screen.types) views.push_back(pattern_view({board, scale}, type));
    return views;
}

/// The corners of a rail's middle line; of a curve, a few points on it.
std::vector<Point2> stations_of(const std::vector<Point2>& middle) {
    if (middle.size() <= 6) return middle;
    std::vector<Point2> some;
    for (std::size_t quarter = 0; quarter <= 4; ++quarter)
        some.push_back(middle[((middle.size() - 1) * quarter + 2) / 4]);
    return some;
}

/// "R 8300" for a line that follows one circle.
std::string radius_text(const Words& words, const std::vector<Point2>& middle) {
    if (middle.size() < 4) return {};
    const Point2 a = middle[middle.size() / 2] - middle.front();
    const Point2 b = middle.back() - middle.front();
    if (std::abs(cross(a, b)) < 1e-9) return {};
    const Point2 centre =
        middle.front() +
        0.5 / cross(a, b) * Point2{b.y * dot(a, a) - a.y * dot(b, b), a.x * dot(b, b) - b.x * dot(a, a)};
    const double radius = length(middle.front() - centre);
    const auto is_on_it = [&](Point2 point) { return std::abs(length(point - centre) - radius) < 1e-4; };
    return std::ranges::all_of(middle, is_on_it)
               ? words("radius {1} at its middle line", words.number(rounded(1000 * radius, 0.1), 0))
               : "";
}

/// Along the chord of a rail's middle line, and above that its distances from the chord.
void measure_bend(Sketch& sketch, const Box& box, const std::vector<Point2>& middle) {
    const Words& words = sketch.board.words;
    const double em = sketch.em;
    const double top = sketch.metre * box.high.y + em;
    const DimensionLine chain{false, sketch.metre * box.low.y - 3 * em, sketch.metre * box.low.y - em / 2, sketch.scale,
                              em};
    const auto stations = stations_of(middle);
    sketch.canvas.line(Layer::axis, {sketch.metre * middle.front(), sketch.metre * middle.back()});
    double free_from = -HUGE_VAL;
    for (std::size_t i = 1; i < stations.size(); ++i) {
        const Point2 at = sketch.metre * stations[i];
        chain.add(sketch.canvas, {sketch.metre * stations[i - 1].x, at.x, stations[i].x - stations[i - 1].x});
        if (i + 1 == stations.size() || at.x < free_from) continue;
        sketch.canvas.line(Layer::dimension, {at, {at.x, top}});
        sketch.canvas.text(words.number(1000 * std::abs(stations[i].y), 0), {at.x, top + em / 2},
                           {em, false, Align::centre, Layer::dimension});
        free_from = at.x + 4 * em;
    }
    sketch.measure(box, false, 1, middle.front().x, middle.back().x);
}

/// From above, with its chord level.
View rail_view(Sketch sketch, const OrderPart& part) {
    const Words& words = sketch.board.words;
    const std::vector<Rib>& ribs = sketch.board.screen.supports->rails[part.first].ribs;
    std::vector<Point2> middle(ribs.size());
    std::ranges::transform(ribs, middle.begin(), [](const Rib& rib) { return 0.5 * (rib.back + rib.front); });
    const double turn = -angle_of(middle.back() - middle.front());
    middle = placed(middle, turn);
    const Polygon plan = placed(supports::plan_of(ribs), turn);
    const Box box = bounds(plan);
    sketch.shape(Layer::rail, plan, plate_colour);
    if (ribs.size() == 2) {
        const bool is_mitred =
            std::ranges::any_of(ribs, [](const Rib& rib) { return std::abs(rib.front.x - rib.back.x) > 1e-4; });
        if (is_mitred) sketch.measure(box, false, 0, ribs.front().back.x, ribs.back().back.x);
        sketch.measure(box, false, is_mitred ? 1 : 0, ribs.front().front.x, ribs.back().front.x);
    } else {
        measure_bend(sketch, box, middle);
    }
    return std::move(sketch).titled(
        words("Rail {1}", part.mark),
        {described(words, part.description), radius_text(words, middle),
         words("cut length {1}", words.millimetres(part.length)), words("count {1}", part.count)});
}

}  // namespace

std::vector<Draft> draw_part_drawings(const Board& board) {
    const Strip strip{
        .notes = board.words.each({"Dimensions are in millimetres. Cut lengths and counts are in the order, on P-01.",
                                   "Hole patterns are seen from above, and hold for a rail's top and its underside. "
                                   "The workbook's sheet Drilling places each one.",
                                   "The maker adds the holes for an end plate's screws and its drain, and the bolt "
                                   "between web and rail: in a round hole where fixed, in a slot where sliding."})};
    return lay_out_views(board, {board.words("Part drawings"), strip}, Interval{1, 5},
                         [&](double scale) { return part_views(board, scale); });
}

std::vector<Draft> draw_rail_drawings(const Board& board) {
    const auto draw = [&](double scale) {
        std::vector<View> views;
        for (const OrderPart& part : board.order.parts) {
            if (part.kind == PartKind::rail) views.push_back(rail_view({board, scale}, part));
        }
        return views;
    };
    const Strip strip{.notes = board.words.each(
                          {"Dimensions are in millimetres. Cut lengths and counts are in the order, on P-01.",
                           "Seen from above, with the wall at the top. The holes differ from rail to rail: see the "
                           "workbook's sheet Drilling.",
                           "A mitred rail has the lengths of its back and its front. A bent one is measured along "
                           "the chord of its middle line, with the distances from that chord above it."})};
    return lay_out_views(board, {board.words("Rails"), strip}, Interval{10, 25}, draw);
}

}  // namespace slatwright::drawing
