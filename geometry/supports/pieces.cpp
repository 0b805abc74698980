#include "geometry/supports/pieces.hpp"

#include <algorithm>

#include "geometry/shapes/region.hpp"
#include "slatwright/base.hpp"

namespace slatwright::supports {
namespace {

Point2 middle_of(const Rib& rib) { return 0.5 * (rib.back + rib.front); }

/// Gives the shapes their numbers as pieces first ask for them.
class ShapeList {
public:
    ShapeList(const Order& order, std::vector<PieceShape>& shapes) : order_(order), shapes_(shapes) {}

    template <class Make>
    std::size_t of(std::size_t part, std::size_t variant, const Make& make) {
        const auto [entry, is_new] = known_.try_emplace({part, variant}, shapes_.size());
        if (is_new) {
            PieceShape& shape = shapes_.emplace_back(make(order_.parts[part]));
            shape.part = order_.parts[part];
        }
        return entry->second;
    }

private:
    const Order& order_;
    std::vector<PieceShape>& shapes_;
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> known_;
};

void add_end_plates(const Screen& screen, const Order& order, ShapeList& shapes, std::vector<Piece>& pieces) {
    const double thickness = screen.supports->system.end_plate;
    for (std::size_t i = 0; i < screen.slats.size() && thickness > 0; ++i) {
        const Slat& slat = screen.slats[i];
        const SlatType& type = screen.types[slat.type];
        const std::size_t shape = shapes.of(order.of_plates[slat.type], slat.type, [&](const OrderPart& part) {
            return PieceShape{.name = "End plate " + part.mark + ' ' + type.symbol,
                              .plan = placed(end_plate_of(type), type.angle),
                              .height = thickness};
        });
        const auto [x, y, z] = slat.position;
        pieces.push_back({slat.tag + ".F", shape, slat.facade, i, {x, y, z - thickness}, slat.rotation});
        pieces.push_back(
            {slat.tag + ".H", shape, slat.facade, i, {x, y, z + slat_length(screen, slat)}, slat.rotation});
    }
}

}  // namespace

Pieces pieces_of(const Screen& screen) {
    if (!screen.supports) return {};
    const Supports& supports = *screen.supports;
    const double height = supports.system.rail_height;
    const Order order = order_of(screen);
    Pieces result;
    ShapeList shapes(order, result.shapes);
    for (std::size_t i = 0; i < supports.rails.size(); ++i) {
        const Rail& rail = supports.rails[i];
        const std::size_t shape = shapes.of(order.of_rails[i], 0, [&](const OrderPart& part) {
            return PieceShape{
                .name = "Rail " + part.mark, .plan = plan_of(rail.ribs), .height = height, .ribs = rail.ribs};
        });
        result.pieces.push_back({rail.tag, shape, rail.facade, i, rail.position, rail.rotation});
    }
    for (std::size_t i = 0; i < supports.brackets.size(); ++i) {
        const Bracket& bracket = supports.brackets[i];
        const std::size_t shape = shapes.of(order.of_brackets[i], 0, [&](const OrderPart& part) {
            return PieceShape{.name = "Bracket " + part.mark, .plan = plan_of(bracket), .height = height};
        });
        result.pieces.push_back(
            {bracket.tag, shape, supports.rails[bracket.rail].facade, i, bracket.position, bracket.rotation});
    }
    add_end_plates(screen, order, shapes, result.pieces);
    return result;
}

Polygon plan_of(const std::vector<Rib>& ribs) {
    Polygon plan(2 * ribs.size());
    std::ranges::transform(ribs, plan.begin(), &Rib::front);
    std::ranges::transform(ribs, plan.rbegin(), &Rib::back);
    return plan;
}

Polygon plan_of(const Bracket& bracket) {
    constexpr double web = Bracket::plate / 2;
    constexpr double side = Bracket::flange / 2;
    constexpr double face = -Bracket::plate;
    return {{side, 0},   {-side, 0},  {-side, face}, {-web, face}, {-web, -bracket.reach}, {web, -bracket.reach},
            {web, face}, {side, face}};
}

Polygon end_plate_of(const SlatType& type) { return shapes::anticlockwise(shapes::convex_hull(type.profile)); }

std::vector<Rib> hollow_ribs(std::vector<Rib> ribs, const SupportSystem& system) {
    for (Rib& rib : ribs) {
        const Point2 wall = (system.rail_wall / system.rail_depth) * (rib.front - rib.back);
        rib = {rib.back + wall, rib.front - wall};
    }
    return ribs;
}

SlatType rail_section(const SupportSystem& system) {
    const double walls = 2 * system.rail_wall;
    return {.profile = blade(system.rail_depth, system.rail_height),
            .material = system.material,
            .holes = {blade(system.rail_depth - walls, system.rail_height - walls)},
            .finish = system.finish};
}

std::span<const Bracket> brackets_of(const Screen& screen, const Rail& rail) {
    return std::span(screen.supports->brackets).subspan(rail.first_bracket, rail.bracket_count);
}

Point2 far_end_of(const Rail& rail) {
    return in_plan(rail.position) + turned(middle_of(rail.ribs.back()), direction(rail.rotation));
}

Point2 on_rail(const Rail& rail, Point2 point) {
    const Point2 local = turned(point - in_plan(rail.position), direction(-rail.rotation));
    std::pair<double, Point2> nearest{1e12, {}};
    double start = 0;
    for (std::size_t i = 1; i < rail.ribs.size(); ++i) {
        const shapes::Segment chord{middle_of(rail.ribs[i - 1]), middle_of(rail.ribs[i])};
        const double size = length(chord[1] - chord[0]);
        const Point2 way = (1 / size) * (chord[1] - chord[0]);
        if (const double gap = shapes::distance(local, chord); gap < nearest.first)
            nearest = {gap, {start + dot(way, local - chord[0]), cross(way, local - chord[0])}};
        start += size;
    }
    return nearest.second;
}

std::vector<Seats> seats_of(const Screen& screen) {
    const std::vector<Rail>& rails = screen.supports.value().rails;
    std::vector<Seats> seats(rails.size());
    const auto seats_at = [&](const Slat& slat, double y) -> Seats& {
        const auto is_before = [&](const Rail& rail) {
            if (rail.facade != slat.facade) return rail.facade < slat.facade;
            return std::abs(rail.face.low.y - y) > 1.6e-6 ? rail.face.low.y < y : rail.last_column < slat.column;
        };
        return seats.at(std::ranges::partition_point(rails, is_before) - rails.begin());
    };
    for (std::size_t i = 0; i < screen.slats.size(); ++i) {
        const Slat& slat = screen.slats[i];
        const Box room = room_of(screen.facades[slat.facade], slat.row, slat.column);
        seats_at(slat, room.low.y).standing.push_back(i);
        seats_at(slat, room.high.y).hanging.push_back(i);
    }
    return seats;
}

std::array<Point2, 2> plate_holes(const SlatType& type, const SupportSystem& system) {
    const Polygon plate = end_plate_of(type);
    const Point2 size = size_of(bounds(plate));
    const Point2 way = size.x >= size.y ? Point2{1, 0} : Point2{0, 1};
    const double edge = hole_diameter + system.rail_wall;
    const auto holds = [&](double reach) {
        return shapes::contains({plate}, (reach + hole_diameter) * way) &&
               shapes::contains({plate}, -(reach + hole_diameter) * way);
    };
    int fives = static_cast<int>(200 * std::min(0.3 * dot(size, way), system.rail_depth / 2 - edge) + 1e-6);
    while (fives > 1 && !holds(fives / 200.)) --fives;
    const double reach = std::max(fives, 1) / 200.;
    return {-reach * way, reach * way};
}

std::vector<std::vector<Drilling>> drillings_of(const Screen& screen) {
    const Supports& supports = screen.supports.value();
    std::vector<Polygon> patterns;
    for (const SlatType& type : screen.types) {
        const auto holes = plate_holes(type, supports.system);
        patterns.push_back(placed({holes.begin(), holes.end()}, type.angle));
    }
    std::vector<std::vector<Drilling>> lists;
    for (const auto& [standing, hanging] : seats_of(screen)) {
        const Rail& rail = supports.rails[lists.size()];
        auto& list = lists.emplace_back();
        const auto add = [&](std::size_t index, bool is_on_top) {
            const Slat& slat = screen.slats[index];
            const Polygon holes = placed(patterns[slat.type], slat.rotation, in_plan(slat.position));
            list.push_back({index,
                            is_on_top,
                            on_rail(rail, in_plan(slat.position)).x,
                            {on_rail(rail, holes[0]), on_rail(rail, holes[1])}});
            std::ranges::sort(list.back().holes, {}, &Point2::x);
        };
        for (const std::size_t slat : standing) add(slat, true);
        for (const std::size_t slat : hanging) add(slat, false);
    }
    return lists;
}

std::optional<double> fitted_mass(const Screen& screen, const Order& order, std::size_t slat) {
    const std::optional<double> mass = order.parts[order.of_slats[slat]].mass;
    if (!mass || order.of_plates.empty()) return mass;
    return *mass + 2 * order.parts[order.of_plates[screen.slats[slat].type]].mass.value_or(0);
}

std::vector<std::optional<double>> panel_masses(const Screen& screen, const Order& order) {
    std::vector<std::optional<double>> masses;
    const std::vector<Seats> seats = seats_of(screen);
    for (const ShopPanel& panel : screen.supports->panels) {
        std::optional<double> sum = order.parts[order.of_rails[panel.rail]].mass;
        for (const std::size_t slat : seats[panel.rail].standing) {
            const std::optional<double> mass = fitted_mass(screen, order, slat);
            sum = sum && mass ? std::optional(*sum + *mass) : std::nullopt;
        }
        masses.push_back(sum);
    }
    return masses;
}

}  // namespace slatwright::supports
