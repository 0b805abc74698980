#include <fmt/core.h>

#include <algorithm>

#include "geometry/envelope/facade_fitting.hpp"
#include "geometry/envelope/host_shape.hpp"
#include "geometry/envelope/marked_faces.hpp"
#include "geometry/envelope/naming.hpp"
#include "geometry/envelope/rooms.hpp"
#include "geometry/envelope/tolerances.hpp"
#include "slatwright/base.hpp"
#include "slatwright/models.hpp"

namespace slatwright {
namespace envelope {
namespace {

constexpr std::string_view no_rooms = "outer faces with no room behind them, as of parapets, piers and garden walls";

/// Turns walls into facades, and keeps the account of what is left out.
class Survey {
public:
    Survey(const Host& host, Point2 origin, Indoors indoors)
        : host_(host),
          grid_(host.grid),
          origin_(origin),
          indoors_(indoors),
          accounted_(host.parts.size()),
          outer_(host.parts.size()) {
        envelope_.ground = host.ground.level();
        envelope_.has_walls = true;
    }

    void add(const Wall& wall) {
        const Box extent = extent_of(wall.surface);
        for (const auto& [part, run] : wall.parts) {
            // The end of a partition may reach through the outer wall.
            const auto& plan = host_.parts[part].plan;
            if (run <= std::min(widest_gap, length(plan.high - plan.low) / 2)) continue;
            outer_[part] = true;
            if (!host_.parts[part].is_filling()) accounted_[part] = true;
        }
        if (wall.surface.empty()) return;
        if (std::min(width(extent), height(extent)) < std::min({relief + 0.05, grid_.pitch, grid_.cell_height()})) {
            slivers_.push_back(place_of(wall.course, extent));
            return;
        }
        if (width(extent) / grid_.pitch * height(extent) / grid_.cell_height() > size_limits::slats) {
            throw InputError(
                fmt::format("a wall of {:g} x {:g} m is past the limit of {} slats. Check the model's unit.",
                            width(extent), height(extent), grouped(size_limits::slats)));
        }
        const auto elevation = std::make_shared<const Elevation>(elevation_of(wall, host_));
        warn_of_voids(wall.course, elevation->voids);
        if (elevation->outlines.empty())
            skip("outer faces below the ground or behind a roof", place_of(wall.course, extent));
        for (const auto& outline : elevation->outlines) add_piece({wall.course, outline, elevation});
    }

    /// A wall that the air reaches only under a deep roof.
    void add_sheltered(const Wall& wall) {
        for (const auto& [part, run] : wall.parts) outer_[part] = outer_[part] || run > relief;
        const Region above = common(wall.surface, host_.ground.air_before(wall.course, extent_of(wall.surface)));
        for (const Polygon& outline : filled(pruned(bridged(above, widest_gap), widest_gap))) {
            const Box box = bounds(outline);
            const Section& section = section_at(host_.bands, centre_of(box).y);
            const Point2 behind = wall.course.at(centre_of(box).x, -1);
            if (contains(section.indoors, behind) && !contains(section.sheltered, behind)) {
                leave_bare({wall.course, outline}, "outer faces deep under a roof, as in a passage or a carport");
            }
        }
    }

    Envelope finish(const std::vector<Level>& levels, bool fit_rows) && {
        if (fit_rows) grid_.slat_height = height_that_fits(pieces_, levels, grid_);
        for (const Piece& piece : pieces_) add_facade(piece);
        for (std::string& place : slivers_) skip(too_small(), std::move(place));
        for (std::size_t index = 0; index < host_.parts.size(); ++index) {
            const auto& part = host_.parts[index];
            // A plain mesh is one part with all its walls, of which some may lean.
            if (accounted_[index] && part.triangles.front().sides != Sides::either) add_if_bare(part, true);
            if (accounted_[index] || part.role == Role::terrain) continue;
            skip(reason_for(part), part.label);
            add_if_bare(part, outer_[index]);
        }
        name_facades(envelope_, host_.bands, origin_);
        envelope_.host = host_shape(host_, outer_, origin_);
        for (const Part& device : host_.shading_devices) {
            if (!is_awning(device)) skip("upright shading devices, which the slats replace", device.label);
        }
        return std::move(envelope_);
    }

private:
    void warn_of_voids(const Course& course, const Region& voids) {
        constexpr double large = 10;  // m2
        for (const Polygon& hole : voids) {
            if (signed_area(hole) < large) continue;
            envelope_.warnings.push_back(fmt::format(
                "Whatever wall lies behind the opening of {} stays bare, as in a loggia, a passage or a porch.",
                place_of(course, bounds(hole))));
        }
    }

