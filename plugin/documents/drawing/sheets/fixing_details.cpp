#include "geometry/supports/pieces.hpp"
#include "plugin/documents/drawing/sheets/cuts.hpp"
#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"
#include "plugin/documents/drawing/sheets/views.hpp"

namespace slatwright::drawing {
namespace {

/// How much is shown of a slat and of the wall, and how far a bolt reaches into a rail, in metres.
constexpr double slat_stub = 0.09;
constexpr double wall_stub = 0.08;
constexpr double bolt_grip = 0.016;

/// A rail with the slats at one of its columns. Either may be missing.
struct Fixing {
    const Rail* rail = nullptr;
    const Slat* standing = nullptr;
    const Slat* hanging = nullptr;
};

/// The first foot, head, rail between rows, and rail on underslung brackets, by their English titles.
std::vector<std::pair<std::string_view, Fixing>> fixings_of(const Screen& screen) {
    std::vector<std::pair<std::string_view, Fixing>> found{
        {"Foot", {}}, {"Between rows", {}}, {"Head", {}}, {"Underslung bracket", {}}};
    const auto seats = supports::seats_of(screen);
    // The deepest slat comes nearest to the wall.
    std::vector<double> depths;
    depths.reserve(screen.types.size());
    for (const SlatType& type : screen.types) depths.push_back(size_of(bounds(turned_profile(type))).y);
    const auto deepest = [&](const std::vector<std::size_t>& slats) {
        return slats.empty() ? nullptr : &screen.slats[std::ranges::max(slats, {}, [&](std::size_t i) {
            return depths[screen.slats[i].type];
        })];
    };
    const auto is_under = [&](const Fixing& fixing) { return brackets_of(screen, *fixing.rail).front().is_under; };
    for (std::size_t i = 0; i < seats.size(); ++i) {
        const Fixing fixing{&screen.supports->rails[i], deepest(seats[i].standing), deepest(seats[i].hanging)};
        Fixing& first = found[!fixing.hanging ? 0 : fixing.standing ? 1 : 2].second;
        if (!first.rail) first = fixing;
        if (is_under(fixing) && !found.back().second.rail) found.back().second = fixing;
    }
    const auto is_shown = [&](const auto& entry) { return entry.second.rail && is_under(entry.second); };
    if (std::any_of(found.begin(), found.end() - 1, is_shown)) found.pop_back();
    std::erase_if(found, [](const auto& entry) { return !entry.second.rail; });
    return found;
}

/// With the wall's face at x = 0, outside at the right, and the rail's underside at y = 0.
class FixingDetail {
public:
    FixingDetail(const Board& board, const Fixing& fixing, double scale)
        : canvas(board.canvas()),
          board_(board),
          system_(board.screen.supports->system),
          scale_(scale),
          metre_(1000 / scale),
          em_(board.paper.em),
          axis_(board.grid().offset),
          front_(axis_ + system_.rail_depth / 2),
          heights_{-system_.rail_height - system_.gap, system_.rail_height + slat_stub / 2} {
        draw_bracket(*fixing.rail);
        draw_cut_rail(canvas, system_, metre_ * Point2{axis_, 0}, metre_);
        point_to({front_, system_.rail_height / 2},
                 board.order.of_rails[fixing.rail - board.screen.supports->rails.data()]);
        if (fixing.standing) draw_end(*fixing.standing, system_.rail_height, 1);
        if (fixing.hanging) draw_end(*fixing.hanging, -system_.gap, -1);
        draw_wall_and_sizes(fixing);
        for (Callout& callout : callouts_) {
            if (callout.target.x < (axis_ - system_.rail_depth / 2) * metre_)
                callout.detour = heights_.high * metre_ + 3 * em_;
        }
        draw_callouts(canvas, std::move(callouts_), front_ * metre_ + 4 * em_, em_);
    }

    Canvas canvas;

private:
    void box(Layer layer, Point2 a, Point2 b, Colour fill) {
        canvas.outline(layer, corners(bounds({metre_ * a, metre_ * b})), fill);
    }

    void point_to(Point2 target, std::size_t part) {
        const supports::OrderPart& item = board_.order.parts[part];
        callouts_.push_back({metre_ * target, item.mark + "  " + described(board_.words, item.description)});
    }

    /// The fixing whose description has `word` in it.
    void point_to(Point2 target, std::string_view word) {
        const auto& parts = board_.order.parts;
        const auto part = std::ranges::find_if(parts, [&](const supports::OrderPart& each) {
            return each.kind == supports::PartKind::fixing && each.description.find(word) != std::string::npos;
        });
        if (part != parts.end()) point_to(target, static_cast<std::size_t>(part - parts.begin()));
    }

    void draw_bracket(const Rail& rail) {
        const auto brackets = brackets_of(board_.screen, rail);
        const Bracket& bracket = *std::ranges::max_element(brackets, {}, &Bracket::is_fixed);
        const double y = bracket.face.low.y - rail.face.low.y;
        anchor_ = y + system_.rail_height / 2;
        draw_bracket_side(canvas, bracket, y * metre_, metre_);
        point_to({std::max(bracket.reach / 4, 3 * Bracket::plate), anchor_},
                 board_.order.of_brackets[&bracket - board_.screen.supports->brackets.data()]);
    }

