#include <fmt/core.h>

#include <algorithm>

#include "geometry/envelope/facade_fitting.hpp"
#include "geometry/envelope/naming.hpp"
#include "geometry/envelope/tolerances.hpp"
#include "slatwright/base.hpp"
#include "slatwright/models.hpp"

namespace slatwright {
namespace envelope {
namespace {

/// Whether a good share of `outline` has the building behind it. The back of a parapet and a garden wall have air.
bool has_rooms_behind(const Course& course, const Polygon& outline, const std::vector<Band>& bands) {
    constexpr int samples = 7;
    constexpr double thickest_wall = 1;
    const Box extent = bounds(outline);
    int tried = 0;
    int found = 0;
    for (int row = 0; row < samples; ++row) {
        const double z = std::lerp(extent.low.y, extent.high.y, (row + 0.5) / samples);
        const auto& section = section_at(bands, z);
        const auto ends = crossings(outline, z);
        for (std::size_t end = 0; end + 1 < ends.size(); end += 2) {
            for (int column = 0; column < samples; ++column, ++tried) {
                const double along = std::lerp(ends[end], ends[end + 1], (column + 0.5) / samples);
                const bool in_courtyard = contains(section.enclosed, course.at(along, relief));
                found += contains(in_courtyard ? section.indoors : section.enclosed, course.at(along, -thickest_wall))
                             ? 1
                             : 0;
            }
        }
    }
    return found > 0 && 5 * found >= tried;
}

/// Turns walls into facades, and keeps the account of what is left out.
class Survey {
public:
    Survey(const Host& host, Point2 origin, Indoors indoors)
        : host_(host), origin_(origin), indoors_(indoors), accounted_(host.parts.size()) {
        envelope_.ground = host.ground.level();
        envelope_.has_walls = true;
    }

    void add(const Wall& wall) {
        const Box extent = extent_of(wall.surface);
        for (const auto& [part, run] : wall.parts) {
            // The end of a partition may reach through the outer wall.
            const auto& plan = host_.parts[part].plan;
            if (!host_.parts[part].is_filling() && run > std::min(widest_gap, length(plan.high - plan.low) / 2))
                accounted_[part] = true;
        }
        if (wall.surface.empty()) return;
        if (width(extent) < host_.grid.pitch - 0.001 || height(extent) < host_.grid.cell_height() - 0.001) {
            skip(too_small(), place_of(wall.course, extent));
            return;
        }
        if (width(extent) / host_.grid.pitch * height(extent) / host_.grid.cell_height() > size_limits::slats) {
            throw InputError(
                fmt::format("a wall of {:g} x {:g} m is past the limit of {} slats. Check the model's unit.",
                            width(extent), height(extent), grouped(size_limits::slats)));
        }
        const auto elevation = elevation_of(wall, host_);
        if (elevation.outlines.empty())
            skip("outer faces below the ground or behind a roof", place_of(wall.course, extent));
        for (const auto& outline : elevation.outlines) add_facade(wall, outline, elevation);
    }

    Envelope finish() {
        for (std::size_t index = 0; index < host_.parts.size(); ++index) {
            const auto& part = host_.parts[index];
            if (accounted_[index] || part.role == Role::terrain) continue;
            skip(reason_for(part), part.label);
        }
        name_facades(envelope_, host_.bands, origin_);
        return std::move(envelope_);
    }

private:
    void add_facade(const Wall& wall, const Polygon& outline, const Elevation& elevation) {
        const auto place = [&] { return place_of(wall.course, bounds(outline)); };
        if (indoors_ == Indoors::rooms && !has_rooms_behind(wall.course, outline, host_.bands)) {
            skip("outer faces with no room behind them, as of parapets, piers and garden walls", place());
        } else if (auto facade = fitted_facade(wall.course, outline, elevation, host_.grid, origin_)) {
            envelope_.facades.push_back(std::move(*facade));
            const Box extent = bounds(outline);
            for (const auto& [part, box] : elevation.fillings)
                accounted_[part] = accounted_[part] || near(box, extent, 0);
        } else {
            skip(too_small(), place());
        }
    }

    [[nodiscard]] std::string reason_for(const Part& part) const {
        if (!part.encloses())
            return host_.clearance == Clearance::shell ? "not part of the building's shell"
                                                       : "not part of the building's shell; slats keep clear of them";
        if (part.top < host_.ground.at(centre_of(part.plan)) + relief) return "below the ground";
        if (part.role == Role::door) return "doors indoors, or in no facade";
        if (part.is_filling()) return "windows and panes indoors, in a roof, or in no facade";
        if (part.role == Role::structure) return "slabs, roofs and frames with no outer vertical face to speak of";
        const auto steep = [](const Triangle& one) {
            return one.is_sloping() && std::abs(one.normal().z) < length(in_plan(one.normal())) / 2;
        };
        if (std::ranges::any_of(part.triangles, steep))
            return "walls that lean or are hidden; slats need a vertical outer face";
        return "inner walls and layers, and walls deep in a loggia or passage";
    }

    [[nodiscard]] std::string too_small() const {
        return fmt::format("outer faces with no room for a cell of {:g} x {:g} m", host_.grid.pitch,
                           host_.grid.cell_height());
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
    Point2 origin_;
    Indoors indoors_;
    std::vector<bool> accounted_;  ///< For each part: it is in a facade, or in a face that is listed as skipped.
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
    const auto parts = parts_of(model, origin);
    const auto planes = planes_of(parts);
    const auto is_wall = [](const Part& part) {
        return (part.role == Role::wall || part.role == Role::pane) && part.top - part.bottom >= 0.5;
    };
    if (planes.empty() || std::ranges::none_of(parts, is_wall)) return {};
    const Ground ground(model, parts, options.ground);
    const bool has_classes = std::ranges::any_of(
        parts, [](const Part& part) { return part.kind.starts_with("IfcWall") || part.is_filling(); });

    const auto survey = [&](Indoors indoors) {
        const auto bands = bands_of(parts, planes, indoors, progress);
        if (bands.empty()) return Envelope{};
        const auto walls = walls_of(outer_faces(planes, bands));
        const auto clear_of = [&](Clearance clearance) {
            const Host host{parts, planes, bands, ground, options.grid, has_classes, clearance};
            Survey account(host, origin, indoors);
            for (const auto& wall : walls) account.add(wall);
            return account.finish();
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
    auto guessed = survey(Indoors::between_walls);
    if (guessed.facades.empty()) return found;
    guessed.warnings.emplace_back(
        "The walls enclose no room, so outside is taken to be away from the other walls. Check which way the facades "
        "face.");
    return guessed;
}

}  // namespace slatwright