    void add_piece(const Piece& piece) {
        if (indoors_ != Indoors::rooms) return pieces_.push_back(piece);
        const Region whole{piece.outline};
        const Region free = free_stretches(piece.course, piece.outline, host_.bands);
        for (const Region& part : components(common(whole, free))) leave_bare({piece.course, part.front()}, no_rooms);
        for (const Region& part :
             free.empty() ? std::vector<Region>(1, whole) : components(pruned(without(whole, free), 0.02))) {
            if (has_rooms_behind(piece.course, part.front(), host_.bands)) {
                pieces_.push_back({piece.course, part.front(), piece.elevation});
            } else {
                leave_bare({piece.course, part.front()}, no_rooms);
            }
        }
    }

    void add_facade(const Piece& piece) {
        const auto& [course, outline, elevation] = piece;
        if (auto facade = fitted_facade(course, outline, *elevation, grid_, origin_)) {
            envelope_.facades.push_back(std::move(*facade));
            envelope_.outer_area += area(without({outline}, elevation->voids));
            for (const auto& [part, box] : elevation->fillings) {
                if (!common({corners(box)}, {outline}).empty()) accounted_[part] = outer_[part] = true;
            }
        } else if (fitted_facade(course, outline, {}, grid_, origin_)) {
            leave_bare(
                piece,
                "outer faces whose every cell meets a door, a loggia, a colonnade or something that stands before it");
        } else if (!pruned({outline}, 2 * std::max(grid_.pitch, grid_.cell_height())).empty()) {
            leave_bare(piece, "outer faces whose path or outline touches itself, which no facade may");
        } else {
            leave_bare(piece, too_small());
        }
    }

    void leave_bare(const Piece& piece, std::string_view reason) {
        const Box extent = bounds(piece.outline);
        BareWall bare{place_of(piece.course, extent), std::string(reason), signed_area(piece.outline)};
        skip(bare.reason, bare.place);
        const bool could_hold_slats = width(extent) >= grid_.pitch && height(extent) >= grid_.cell_height();
        if (reason == no_rooms && !could_hold_slats) return;
        if (reason != no_rooms) envelope_.outer_area += bare.area;
        bare.path = piece.course.between(extent.low.x, extent.high.x);
        for (PathVertex& vertex : bare.path) vertex.point = vertex.point + origin_;
        bare.outline = placed(piece.outline, 0, {-extent.low.x, 0});
        envelope_.bare_walls.push_back(std::move(bare));
    }

    /// A window that no facade has, or a wall that leans, where the open air reaches it.
    void add_if_bare(const Part& part, bool is_outer) {
        if (part.top < host_.ground.at(centre_of(part.plan)) + relief) return;
        if ((part.role == Role::window || part.role == Role::pane) &&
            (is_outer || (part.middle && sees_open_air(part, host_.planes)))) {
            envelope_.bare_walls.push_back({part.label, "a window in no facade", 0, 1});
        }
        if (part.role != Role::wall) return;
        double leaning = 0;
        for (const Triangle& triangle : part.triangles) {
            if (!leans(triangle) || triangle.sides == Sides::neither) continue;
            const Point3 middle = (1. / 3) * (triangle.corners[0] + triangle.corners[1] + triangle.corners[2]);
            const Point2 out = (relief / length(in_plan(triangle.normal()))) * in_plan(triangle.normal());
            if (!contains(section_at(host_.bands, middle.z).indoors, in_plan(middle) + out))
                leaning += norm(triangle.normal());
        }
        if (leaning == 0) return;
        envelope_.outer_area += leaning;
        envelope_.bare_walls.push_back({part.label, "walls that lean; slats need a vertical outer face", leaning});
    }

    static bool leans(const Triangle& one) {
        return one.is_sloping() && std::abs(one.normal().z) < length(in_plan(one.normal())) / 2;
    }

    [[nodiscard]] std::string reason_for(const Part& part) const {
        if (!part.encloses())
            return host_.clearance == Clearance::shell ? "not part of the building's shell"
                                                       : "not part of the building's shell; slats keep clear of them";
        if (part.top < host_.ground.at(centre_of(part.plan)) + relief) return "below the ground";
        if (part.role == Role::door) return "doors indoors, or in no facade";
        if (part.is_filling()) return "windows and panes indoors, in a roof, or in no facade";
        if (part.role == Role::structure) return "slabs, roofs and frames with no outer vertical face to speak of";
        if (std::ranges::any_of(part.triangles, leans))
            return "walls that lean or are hidden; slats need a vertical outer face";
        return "inner walls and layers, and walls deep in a loggia or passage";
    }

