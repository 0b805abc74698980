#include "plugin/jobs/imported_plan.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "geometry/exchange/dxf_reader/read_dxf.hpp"
#include "geometry/exchange/solids.hpp"
#include "geometry/shapes/region.hpp"

namespace slatwright::jobs {
namespace {

constexpr std::size_t max_plan_bytes = std::size_t{128} << 20;
constexpr std::size_t most_outlines = 1000;

/// Buildings that touch become one. An outline within a building is its courtyard, unless it is as near to its edge as
/// the inside of a wall.
shapes::Region ground_plan(const std::vector<dxf::Stroke>& outlines, Point2 origin, const std::string& place,
                           Warnings& warnings) {
    using namespace shapes;
    constexpr double thickest_wall = 1;
    Region built;
    std::size_t courtyards = 0;
    std::size_t inner = 0;
    for (const dxf::Stroke& outline : outlines) {
        const Region ring{anticlockwise(placed(enclosed(outline.path, 0.001), 0, -1 * origin))};
        if (!without(ring, grown(built, 0.001)).empty()) {
            built = united(built, ring);
        } else if (without(grown(ring, thickest_wall), built).empty()) {
            built = without(built, ring);
            ++courtyards;
        } else {
            ++inner;
        }
    }
    if (courtyards > 0)
        warnings.push_back(fmt::format(
            "{}: {} within a building taken for courtyards. If they are rooms, choose the footprints with --layer.",
            place, counted(courtyards, "outline")));
    if (inner > 0)
        warnings.push_back(
            fmt::format("{}: {} within a building and near its walls left out.", place, counted(inner, "outline")));
    return built;
}

}  // namespace

bool is_plan(const std::filesystem::path& path) { return caseless(path.extension().string()) == ".dxf"; }

Model read_plan(const std::filesystem::path& path, const ImportOptions& options, Warnings& warnings) {
    const std::string place = path.string();
    if (!options.height || !(*options.height >= 0.5 && *options.height <= 1000)) {
        throw InputError(fmt::format(
            "{} is a plan, which has no heights. Give the walls' with --height, from 0.5 to 1000 m.", place));
    }
    Warnings of_encoding;
    const std::string text =
        read_text(path, "a plan as ASCII DXF", max_plan_bytes, of_encoding, UnknownEncoding::lose_letters);
    const auto outlines =
        dxf::outlines_in(text, place, {options.layers, 20, "Or choose the footprints' layer with --layer."}, warnings);
    const Point2 origin = outlines.front().path.front().point;
    const auto is_far = [&](const dxf::Stroke& outline) {
        return length(outline.path) > 1e4 || length(outline.path.front().point - origin) > 1e5;
    };
    if (outlines.size() > most_outlines || std::ranges::any_of(outlines, is_far)) {
        throw InputError(
            fmt::format("{} has over 1,000 outlines, or one that is over 10 km round or 100 km away. Check its "
                        "INSUNITS, or choose the footprints with --layer.",
                        place));
    }
    Model model{.name = path.stem().string(), .datum = options.envelope.ground};
    for (const shapes::Region& building : shapes::components(ground_plan(outlines, origin, place, warnings))) {
        exchange::Part part{.name = "Building", .profile = building.front(), .depth = *options.height};
        for (std::size_t i = 1; i < building.size(); ++i) part.holes.push_back(shapes::anticlockwise(building[i]));
        const double ground = options.envelope.ground.value_or(0);
        model.elements.push_back({.name = part.name,
                                  .mesh = model.meshes.size(),
                                  .placement = {{{{1, 0, 0, origin.x}, {0, 1, 0, origin.y}, {0, 0, 1, ground}}}}});
        model.meshes.push_back(exchange::Tessellator().mesh_of(part));
    }
    return model;
}

}  // namespace slatwright::jobs
