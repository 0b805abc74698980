#include <algorithm>
#include <array>
#include <boost/geometry/index/rtree.hpp>
#include <map>
#include <optional>

#include "geometry/layout/cells.hpp"
#include "geometry/shapes/boost_geometry.hpp"
#include "geometry/shapes/region.hpp"
#include "geometry/supports/pieces.hpp"
#include "geometry/supports/rail_line.hpp"

// All slats of a column share one place in plan. So clashes are found between columns first, and only then by height.

namespace slatwright {
namespace {

namespace bg = boost::geometry;
using shapes::Ring;
using Bounds = bg::model::box<Point2>;
using Entry = std::pair<Bounds, std::size_t>;
using BoundsTree = bg::index::rtree<Entry, bg::index::linear<16>>;

constexpr double touching = 2e-4;  // Metres; twice what a flattened arc strays.

Bounds bounds_around(const std::vector<Point2>& points, double margin) {
    const Box box = bounds(points);
    return {box.low - Point2{margin, margin}, box.high + Point2{margin, margin}};
}

std::vector<std::size_t> near(const BoundsTree& index, const Bounds& area) {
    std::vector<Entry> entries;
    index.query(bg::index::intersects(area), std::back_inserter(entries));
    std::vector<std::size_t> found(entries.size());
    std::ranges::transform(entries, found.begin(), &Entry::second);
    std::ranges::sort(found);
    return found;
}

/// One line or arc of a path, and whose it is.
struct Side {
    Point2 start;
    Point2 tangent;
    const Facade* facade = nullptr;
    const Building* building = nullptr;  ///< Only where it has a footprint.
};

/// End to end; or, within one building, as a low wing ends against the middle of a taller wall.
bool meet(const Facade& a, const Facade& b, bool crosswise) {
    const auto ends_on = [&](const Facade& first, const Facade& second) {
        if (length(first.path.back().point - second.path.front().point) < first.grid.pitch) return true;
        if (!crosswise || first.building != second.building) return false;
        const std::vector<Point2> points = flattened(second.path, 0.05);
        const shapes::Polyline wall(points.begin(), points.end());
        return std::min(bg::distance(first.path.front().point, wall), bg::distance(first.path.back().point, wall)) <
               first.grid.pitch;
    };
    return ends_on(a, b) || ends_on(b, a);
}

bool form_a_corner(const Side& a, const Side& b) {
    const bool joined =
        (a.building != nullptr && a.building == b.building) ||
        (a.facade != nullptr && b.facade != nullptr &&
         (a.facade == b.facade || meet(*a.facade, *b.facade, std::abs(cross(a.tangent, b.tangent)) > 0.1)));
    return joined && a.start != b.start && dot(a.tangent, b.tangent) < 1 - 1e-9;
}

/// A building, a neighbour, or the wall behind a facade.
struct Obstacle {
    std::string name;
    Polygon footprint;  ///< Empty for a wall.
    double bottom = 0;
    double top = 0;
    Polygon outline;  ///< Of a wall: z, and the distance along it.
};

struct WallPiece {
    Point2 from;
    Point2 to;
    double distance = 0;  ///< Of `from` along its path.
    Side side;
    std::size_t obstacle = 0;
};

/// What a column hits between two heights.
struct Collision {
    std::string with;
    double bottom = 0;
    double top = 0;
    bool at_inner_corner = false;
};

struct Column {
    Point2 axis;
    Side side;
    std::vector<std::optional<std::size_t>> slats;  ///< By row.
    std::vector<Collision> hits;
    ClashCause cause = ClashCause::nearness;  ///< Of its hits.
    std::vector<std::size_t> rivals;          ///< Columns whose slats could hit this one's.
    Polygon claim;                            ///< The plan of its supports, if it has any.
    std::size_t leg = 0;                      ///< Of its rails.

    [[nodiscard]] Point2 local(Point2 point) const { return turned(point - axis, {side.tangent.x, -side.tangent.y}); }
};

class Finder {
public:
    explicit Finder(const Screen& screen) : screen_(screen) {
        for (const SlatType& type : screen.types) {
            const Polygon profile = placed(screen.supports ? supports::end_plate_of(type) : type.profile, type.angle);
            profiles_.emplace_back(profile.begin(), profile.end());
            reach_ = std::max(reach_, radius_of(profile));
            depth_ = std::max(depth_, bounds(profile).high.y);
        }
        list_columns();
        list_obstacles();
        find_hits();
        find_rivals();
        if (screen.supports) find_rival_claims();
    }