    [[nodiscard]] std::string too_small() const {
        return fmt::format("outer faces with no room for a cell of {:g} x {:g} m", grid_.pitch, grid_.cell_height());
    }

    [[nodiscard]] std::string place_of(const Course& course, const Box& extent) const {
        const Point2 middle = course.at(centre_of(extent).x, 0) + origin_;
        return fmt::format("{:.2f} x {:.2f} m around ({:.1f}, {:.1f}, {:.1f})", width(extent), height(extent), middle.x,
                           middle.y, centre_of(extent).y);
    }

    void skip(const std::string& reason, std::string item) {
        auto& skipped = envelope_.skipped;
        auto group = std::ranges::find(skipped, reason, &Skipped::reason);
        if (group == skipped.end()) group = skipped.insert(group, {reason});
        group->items.push_back(std::move(item));
    }

    const Host& host_;
    Grid grid_;
    Point2 origin_;
    Indoors indoors_;
    std::vector<bool> accounted_;  ///< For each part: it is in a facade, or in a face that is listed as skipped.
    std::vector<bool> outer_;      ///< For each part: the open air reaches it.
    std::vector<Piece> pieces_;
    std::vector<std::string> slivers_;  ///< The places of faces too slight to look into.
    Envelope envelope_;
};

/// Whole metres near the model.
Point2 origin_of(const Model& model) {
    for (const auto& element : model.elements) {
        const auto& vertices = model.meshes[element.mesh].vertices;
        if (vertices.empty()) continue;
        const Point3 point = element.placement(vertices.front());
        if (length(in_plan(point)) < 1e8) return {std::round(point.x), std::round(point.y)};
    }
    return {};
}

}  // namespace
}  // namespace envelope

Envelope find_envelope(const Model& model, const EnvelopeOptions& options, const Progress& progress) {
    using namespace envelope;
    const Point2 origin = origin_of(model);
    auto parts = parts_of(model, origin);
    const auto others =
        std::ranges::stable_partition(parts, [](const Part& part) { return part.kind != "IfcShadingDevice"; });
    const std::vector devices(std::move_iterator(others.begin()), std::move_iterator(others.end()));
    parts.erase(others.begin(), others.end());
    const auto planes = planes_of(parts);
    const auto is_wall = [](const Part& part) {
        return (part.role == Role::wall || part.role == Role::pane) && part.top - part.bottom >= 0.5;
    };
    if (planes.empty() || std::ranges::none_of(parts, is_wall)) return {};
    const Ground ground(model, parts, options.ground);
    const bool has_classes = std::ranges::any_of(
        parts, [](const Part& part) { return part.kind.starts_with("IfcWall") || part.is_filling(); });
    const auto has = [&](std::string_view mark) {
        return std::ranges::count(model.elements, mark, &Element::whole) > 0;
    };

    const auto survey = [&](Indoors indoors) {
        const auto bands = bands_of(parts, planes, indoors, progress);
        if (bands.empty()) return Envelope{};
        const auto walls = walls_of(outer_faces(planes, bands, indoors));
        const auto sheltered = walls_of(outer_faces(planes, shelters_in(bands), indoors));
        const auto clear_of = [&](Clearance clearance) {
            const Host host{parts,       planes,    bands,   ground,         options.grid,
                            has_classes, clearance, devices, has(bare_faces)};
            Survey account(host, origin, indoors);
            for (const auto& wall : walls) account.add(wall);
            for (const auto& wall : sheltered) account.add_sheltered(wall);
            return std::move(account).finish(model.levels, options.fit_rows);
        };
        auto clear = clear_of(Clearance::everything);
        if (!clear.facades.empty()) return clear;
        auto replacing = clear_of(Clearance::shell);
        replacing.warnings.emplace_back(
            "Something stands before every wall, such as an earlier screen. The new slats take its place, and may run "
            "through whatever is not part of the building's shell.");
        return replacing.facades.empty() ? clear : replacing;
    };
    auto found = survey(Indoors::rooms);
    if (!found.facades.empty()) return found;
    auto guessed = survey(has(sided_faces) ? Indoors::nothing : Indoors::between_walls);
    if (guessed.facades.empty()) return found;
    guessed.warnings.push_back(
        fmt::format("The walls enclose no room, so outside is taken to be {}. Check which way the facades face.",
                    has(sided_faces) ? "where their normals point" : "away from the other walls"));
    return guessed;
}

}  // namespace slatwright
