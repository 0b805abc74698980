#include "geometry/audit/silhouettes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "geometry/audit/section.hpp"
#include "slatwright/base.hpp"

namespace slatwright::auditing {
namespace {

/// Metres before the slats in which a body still counts as part of the screen.
constexpr double forecourt = 1;

/// A straight stretch of a facade, as seen square to it.
struct Stretch {
    std::size_t facade = 0;
    Station wall;       ///< At its middle.
    double middle = 0;  ///< Along the facade.
    double half = 0;    ///< Of its length.
    double base = 0;
    double scale = 1;  ///< Takes lengths in the line of the slats to the unrolled wall.

    /// x along the facade, y out from the wall, z up from the base.
    [[nodiscard]] Point3 operator()(Point3 point) const {
        const Point2 from_wall = in_plan(point) - wall.point;
        return {middle + scale * dot(from_wall, wall.tangent), dot(from_wall, wall.outward()), point.z - base};
    }
};

/// One for a straight wall; else one for each column.
void add_stretches(std::vector<Stretch>& stretches, const Facade& facade, std::size_t index) {
    const Grid& grid = facade.grid;
    if (facade.path.size() == 2 && facade.path[0].bulge == 0) {
        const double middle = length(facade.path) / 2;
        stretches.push_back(
            {index, station_at(facade.path, middle), middle, facade.columns * grid.pitch / 2, facade.base});
        return;
    }
    const std::vector<Station> edges = stations_at(facade.path, facade.margin, grid.pitch, facade.columns + 1);
    const auto axis = [&](int edge) { return edges[edge].point + grid.offset * edges[edge].outward(); };
    int column = 0;
    for (const Station& wall : column_stations(facade)) {
        const double scale = grid.pitch / std::max(length(axis(column + 1) - axis(column)), grid.pitch / 4);
        stretches.push_back(
            {index, wall, centre_of(cell_of(facade, 1, ++column)).x, grid.pitch / 2, facade.base, scale});
    }
}

/// What the part of `body` inside the box `within` hides. Also lowers `nearest` to the least depth of the body there.
Region silhouette_of(const Placed& body, const Stretch& view, const Space& within, double* nearest = nullptr) {
    constexpr std::size_t batch = 500;  // Clipper slows down with the number of edges that overlap.
    Region whole;
    Region more;
    for (const auto& [a, b, c] : body.triangles) {
        std::vector<Point3> part{view(body.points[a]), view(body.points[b]), view(body.points[c])};
        const auto keep_between = [&](double Point3::* axis) {
            const auto [least, most] = std::ranges::minmax(part, {}, axis);
            if (least.*axis < within.low.*axis)
                part = kept_side(part, [&](Point3 point) { return point.*axis - within.low.*axis; });
            if (most.*axis > within.high.*axis)
                part = kept_side(part, [&](Point3 point) { return within.high.*axis - point.*axis; });
            return !part.empty();
        };
        if (!keep_between(&Point3::x) || !keep_between(&Point3::z)) continue;
        if (nearest != nullptr) *nearest = std::min(*nearest, std::ranges::min(part, {}, &Point3::y).y);
        if (!keep_between(&Point3::y)) continue;
        Polygon seen;
        for (const Point3 point : part) seen.push_back({point.x, point.z});
        if (std::abs(signed_area(seen)) > 1e-9) more.push_back(anticlockwise(std::move(seen)));
        if (more.size() == batch) whole = united(whole, std::exchange(more, {}));
    }
    return united(whole, more);
}

/// The shapes on each facade, to be found by where they lie.
class Patches {
public:
    void add(std::size_t facade, Region shape) {
        boxes_.push_back(space_for(facade, extent_of(shape)));
        shapes_.push_back(std::move(shape));
    }

    [[nodiscard]] Region near(std::size_t facade, const Box& box) {
        if (!index_) index_.emplace(boxes_);
        Region found;
        for (const std::size_t i : index_->overlapping(space_for(facade, box)))
            found.insert(found.end(), shapes_[i].begin(), shapes_[i].end());
        return found;
    }

private:
    static Space space_for(std::size_t facade, const Box& box) {
        return {at_height(box.low, static_cast<double>(facade)), at_height(box.high, static_cast<double>(facade))};
    }

    std::vector<Region> shapes_;
    std::vector<Space> boxes_;
    std::optional<SpaceIndex> index_;
};

class Inquiry {
public:
    Inquiry(const std::vector<Found>& found, const AlignedBodies& model, const Target& target)
        : found_(found), model_(model), design_(target.reference.screen), grid_(target.grid), radius_(target.radius) {
        for (const SlatType& type : design_.types) {
            const Box box = bounds(turned_profile(type));
            back_ = std::min(back_, grid_.offset - box.high.y);
            front_ = std::max(front_, grid_.offset - box.low.y);
        }
        for (std::size_t i = 0; i < design_.facades.size(); ++i) add_stretches(stretches_, design_.facades[i], i);
        result_.shapes.resize(design_.facades.size());
    }