    /// A slat's end with its plate and bolts, from `y` upward or downward.
    void draw_end(const Slat& slat, double y, double way) {
        const SlatType& type = board_.screen.types[slat.type];
        const Box plan = bounds(turned_profile(type));
        const Interval depth{axis_ - plan.high.y, axis_ - plan.low.y};
        const double end = y + way * system_.end_plate;
        const double far = end + way * slat_stub;
        canvas.fill(Layer::slat, corners(bounds({metre_ * Point2{depth.low, end}, metre_ * Point2{depth.high, far}})),
                    tint_of(type));
        canvas.line(Layer::slat, {metre_ * Point2{depth.low, far}, metre_ * Point2{depth.low, end},
                                  metre_ * Point2{depth.high, end}, metre_ * Point2{depth.high, far}});
        canvas.line(Layer::cut, {metre_ * Point2{depth.low, far}, metre_ * Point2{depth.high, far}});
        point_to({depth.high, end + 0.7 * way * slat_stub}, board_.order.of_slats[&slat - board_.screen.slats.data()]);
        if (system_.end_plate > 0) {
            box(Layer::rail, {depth.low, y}, {depth.high, end}, steel_colour);
            point_to({depth.high, (y + end) / 2}, board_.order.of_plates[slat.type]);
        }
        const double tip = (way > 0 ? system_.rail_height : 0) - way * std::min(bolt_grip, 0.4 * system_.rail_height);
        double outermost = 0;
        for (const Point2 hole : supports::plate_holes(type, system_)) {
            const double x = axis_ - turned(hole, direction(type.angle)).y;
            box(Layer::fixing, {x - 0.003, tip}, {x + 0.003, end}, ink_colour);
            outermost = std::max(outermost, x);
        }
        point_to({outermost, way > 0 ? tip : y / 2}, way > 0 ? "at the foot" : "at the head");
        heights_ = {std::min(heights_.low, far), std::max(heights_.high, far)};
        front_ = std::max(front_, depth.high);
    }

    void draw_wall_and_sizes(const Fixing& fixing) {
        const Box wall{metre_ * Point2{-wall_stub, heights_.low}, metre_ * Point2{0, heights_.high}};
        draw_hatching(canvas, wall, 1.5 * em_);
        canvas.line(Layer::wall, {{0, wall.low.y}, wall.high});
        box(Layer::fixing, {-0.8 * wall_stub, anchor_ - 0.006}, {2 * Bracket::plate, anchor_ + 0.006}, steel_colour);
        point_to({1.5 * Bracket::plate, anchor_}, "Wall anchor");
        canvas.line(Layer::axis, {{axis_ * metre_, wall.low.y - em_}, {axis_ * metre_, wall.high.y + em_}});

        const auto measure = [&](double from, double to, Overflow overflow) {
            return Measure{from * metre_, to * metre_, to - from, overflow};
        };
        const double back = axis_ - system_.rail_depth / 2;
        const DimensionLine depths{false, wall.low.y - 3.5 * em_, wall.low.y - em_, scale_, em_};
        depths.add(canvas, measure(0, back, Overflow::before));
        depths.add(canvas, measure(back, back + system_.rail_depth, Overflow::after));
        DimensionLine{false, depths.at - 2.6 * em_, depths.at - em_, scale_, em_}.add(
            canvas, measure(0, axis_, Overflow::before));

        const DimensionLine heights{true, wall.low.x - 2 * em_, wall.low.x - em_ / 2, scale_, em_};
        heights.add(canvas, measure(0, system_.rail_height, Overflow::after));
        if (!fixing.hanging) return;
        heights.add(canvas, measure(-system_.gap, 0, Overflow::before));
        if (!fixing.standing) return;
        DimensionLine{true, heights.at - 2.6 * em_, heights.at - em_, scale_, em_}.add(
            canvas,
            measure(-system_.gap - system_.end_plate, system_.rail_height + system_.end_plate, Overflow::after));
    }

    const Board& board_;
    const SupportSystem& system_;
    double scale_;
    double metre_;
    double em_;
    // In metres.
    double axis_;
    double front_;
    double anchor_ = 0;
    Interval heights_;
    std::vector<Callout> callouts_;
};

}  // namespace

std::vector<Draft> draw_fixing_details(const Board& board) {
    const Words& words = board.words;
    const auto fixings = fixings_of(board.screen);
    const auto draw = [&](double scale) {
        std::vector<View> views;
        views.reserve(fixings.size());
        for (const auto& [title, fixing] : fixings) {
            views.push_back({words(title), words("In section, as at {1}", fixing.rail->tag),
                             FixingDetail(board, fixing, scale).canvas});
        }
        return views;
    };
    const Strip strip{
        .notes = {
            words("Dimensions are in millimetres."),
            words("A slat is bolted at its foot. At its head it slides on two pins, with a gap of {1} for movement.",
                  words.millimetres(board.screen.supports->system.gap)),
            words("Fixings are schematic: an engineer must design them. Keep aluminium apart from other metals.")}};
    return lay_out_views(board, {words("Details of head and foot"), strip}, Interval{2, 5}, draw);
}

}  // namespace slatwright::drawing
