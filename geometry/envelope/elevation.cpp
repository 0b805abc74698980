#include "geometry/envelope/elevation.hpp"

#include <algorithm>

#include "geometry/envelope/tolerances.hpp"

namespace slatwright::envelope {
namespace {

/// How far behind a wall's face its windows and doors may sit.
constexpr double deepest_reveal = 0.8;

/// The wall without gaps, holes, and the notches that doors cut into its foot. What lies under the two slopes of a
/// roof's edge is no such notch.
Region silhouette_of(const Region& surface) {
    Region silhouette;
    for (const auto& piece : components(bridged(surface, widest_gap))) {
        const double bottom = bounds(piece.front()).low.y;
        Polygon feet;
        std::ranges::copy_if(piece.front(), std::back_inserter(feet),
                             [&](Point2 corner) { return corner.y < bottom + 0.01; });
        Box threshold = bounds(feet);
        threshold.high.y = bottom + 0.02;
        Region whole = filled(united(piece, {corners(threshold)}));
        for (const auto& notch : components(without(whole, filled(piece)))) {
            const Box box = bounds(notch.front());
            const bool has_jambs = area(common(notch, {corners({box.low, {box.high.x, centre_of(box).y}})})) >
                                   0.42 * width(box) * height(box);
            if (!has_jambs && area(notch) > area(piece)) whole = without(whole, grown(notch, 0.001));
        }
        silhouette = united(silhouette, whole);
    }
    return silhouette;
}

/// Farther up and down.
Region stretched(const Region& region, double by) {
    Region copies = region;
    for (const double shift : {-by, by}) {
        for (const Polygon& polygon : region) copies.push_back(placed(polygon, 0, {0, shift}));
    }
    return united(copies);
}

class Draughtsman {
public:
    Draughtsman(const Wall& wall, const Host& host)
        : wall_(wall), host_(host), silhouette_(silhouette_of(wall.surface)) {}

    Elevation draw() {
        const auto holes = pruned(without(silhouette_, wall_.surface), 0.24);
        for (const auto& hole : components(holes)) hole_boxes_.push_back(bounds(hole.front()));
        const auto taken = add_fillings();
        for (const auto& hole : components(pruned(without(holes, grown(taken, 0.15)), 0.24))) add_hole(hole);
        if (silhouette_.empty()) return {};
        const auto extent = extent_of(silhouette_);
        const auto obstacles = obstacles_before(wall_.course, extent, host_.parts, host_.grid, host_.clearance);
        const auto above = common(silhouette_, host_.ground.air_before(wall_.course, extent));
        const auto clear = pruned(without(above, obstacles.roofs), std::min(0.3, host_.grid.pitch / 2));
        for (const auto& piece : components(clear)) elevation_.outlines.push_back(simplified(piece.front(), 0.015));

        const auto inner = grown(filled(clear), -0.03);
        const auto blocked = united(common(obstacles.roofs, inner), common(obstacles.others, stretched(inner, 0.029)));
        std::ranges::copy(boxes_over(bridged(blocked, widest_gap)), std::back_inserter(elevation_.openings));
        return std::move(elevation_);
    }

private:
    /// Where a window, door or pane sits in this wall, if it does.
    [[nodiscard]] Region place_of(const Part& filling) const {
        const auto [left, right] = *filling.middle;
        const double span = length(right - left);
        const auto place = wall_.course.locate(0.5 * (left + right));
        if (place.depth < -deepest_reveal || place.depth > relief ||
            std::abs(dot(place.tangent, right - left)) <= smooth * span) {
            return {};
        }
        const double side = dot(place.tangent, right - left) > 0 ? 1 : -1;
        const auto rectangle = wall_.course.unrolled({corners({{0, filling.bottom}, {span, filling.top}})},
                                                     side > 0 ? left : right, (side / span) * (right - left));
        return area(common(rectangle, silhouette_)) > area(rectangle) / 3 ? rectangle : Region{};
    }

    /// A frame may lap over its hole or stand back from it. The hole is what shows.
    [[nodiscard]] Box as_seen(const Box& frame) const {
        const auto hole = std::ranges::find_if(hole_boxes_, [&](const Box& box) {
            return length(box.low - frame.low) < 0.25 && length(box.high - frame.high) < 0.25;
        });
        return hole == hole_boxes_.end() ? frame : *hole;
    }