    Bystanders run(const std::vector<bool>& known) && {
        std::vector<Space> zones;
        zones.reserve(stretches_.size());
        for (const Stretch& stretch : stretches_) zones.push_back(zone_of(stretch));
        const SpaceIndex index(zones);
        const std::vector<Role> roles = roles_of_bodies();
        for (std::size_t i = 0; i < roles.size(); ++i) {
            if (roles[i] == Role::slat || known[i]) continue;
            const Placed body = model_[i];
            std::map<std::size_t, Sight> sights;
            for (const std::size_t stretch : index.overlapping(body.space))
                look(sights[stretches_[stretch].facade], body, stretches_[stretch]);
            for (const auto& [facade, sight] : sights) explain(sight, facade, roles[i], model_.bodies.kind_of(i));
        }
        return std::move(result_);
    }

private:
    enum class Role { unknown, slat, reported, fused };

    /// A body before one facade.
    struct Sight {
        Region in_plane;  ///< What it hides with its part between the slats' backs and fronts.
        Region outer;     ///< And with its parts from there to the end of the forecourt.
        Region all;       ///< And with those between the wall and the slats.
        double nearest = 1e9;
    };

    /// A tall body is a slat only if each of its pieces is.
    [[nodiscard]] std::vector<Role> roles_of_bodies() const {
        std::vector<Role> roles(model_.bodies.count());
        for (const Found& one : found_) {
            const bool holds_more = one.prism->is_fused || one.prism->is_piece;
            roles[one.prism->body] = holds_more ? Role::fused : one.on_facade ? Role::slat : Role::reported;
        }
        return roles;
    }

    [[nodiscard]] double height_of(std::size_t facade) const {
        return top_of_row(design_.facades[facade], design_.facades[facade].rows);
    }

    [[nodiscard]] Space zone_of(const Stretch& stretch) const {
        std::vector<Point3> points;
        for (const double along : {-stretch.half, stretch.half}) {
            const Point2 end = stretch.wall.point + along / stretch.scale * stretch.wall.tangent;
            points.push_back(at_height(end, stretch.base));
            points.push_back(at_height(end + (front_ + forecourt) * stretch.wall.outward(),
                                       stretch.base + height_of(stretch.facade)));
        }
        return space_of(points);
    }

    void look(Sight& sight, const Placed& body, const Stretch& view) const {
        constexpr double graze = 0.002;
        const auto between = [&](double back, double front, double* nearest = nullptr) {
            return silhouette_of(
                body, view,
                {{view.middle - view.half, back, 0}, {view.middle + view.half, front, height_of(view.facade)}},
                nearest);
        };
        const Region all = between(std::min(back_, 0.) + graze, front_ + forecourt, &sight.nearest);
        Region in_plane = between(back_ + graze, front_ - graze);
        // A solid that passes right through has no face in the plane that is turned to us.
        if (sight.nearest < back_ + graze) {
            const Region before = between(front_ - graze, 1e3);
            if (!before.empty())
                in_plane =
                    united(in_plane, common(common(before, between(-1e3, back_ + graze)), cut_through(body, view)));
        }
        sight.outer = united(sight.outer, united(between(back_ + graze, front_ + forecourt), in_plane));
        sight.all = united(sight.all, united(all, in_plane));
        sight.in_plane = united(sight.in_plane, in_plane);
    }

    /// Where the plane of the slats' axes runs inside `body`.
    [[nodiscard]] Region cut_through(const Placed& body, const Stretch& view) const {
        std::vector<Point3> turned_up;
        turned_up.reserve(body.points.size());
        for (const Point3 point : body.points) turned_up.push_back({view(point).x, view(point).z, view(point).y});
        Region inside;
        for (const Polygon& loop : section_of(turned_up, body.triangles, grid_.offset).loops)
            inside = united(without(inside, {loop}), without({loop}, inside));
        return common(inside,
                      {corners({{view.middle - view.half, 0}, {view.middle + view.half, height_of(view.facade)}})});
    }

    void explain(const Sight& sight, std::size_t facade, Role role, BodyKind kind) {
        if (sight.all.empty()) return;
        if (!has_patches_) lay_patches();
        const bool at_wall = sight.nearest < std::max(back_ / 2, 0.01);
        const Box box = extent_of(sight.all);
        const Region cells = cells_.near(facade, box);
        const Region& whole = kind == BodyKind::building ? sight.in_plane : at_wall ? sight.outer : sight.all;
        Region shape = kind == BodyKind::ground ? Region{} : common(whole, cells);
        const Region& clear_of_wall = sight.nearest > 0.02 ? sight.all : sight.outer;
        if (area(without(common(clear_of_wall, cells), shape)) > 0.01) ++result_.before;
        const Region beside_slats = pruned(without(shape, grown(united(slats_.near(facade, box)), 0.001)), 0.002);
        if (beside_slats.empty()) return;
        const bool is_long = width(extent_of(shape)) >= 0.9 * grid_.pitch;
        if (role != Role::reported) {
            Region unexplained;
            for (const Region& piece : components(beside_slats)) {
                if (!is_support(design_.facades[facade], bounds(piece.front()), is_long, at_wall))
                    unexplained.push_back(piece.front());
            }
            if (unexplained.empty() && is_long && role != Role::fused && design_.supports)
                unexplained = shape;  // The design has no such rail.
            if (!unexplained.empty()) {
                report(extent_of(role == Role::fused ? unexplained : shape), facade);
            } else {
                ++(is_long ? result_.rails : result_.brackets);
            }
        }
        result_.shapes[facade].push_back(role == Role::fused ? without(shape, slats_.near(facade, box))
                                                             : std::move(shape));
    }