    [[nodiscard]] std::vector<Clash> clashes() const {
        std::vector<Clash> result;
        std::vector<bool> kept(screen_.slats.size());
        for (std::size_t slat = 0; slat < kept.size(); ++slat) {
            const auto clash = clash_of(slat, heights_of(screen_.slats[slat]), kept);
            kept[slat] = !clash;
            if (clash) result.push_back(*clash);
        }
        return result;
    }

    [[nodiscard]] std::vector<std::size_t> without_headroom() const {
        std::vector<std::size_t> slats;
        const std::vector<bool> kept(screen_.slats.size(), true);
        for (std::size_t index = 0; index < kept.size(); ++index) {
            const Slat& slat = screen_.slats[index];
            const double top = heights_of(slat).high;
            const Interval rail{top, top + screen_.supports->system.rail_height};
            const auto& column = column_of(slat).slats;
            const auto above = slat.row < std::ssize(column) ? column[slat.row] : std::nullopt;
            const double next = above ? heights_of(screen_.slats[*above]).low : 1e9;
            if (next < top + 1e-7) continue;  // The two share a rail.
            if (next < rail.high - 1e-7 || clash_of(index, rail, kept) || is_before_opening(column_of(slat), rail))
                slats.push_back(index);
        }
        return slats;
    }

private:
    [[nodiscard]] const Column& column_of(const Slat& slat) const {
        return columns_[first_column_[slat.facade] + slat.column - 1];
    }

    /// z of a slat, or with supports of its room.
    [[nodiscard]] Interval heights_of(const Slat& slat) const {
        const Facade& facade = screen_.facades[slat.facade];
        const double bottom = slat.position.z - facade.grid.foot;
        return {bottom, bottom + slat_length(screen_, slat) + (screen_.supports ? facade.grid.row_gap : 0)};
    }

    /// Whether a rail between these heights would lie in an opening of another facade, such as the one above.
    [[nodiscard]] bool is_before_opening(const Column& column, Interval rail) const {
        return std::ranges::any_of(column.rivals, [&](std::size_t other) {
            const Facade& facade = *columns_[other].side.facade;
            Box face =
                cell_of(facade, 1, static_cast<int>(other - first_column_[&facade - screen_.facades.data()]) + 1);
            std::tie(face.low.y, face.high.y) = std::pair(rail.low - facade.base, rail.high - facade.base);
            return dot(column.side.tangent, columns_[other].side.tangent) > 0.9 &&
                   std::ranges::any_of(facade.openings,
                                       [&](const Box& opening) { return shapes::near(opening, face, -touching); });
        });
    }

    void add_claims(const Facade& facade) {
        const supports::RailLine line(facade, screen_.supports->system);
        for (int number = 1; number <= facade.columns; ++number) {
            Column& column = columns_[first_column_.back() + number - 1];
            column.leg = line.leg_of(number);
            column.claim = line.claim_of(number);
        }
    }

    void list_columns() {
        for (const Facade& facade : screen_.facades) {
            first_column_.push_back(columns_.size());
            const Building& building = screen_.buildings[facade.building];
            for (const Station& wall : column_stations(facade)) {
                const Side side{facade.path[wall.segment].point, wall.tangent, &facade,
                                building.footprint.empty() ? nullptr : &building};
                columns_.push_back({wall.point + facade.grid.offset * wall.outward(), side});
                columns_.back().slats.resize(facade.rows);
            }
            if (screen_.supports) add_claims(facade);
        }
        for (std::size_t index = 0; index < screen_.slats.size(); ++index) {
            const Slat& slat = screen_.slats[index];
            columns_[first_column_[slat.facade] + slat.column - 1].slats[slat.row - 1] = index;
        }
    }

    void add_obstacle(Obstacle obstacle, const Path& path, const Facade* facade, const Building* building) {
        double distance = 0;
        for (std::size_t i = 0; i + 1 < path.size(); ++i) {
            const auto points = flattened({path[i], path[i + 1]}, touching / 2);
            for (std::size_t k = 0; k + 1 < points.size(); ++k) {
                const double size = length(points[k + 1] - points[k]);
                const Point2 tangent = (1 / size) * (points[k + 1] - points[k]);
                const Point2 inward = touching * Point2{-tangent.y, tangent.x};
                const Side side{path[i].point, tangent, facade, building};
                pieces_.push_back({points[k] + inward, points[k + 1] + inward, distance, side, obstacles_.size()});
                distance += size;
            }
        }
        obstacles_.push_back(std::move(obstacle));
    }