    /// Returns the area that they take up. Panes that adjoin become one window.
    Region add_fillings() {
        Region taken;
        Region panes;
        for (std::size_t index = 0; index < host_.parts.size(); ++index) {
            const auto& part = host_.parts[index];
            const auto place = part.middle ? place_of(part) : Region{};
            for (const auto& rectangle : place) {
                const Box box = as_seen(bounds(rectangle));
                elevation_.fillings.emplace_back(index, box);
                (part.role == Role::pane ? panes : taken).push_back(corners(box));
                if (part.role == Role::door) elevation_.openings.push_back(box);
                if (part.role == Role::window) elevation_.windows.push_back({part.name, box});
            }
        }
        panes = bridged(united(panes), 0.3);
        for (const auto& glazing : components(panes))
            elevation_.windows.push_back({"Glazing", bounds(glazing.front())});
        return united(taken, panes);
    }

    /// Whether a wall stands a little behind this point: a blind niche, or a panel in a frame.
    [[nodiscard]] bool is_backed(Point2 point) const {
        const Point2 in_plan = wall_.course.at(point.x, 0);
        const auto place = wall_.course.locate(in_plan);
        return std::ranges::any_of(host_.planes, [&](const Plane& plane) {
            const Point2 local = plane.local(in_plan);
            if (std::abs(local.y) > relief || std::abs(dot(plane.tangent, place.tangent)) < smooth) return false;
            return std::ranges::any_of(plane.faces,
                                       [&](const Face& face) { return contains({face.corners}, {local.x, point.y}); });
        });
    }

    /// Whether a hole starts at a floor, or has an outer wall's windows or doors behind it: a doorway or a loggia.
    [[nodiscard]] bool is_way_out(const Box& hole) const {
        constexpr double step = 0.35;
        const Point2 within = wall_.course.at(centre_of(hole).x, -deepest_reveal);
        return std::ranges::any_of(host_.parts, [&](const Part& part) {
            if (part.role == Role::structure) {
                return std::abs(part.top - hole.low.y) < step && near(part.plan, {within, within}, 0) &&
                       part.kind != "IfcBeam";
            }
            if (!part.middle || part.top < hole.low.y || part.bottom > hole.high.y) return false;
            const auto [left, right] = *part.middle;
            const auto place = wall_.course.locate(0.5 * (left + right));
            return place.along > hole.low.x && place.along < hole.high.x && place.depth < -deepest_reveal &&
                   place.depth > (part.role == Role::door ? -2.5 : -3.5) &&
                   std::abs(dot(place.tangent, right - left)) > smooth * length(right - left);
        });
    }

    /// A hole that no window or door of the model fills.
    void add_hole(const Region& hole) {
        const Box box = bounds(hole.front());
        const auto across = crossings(hole.front(), centre_of(box).y);
        if (across.size() < 2) return;
        const Point2 inside{(across[0] + across[1]) / 2, centre_of(box).y};
        const Point2 before = wall_.course.at(inside.x, relief);
        const bool is_a_gap = std::min(width(box), height(box)) < widest_gap - 0.01;
        const auto add_opening = [&] {
            std::ranges::copy(boxes_over(pruned(hole, widest_gap - 0.02)), std::back_inserter(elevation_.openings));
        };
        const bool on_the_ground = box.low.y < std::max(host_.ground.at(before), extent_of(silhouette_).low.y) + 0.35;

        if (contains(section_at(host_.bands, inside.y).indoors, before)) {
            // Another part of the building stands here.
            if (is_a_gap) return;
            silhouette_ = without(silhouette_, hole);
            if (contains(filled(silhouette_), inside)) add_opening();
        } else if (host_.has_classes && (is_a_gap || is_backed(inside))) {
            return;
        } else if (host_.has_bare_faces) {
            add_opening();
        } else if (on_the_ground || (host_.has_classes && is_way_out(box))) {
            if (is_a_gap) return;
            add_opening();
            elevation_.voids.insert(elevation_.voids.end(), hole.begin(), hole.end());
        } else if (!is_a_gap || std::max(width(box), height(box)) < 3) {
            elevation_.windows.push_back({"", box});
        }
    }

    const Wall& wall_;
    const Host& host_;
    Region silhouette_;
    std::vector<Box> hole_boxes_;
    Elevation elevation_;
};

}  // namespace

Elevation elevation_of(const Wall& wall, const Host& host) { return Draughtsman(wall, host).draw(); }

}  // namespace slatwright::envelope