    /// A rail or a bracket lies where slats end. Elsewhere, only a slender rail does, or a bracket from the wall.
    [[nodiscard]] bool is_support(const Facade& facade, const Box& piece, bool is_long, bool at_wall) const {
        constexpr double slender = 0.12;
        if (height(piece) > std::min(tallest_rail, grid_.slat_height / 4) + grid_.row_gap) return false;
        if (!is_long && width(piece) > std::max(0.35, 2.5 * radius_)) return false;
        const auto [x, y] = centre_of(piece);
        const Box room = room_of(facade, row_at(facade, y), column_at(facade, x));
        const double level = y + grid_.row_gap / 2 - grid_.foot;
        const double from_joint = std::min(std::abs(level - room.low.y), std::abs(level - room.high.y));
        const bool at_joint = from_joint < (height(piece) + grid_.row_gap) / 2 + 0.05;
        return at_joint || (is_long ? height(piece) <= slender : at_wall);
    }

    void report(const Box& box, std::size_t index) {
        const Facade& facade = design_.facades[index];
        const Point2 middle = centre_of(box);
        const Slat slat = slat_in(design_, index, row_at(facade, middle.y), column_at(facade, middle.x));
        const Station wall = station_at(facade.path, middle.x);
        result_.findings.push_back({slat.tag,
                                    Fault::extra,
                                    index,
                                    slat.row,
                                    slat.column,
                                    at_height(wall.point + grid_.offset * wall.outward(), facade.base + box.low.y),
                                    "nothing",
                                    fmt::format("a body {} mm wide and {} mm high", grouped_whole(1000 * width(box)),
                                                grouped_whole(1000 * height(box))),
                                    {{"are extra"}}});
    }

    void lay_patches() {
        for (const Slat& slat : design_.slats)
            cells_.add(slat.facade, {corners(room_of(design_.facades[slat.facade], slat.row, slat.column))});
        for (const Found& one : found_) {
            if (one.on_facade)
                slats_.add(one.slat.facade,
                           shade_of(one, design_, design_.supports ? design_.supports->system.end_plate : 0));
        }
        has_patches_ = true;
    }

    const std::vector<Found>& found_;
    const AlignedBodies& model_;
    const Screen& design_;
    const Grid& grid_;
    double radius_;
    double back_ = 1e9;  ///< Of the slats, from the wall.
    double front_ = 0;
    std::vector<Stretch> stretches_;
    bool has_patches_ = false;  ///< They are laid for the first body that needs them.
    Patches cells_;
    Patches slats_;
    Bystanders result_;
};

}  // namespace

Placed AlignedBodies::operator[](std::size_t body) const {
    Placed result = bodies.placed(body, frame);
    for (Point3& point : result.points) point = motion(point + result.origin);
    result.origin = {};
    result.space = space_of(result.points);
    return result;
}

void trace_slats(std::vector<Found>& found, const AlignedBodies& model, const Screen& design) {
    for (Found& one : found) {
        if (one.prism->is_exact || !one.on_facade) continue;
        const Facade& facade = design.facades[one.slat.facade];
        const double middle = centre_of(cell_of(facade, 1, one.slat.column)).x;
        const Box fitted = extent_of(shade_of(one, design));
        Space within = around({middle, 0, 0}, 1e4, 1e4);
        if (one.prism->is_piece) std::tie(within.low.z, within.high.z) = std::pair(fitted.low.y, fitted.high.y);
        Region seen =
            silhouette_of(model[one.prism->body], {0, station_at(facade.path, middle), middle, 0, facade.base}, within);
        // The traced shape is rounded, which must not take a sound slat over a limit.
        const double share = area(seen) / (width(fitted) * height(fitted));
        const bool is_as_fitted =
            std::abs(share - 1) < 2e-4 / width(fitted) && pruned(without(seen, {corners(fitted)}), 4e-4).empty();
        if (is_as_fitted) continue;
        one.cut_away = 1 - share;
        one.shade = std::move(seen);
    }
}

Bystanders explain_the_rest(const std::vector<Found>& found, const AlignedBodies& model, const Target& target,
                            const std::vector<bool>& known) {
    return Inquiry(found, model, target).run(known);
}

}  // namespace slatwright::auditing