    void list_obstacles() {
        for (const Building& building : screen_.buildings) {
            if (building.footprint.empty()) continue;
            add_obstacle({"building " + building.name, enclosed(building.footprint), building.bottom, building.top},
                         building.footprint, nullptr, &building);
        }
        for (const Neighbour& neighbour : screen_.site.neighbours) {
            Path path;
            for (const Point2 point : neighbour.footprint) path.push_back({point});
            path.push_back({neighbour.footprint.front()});
            const double top = neighbour.base + neighbour.height;
            add_obstacle({"neighbour " + neighbour.name, neighbour.footprint, neighbour.base, top}, path, {}, {});
        }
        for (const Facade& facade : screen_.facades) {
            Polygon outline = wall_of(facade);
            for (Point2& point : outline) point = {facade.base + point.y, point.x};
            add_obstacle({"the wall of " + facade.name, {}, 0, 0, outline}, facade.path, &facade, nullptr);
        }
    }

    /// Whether the piece cuts a profile, or passes between the slat and its own wall.
    [[nodiscard]] bool cuts(const Column& column, const WallPiece& piece) const {
        using Line = bg::model::segment<Point2>;
        const Line wall(column.local(piece.from), column.local(piece.to));
        const double offset = column.side.facade->grid.offset;
        if (std::min(wall.first.y, wall.second.y) > std::max(depth_, offset)) return false;
        return bg::intersects(wall, Line({0, 0}, {0, offset - touching})) ||
               std::ranges::any_of(profiles_, [&](const Ring& profile) { return bg::intersects(wall, profile); });
    }

    void add_hit(Column& column, const WallPiece& piece) const {
        const Obstacle& obstacle = obstacles_[piece.obstacle];
        const double along = std::clamp(dot(column.axis - piece.from, piece.side.tangent), touching,
                                        std::max(touching, length(piece.to - piece.from) - touching));
        const auto heights = obstacle.outline.empty() ? std::vector{obstacle.bottom, obstacle.top}
                                                      : crossings(obstacle.outline, piece.distance + along);
        for (std::size_t i = 0; i + 1 < heights.size(); i += 2) {
            column.hits.push_back({obstacle.name, heights[i], heights[i + 1], form_a_corner(column.side, piece.side)});
        }
    }

    void find_hits() {
        std::vector<Entry> entries;
        entries.reserve(pieces_.size());
        for (const WallPiece& piece : pieces_)
            entries.emplace_back(bounds_around({piece.from, piece.to}, 0), entries.size());
        const BoundsTree pieces(entries);
        entries.clear();
        for (std::size_t i = 0; i < obstacles_.size(); ++i) {
            if (!obstacles_[i].footprint.empty()) entries.emplace_back(bounds_around(obstacles_[i].footprint, 0), i);
        }
        const BoundsTree volumes(entries);

        for (Column& column : columns_) {
            const Facade& facade = *column.side.facade;
            if (depth_ > facade.grid.offset + 1e-6) {
                column.hits.push_back({"the wall of " + facade.name, facade.base, facade.base + facade.height});
                column.cause = ClashCause::offset;
            }
            for (const std::size_t i :
                 near(pieces, bounds_around({column.axis}, std::max(reach_, facade.grid.offset)))) {
                if (cuts(column, pieces_[i])) add_hit(column, pieces_[i]);
            }
            if (!column.claim.empty()) {
                const Ring claim(column.claim.begin(), column.claim.end());
                for (const std::size_t i : near(pieces, bounds_around(column.claim, 0))) {
                    if (bg::intersects(bg::model::segment<Point2>(pieces_[i].from, pieces_[i].to), claim))
                        add_hit(column, pieces_[i]);
                }
            }
            for (const std::size_t i : near(volumes, bounds_around({column.axis}, 0))) {
                const Obstacle& volume = obstacles_[i];
                const Point2 probe = column.axis + 0.002 * Point2{column.side.tangent.y, -column.side.tangent.x};
                const auto ends = crossings(volume.footprint, probe.y);
                if ((std::ranges::lower_bound(ends, probe.x) - ends.begin()) % 2 == 0) continue;
                column.hits.push_back({volume.name, volume.bottom, volume.top});
                column.cause = ClashCause::inside;
            }
        }
    }

