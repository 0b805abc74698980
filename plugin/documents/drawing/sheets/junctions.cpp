#include <map>

#include "geometry/shapes/region.hpp"
#include "plugin/documents/drawing/sheets/cuts.hpp"
#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"
#include "plugin/documents/drawing/sheets/views.hpp"

namespace slatwright::drawing {
namespace {

/// A place along a facade, and the slat nearest to it on one side.
struct Side {
    std::size_t facade = 0;
    double x = 0;
    const Slat* slat = nullptr;
};

/// Where two rails or two walls meet, cut at `z`.
struct Junction {
    std::string_view title;  ///< In English.
    Side left;
    Side right;
    double z = 0;
    double turn = 0;  ///< Degrees; positive at an outer corner.
};

Station wall_at(const Screen& screen, const Side& side, double nudge) {
    const Path& path = screen.facades[side.facade].path;
    return {station_at(path, side.x).point, station_at(path, side.x + nudge).tangent};
}

/// Cuts it at the lowest height at which both sides have a slat near it. False if there is none.
bool find_slats(const Screen& screen, Junction& junction) {
    const Facade& first = screen.facades[junction.left.facade];
    const Facade& second = screen.facades[junction.right.facade];
    const double near = 3 * (first.grid.pitch + first.grid.offset);
    for (int row = 1; row <= first.rows; ++row) {
        junction.z = first.base + centre_of(cell_of(first, row, 1)).y;
        junction.left.slat = junction.right.slat = nullptr;
        for (const Slat* slat : slats_at(screen, junction.left.facade, junction.z)) {
            const double gap = junction.left.x - axis_of(first, slat->column);
            if (gap > 0 && gap < near) junction.left.slat = slat;
        }
        for (const Slat* slat : slats_at(screen, junction.right.facade, junction.z)) {
            const double gap = axis_of(second, slat->column) - junction.right.x;
            if (gap > 0 && gap < near && !junction.right.slat) junction.right.slat = slat;
        }
        if (junction.left.slat && junction.right.slat) return true;
    }
    return false;
}

/// Where each facade bends, and where it ends at the start of another.
std::vector<Junction> wall_junctions(const Screen& screen) {
    const auto place = [](Point2 point) {
        return std::pair(std::llround(1000 * point.x), std::llround(1000 * point.y));
    };
    std::multimap<std::pair<long long, long long>, std::size_t> starts;
    for (std::size_t i = 0; i < screen.facades.size(); ++i)
        starts.emplace(place(screen.facades[i].path.front().point), i);
    std::vector<Junction> junctions;
    for (std::size_t i = 0; i < screen.facades.size(); ++i) {
        const Path& path = screen.facades[i].path;
        double x = 0;
        for (std::size_t vertex = 1; vertex < path.size(); ++vertex) {
            x += length(Path{path[vertex - 1], path[vertex]});
            if (vertex + 1 < path.size()) junctions.push_back({"", {i, x}, {i, x}});
        }
        for (auto [next, end] = starts.equal_range(place(path.back().point)); next != end; ++next)
            junctions.push_back({"", {i, x}, {next->second, 0}});
    }
    return junctions;
}

/// The first joint, and the first outer and inner corner.
std::vector<Junction> junctions_of(const Screen& screen) {
    constexpr double least_turn = 5;
    std::vector<Junction> found;
    const auto offer = [&](Junction junction) {
        if (std::ranges::count(found, junction.title, &Junction::title) == 0 && find_slats(screen, junction))
            found.push_back(junction);
    };
    const auto& rails = screen.supports->rails;
    for (std::size_t i = 1; i < rails.size() && found.empty(); ++i) {
        const Facade& facade = screen.facades[rails[i].facade];
        const double z = rails[i].position.z + facade.grid.foot + 0.045;
        if (rails[i - 1].facade != rails[i].facade || rails[i - 1].position.z != rails[i].position.z) continue;
        const auto slats = slats_at(screen, rails[i].facade, z);
        const auto right = std::ranges::find(slats, rails[i].first_column, &Slat::column);
        if (right == slats.begin() || right == slats.end() || right[-1]->column != rails[i].first_column - 1) continue;
        const double x = cell_of(facade, 1, rails[i].first_column).low.x;
        const double gap = rails[i].face.low.x - rails[i - 1].face.high.x;
        if (gap < 2 * screen.supports->system.joint())
            found.push_back({"Joint of two rails", {rails[i].facade, x, right[-1]}, {rails[i].facade, x, *right}, z});
    }
    for (Junction junction : wall_junctions(screen)) {
        const Point2 before = wall_at(screen, junction.left, -1e-6).tangent;
        const Point2 after = wall_at(screen, junction.right, 1e-6).tangent;
        junction.turn = angle_of({dot(before, after), cross(before, after)});
        junction.title = junction.turn > 0 ? "Outer corner" : "Inner corner";
        if (std::abs(junction.turn) > least_turn) offer(junction);
    }
    return found;
}

/// With the junction's point on the wall at the origin, and the wall at its left level.
PlanFrame frame_for(const Board& board, const Junction& junction, double metre) {
    const Screen& screen = board.screen;
    const Station wall = wall_at(screen, junction.left, -1e-6);
    PlanFrame frame{wall.point, angle_of(wall.tangent), metre};
    const double reach = board.grid().offset + screen.supports->system.rail_depth / 2;
    const double mitre = reach * std::tan(radians(std::clamp(junction.turn, 0.0, 120.0)) / 2);
    std::vector<Point2> points{{}, metre * Point2{mitre, -reach}};
    for (const Side& side : {junction.left, junction.right}) {
        std::ranges::copy(frame(footprint_of(screen, *side.slat)), std::back_inserter(points));
        // Far enough along the wall to take in the first bracket.
        const double x = axis_of(screen.facades[side.facade], side.slat->column);
        points.push_back(
            frame(station_at(screen.facades[side.facade].path, x + std::copysign(0.12, x - side.x)).point));
    }
    frame.clip = grown(bounds(points), 0.08 * metre);
    return frame;
}

void draw_walls(Canvas& canvas, const Screen& screen, const Junction& junction, const PlanFrame& frame) {
    const double thickness = 0.1 * frame.metre;
    std::vector<Point2> face;
    for (const auto& [side, way] : {std::pair(junction.left, -1), std::pair(junction.right, 1)}) {
        const Path& path = screen.facades[side.facade].path;
        const double far = std::clamp(side.x + way * length(size_of(*frame.clip)) / frame.metre, 0.0, length(path));
        constexpr int steps = 48;
        const double from = std::min(side.x, far);
        for (const Station& station : stations_at(path, from, std::abs(far - side.x) / steps, steps + 1))
            face.push_back(frame(station.point));
    }
    // A strip behind each piece of the face, and a wedge between each two.
    shapes::Region behind;
    for (std::size_t i = 1; i < face.size(); ++i) {
        const Point2 along = face[i] - face[i - 1];
        if (length(along) < 1e-6) continue;
        const Point2 inward = thickness / length(along) * Point2{-along.y, along.x};
        if (!behind.empty())
            behind.push_back(shapes::anticlockwise(
                {face[i - 1], behind.back()[2], behind.back()[2] + inward, face[i - 1] + inward}));
        behind.push_back({face[i - 1], face[i], face[i] + inward, face[i - 1] + inward});
    }
    for (Polygon& piece : shapes::common(behind, {corners(*frame.clip)}))
        canvas.fill(Layer::hatch, std::move(piece), building_colour);
    canvas.line(Layer::wall, face, *frame.clip);
}

/// Each side's slat and the rail that it stands on.
std::vector<Callout> callouts_for(const Board& board, const Junction& junction, const PlanFrame& frame) {
    std::vector<Callout> callouts;
    for (const Side& side : {junction.left, junction.right}) {
        const Slat& slat = *side.slat;
        const Facade& facade = board.screen.facades[side.facade];
        const Point2 axis = in_plan(slat.position);
        // Lines to the right would run along a rail that is about level.
        std::optional<double> detour;
        const bool is_level = std::abs(std::remainder(slat.rotation - frame.rotation, 180)) < 45;
        if (is_level && junction.turn >= 0) detour = frame.clip->low.y - 5 * board.paper.em;
        callouts.push_back({frame(axis), slat.tag + " · " + board.mark_of(slat), detour});
        const double y = room_of(facade, slat.row, slat.column).low.y;
        for (const Rail& rail : rails_of(board.screen, side.facade, {y, y})) {
            if (slat.column < rail.first_column || slat.column > rail.last_column) continue;
            const double towards = std::copysign(0.42 * facade.grid.pitch, side.x - axis_of(facade, slat.column));
            callouts.push_back({frame(axis + turned({towards, -board.screen.supports->system.rail_depth / 4},
                                                    direction(slat.rotation))),
                                rail.tag + " · " + board.mark_of(rail), detour});
        }
    }
    return callouts;
}

View junction_view(const Board& board, const Junction& junction, double scale) {
    const Words& words = board.words;
    const Screen& screen = board.screen;
    const double em = board.paper.em;
    const PlanFrame frame = frame_for(board, junction, 1000 / scale);
    const Box& clip = *frame.clip;
    Canvas canvas = board.canvas();
    draw_walls(canvas, screen, junction, frame);
    draw_cut_screen(canvas, board, junction.left.facade, junction.z, frame);
    if (junction.right.facade != junction.left.facade)
        draw_cut_screen(canvas, board, junction.right.facade, junction.z, frame);
    canvas.outline(Layer::grid, corners(clip));
    draw_callouts(canvas, callouts_for(board, junction, frame), clip.high.x + 3 * em, em);

    const Point2 left = frame(in_plan(junction.left.slat->position));
    const Point2 right = frame(in_plan(junction.right.slat->position));
    const auto measure = [&](double a, double b, Overflow overflow) {
        return Measure{std::min(a, b), std::max(a, b), std::abs(b - a) / frame.metre, overflow};
    };
    const DimensionLine along{false, clip.high.y + 2 * em, clip.high.y + em / 2, scale, em};
    along.add(canvas, measure(right.x < 0 ? std::max(left.x, right.x) : left.x, 0, Overflow::before));
    if (right.x > 0) along.add(canvas, measure(0, right.x, Overflow::after));
    const DimensionLine above{false, along.at + 2.8 * em, along.at + em, scale, em};
    if (right.x < 0) above.add(canvas, measure(std::min(left.x, right.x), 0, Overflow::before));
    const double half_joint = screen.supports->system.joint() / 2 * frame.metre;
    if (junction.turn == 0) above.add(canvas, measure(-half_joint, half_joint, Overflow::after));
    const DimensionLine across{true, clip.low.x - 2 * em, clip.low.x - em / 2, scale, em};
    across.add(canvas, measure(left.y, 0, Overflow::before));
    if (junction.turn > 0 && right.y > 0) across.add(canvas, measure(0, right.y, Overflow::after));
    if (junction.turn < 0 && right.y < left.y) across.add(canvas, measure(right.y, left.y, Overflow::before));
    std::vector<std::string> remarks{words("In plan, cut at {1}", words.level(junction.z))};
    if (junction.turn != 0)
        remarks.push_back(words("the wall turns by {1}°", words.number(std::abs(junction.turn), 1)));
    return {words(junction.title), as_list(remarks), std::move(canvas)};
}

}  // namespace

std::vector<Draft> draw_junctions(const Board& board) {
    const Words& words = board.words;
    const auto junctions = junctions_of(board.screen);
    const auto draw = [&](double scale) {
        std::vector<View> views;
        views.reserve(junctions.size());
        for (const Junction& junction : junctions) views.push_back(junction_view(board, junction, scale));
        return views;
    };
    const Strip strip{
        .notes = {words("Dimensions are in millimetres, from the joint or the wall's corner to the slats' axes."),
                  words("Leave {1} open between two rails, at mitres too, so that they can expand.",
                        words.millimetres(board.screen.supports->system.joint()))}};
    return lay_out_views(board, {words("Details of joints and corners"), strip}, Interval{2, 10}, draw);
}

}  // namespace slatwright::drawing