    /// Whether any two profiles overlap. Most pairs of columns stand alike, so answers are kept by relative place.
    bool could_collide(const Column& a, const Column& b) {
        const Point2 shift = a.local(b.axis);
        const Point2 turn{dot(a.side.tangent, b.side.tangent), cross(a.side.tangent, b.side.tangent)};
        const auto [known, is_new] = collisions_.try_emplace(
            {micrometres(shift.x), micrometres(shift.y), micrometres(turn.x), micrometres(turn.y)}, false);
        if (!is_new) return known->second;
        for (Ring other : profiles_) {
            for (Point2& point : other) point = shift + turned(point, turn);
            for (const Ring& profile : profiles_) {
                bg::model::multi_polygon<bg::model::polygon<Point2, false, false>> common;
                bg::intersection(profile, other, common);
                if (bg::area(common) > 1e-7) return known->second = true;
            }
        }
        return false;
    }

    void find_rivals() {
        std::vector<Entry> entries;
        entries.reserve(columns_.size());
        for (const Column& column : columns_) entries.emplace_back(bounds_around({column.axis}, 0), entries.size());
        const BoundsTree axes(entries);
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            for (const std::size_t k : near(axes, bounds_around({columns_[i].axis}, 2 * reach_))) {
                if (k >= i || !could_collide(columns_[i], columns_[k])) continue;
                columns_[i].rivals.push_back(k);
                columns_[k].rivals.push_back(i);
            }
        }
    }

    /// What a column's slats and supports may take in plan.
    [[nodiscard]] shapes::Region plan_of(const Column& column) const {
        shapes::Region plan{column.claim};
        for (const Ring& profile : profiles_)
            plan.push_back(placed({profile.begin(), profile.end()}, angle_of(column.side.tangent), column.axis));
        return plan;
    }

    void find_rival_claims() {
        std::vector<Entry> entries;
        entries.reserve(columns_.size());
        for (const Column& column : columns_) entries.emplace_back(bounds_around(column.claim, 0), entries.size());
        const BoundsTree claims(entries);
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            Column& column = columns_[i];
            for (const std::size_t k : near(claims, bounds_around(column.claim, 2 * reach_))) {
                Column& other = columns_[k];
                const bool share_rails =
                    other.side.facade == column.side.facade && other.leg == column.leg && i - k < 4;
                if (k >= i || share_rails || shapes::common_area(plan_of(column), plan_of(other)) < 1e-7) continue;
                column.rivals.push_back(k);
                other.rivals.push_back(i);
            }
        }
    }

    [[nodiscard]] std::optional<Clash> clash_of(std::size_t index, Interval heights,
                                                const std::vector<bool>& kept) const {
        const Column& column = column_of(screen_.slats[index]);
        const double bottom = heights.low + touching;
        const double top = heights.high - touching;
        for (const Collision& hit : column.hits) {
            if (hit.bottom < top && hit.top > bottom) return Clash{index, hit.with, hit.at_inner_corner, column.cause};
        }
        for (const std::size_t other : column.rivals) {
            const Column& rival = columns_[other];
            const Facade& facade = *rival.side.facade;
            const int last = std::min(row_at(facade, top - facade.base), facade.rows);
            for (int row = row_at(facade, bottom - facade.base); row <= last; ++row) {
                const auto found = rival.slats[row - 1];
                if (!found || !kept[*found]) continue;
                if (const auto [foot, head] = heights_of(screen_.slats[*found]); head <= bottom || foot >= top)
                    continue;
                const bool side_by_side =
                    &facade == column.side.facade && std::abs(&rival - &column) == 1 && rival.leg == column.leg;
                return Clash{index, "slat " + screen_.slats[*found].tag, form_a_corner(column.side, rival.side),
                             side_by_side ? ClashCause::pitch : ClashCause::nearness};
            }
        }
        return std::nullopt;
    }

    const Screen& screen_;
    std::vector<Ring> profiles_;
    double reach_ = 0;  ///< Of any profile from its axis.
    double depth_ = 0;  ///< The same, towards the wall.
    std::vector<Column> columns_;
    std::vector<std::size_t> first_column_;  ///< By facade.
    std::vector<Obstacle> obstacles_;
    std::vector<WallPiece> pieces_;
    std::map<std::array<Micrometres, 4>, bool> collisions_;
};

}  // namespace

std::vector<Clash> find_clashes(const Screen& screen) { return Finder(screen).clashes(); }

std::vector<std::size_t> layout::slats_without_headroom(const Screen& screen) {
    return Finder(screen).without_headroom();
}

}  // namespace slatwright
