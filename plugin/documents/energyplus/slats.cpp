#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "geometry/shapes/region.hpp"
#include "plugin/documents/energyplus/idf.hpp"
#include "slatwright/base.hpp"

namespace slatwright::energyplus {
namespace {

/// Of a convex polygon, the corner that adds least to its perimeter.
void drop_corner(Polygon& hull) {
    std::vector<double> detours;
    for (std::size_t i = 0; i < hull.size(); ++i) {
        const Point2 before = hull[(i + hull.size() - 1) % hull.size()];
        const Point2 after = hull[(i + 1) % hull.size()];
        detours.push_back(length(hull[i] - before) + length(after - hull[i]) - length(after - before));
    }
    hull.erase(hull.begin() + (std::ranges::min_element(detours) - detours.begin()));
}

/// A convex polygon with fewer corners and the same perimeter, which is pi times its mean width.
Polygon with_few_corners(Polygon hull) {
    constexpr double least_kept = 0.97;
    const double whole = perimeter(hull);
    for (Polygon fewer = hull; fewer.size() > 2;) {
        drop_corner(fewer);
        if (perimeter(fewer) < least_kept * whole) break;
        if (fewer.size() % 2 == 0) hull = fewer;
    }
    const Point2 centre = centre_of(bounds(hull));
    const double growth = whole / perimeter(hull);
    for (Point2& corner : hull) corner = centre + growth * (corner - centre);
    return hull;
}

/// Lines between opposite corners of a profile's hull. They all meet, so from any side they are as wide as the hull,
/// with half as many surfaces as its sides would take.
std::vector<shapes::Segment> diagonals_of(const SlatType& type) {
    const Polygon hull = with_few_corners(shapes::convex_hull(turned_profile(type)));
    std::vector<shapes::Segment> diagonals;
    for (std::size_t i = 0; 2 * i < hull.size(); ++i) diagonals.push_back({hull[i], hull[i + hull.size() / 2]});
    return diagonals;
}

/// Slats of one type that stand right on each other.
struct Post {
    const Slat* lowest = nullptr;
    double top = 0;  ///< z
};

std::vector<Post> posts_of(const Screen& screen) {
    const auto kind_of = [](const Slat* slat) { return std::tuple(slat->facade, slat->column, slat->type); };
    std::vector<const Slat*> slats;
    slats.reserve(screen.slats.size());
    for (const Slat& slat : screen.slats) slats.push_back(&slat);
    std::ranges::sort(slats, {}, [](const Slat* slat) { return std::tuple(slat->facade, slat->column, slat->row); });
    std::vector<Post> posts;
    for (const Slat* slat : slats) {
        const bool goes_on = !posts.empty() && kind_of(posts.back().lowest) == kind_of(slat) &&
                             std::abs(posts.back().top - slat->position.z) < 1e-6;
        if (!goes_on) posts.push_back({slat});
        posts.back().top = slat->position.z + slat_length(screen, *slat);
    }
    return posts;
}

/// A shading surface between two level edges, the upper one first.
struct Sheet {
    std::string_view tag;
    double reflectance = 0;
    std::array<shapes::Segment, 2> edges;
    Interval z;
};

void add_slats(std::vector<Sheet>& sheets, const Screen& screen) {
    std::vector<std::vector<shapes::Segment>> diagonals;
    diagonals.reserve(screen.types.size());
    for (const SlatType& type : screen.types) diagonals.push_back(diagonals_of(type));
    const double plate = screen.supports ? screen.supports->system.end_plate : 0;
    for (const auto& [slat, top] : posts_of(screen)) {
        const Interval z{slat->position.z - plate, top + plate};
        for (shapes::Segment edge : diagonals[slat->type]) {
            for (Point2& end : edge) end = in_plan(slat->position) + turned(end, direction(slat->rotation));
            sheets.push_back({slat->tag, screen.types[slat->type].reflectance, {edge, edge}, z});
        }
    }
}

/// Those that keep a bent rail within a centimetre of its shape.
std::vector<Rib> few_ribs(const std::vector<Rib>& ribs) {
    std::vector<Rib> kept{ribs.front()};
    for (auto from = ribs.begin(), to = from + 2; to != ribs.end(); ++to) {
        const auto strays = [&](const Rib& rib) {
            return shapes::distance(rib.front, {from->front, to->front}) > 0.01;
        };
        if (std::none_of(from, to, strays)) continue;
        from = to - 1;
        kept.push_back(*from);
    }
    kept.push_back(ribs.back());
    return kept;
}

/// Each straight stretch of a rail is the two diagonals of its section, and each bracket is its web.
void add_supports(std::vector<Sheet>& sheets, const Supports& supports, const std::vector<SlatType>& types) {
    double mean = 0;
    for (const SlatType& type : types) mean += type.reflectance / static_cast<double>(types.size());
    const double reflectance = supports.system.reflectance.value_or(mean);
    for (const Rail& rail : supports.rails) {
        const auto at = [&](Point2 point) { return in_plan(rail.position) + turned(point, direction(rail.rotation)); };
        const Interval z{rail.position.z, rail.position.z + supports.system.rail_height};
        const std::vector<Rib> ribs = few_ribs(rail.ribs);
        for (std::size_t i = 1; i < ribs.size(); ++i) {
            const shapes::Segment back{at(ribs[i - 1].back), at(ribs[i].back)};
            const shapes::Segment front{at(ribs[i - 1].front), at(ribs[i].front)};
            sheets.push_back({rail.tag, reflectance, {back, front}, z});
            sheets.push_back({rail.tag, reflectance, {front, back}, z});
        }
    }
    for (const Bracket& bracket : supports.brackets) {
        const Point2 foot = in_plan(bracket.position);
        const shapes::Segment web{foot, foot + turned({0, -bracket.reach}, direction(bracket.rotation))};
        const Interval z{bracket.position.z, bracket.position.z + supports.system.rail_height};
        sheets.push_back({bracket.tag, reflectance, {web, web}, z});
    }
}

void write_sheet(std::ostream& out, const Sheet& sheet, std::size_t number) {
    const auto vertex = [](Point2 point, double z) {
        return fmt::format("{:.4f},{:.4f},{:.4f}", rounded(point.x, 1e4), rounded(point.y, 1e4), rounded(z, 1e4));
    };
    const auto& [upper, lower] = sheet.edges;
    out << fmt::format(
        "Shading:Building:Detailed, Slatwright shade {0}, , 4,  ! {1}\n  {2}, {3}, {4}, {5};\n"
        "ShadingProperty:Reflectance, Slatwright shade {0}, {6:g}, {6:g};\n",
        number, field(sheet.tag), vertex(upper[0], sheet.z.high), vertex(lower[0], sheet.z.low),
        vertex(lower[1], sheet.z.low), vertex(upper[1], sheet.z.high), sheet.reflectance);
}

constexpr std::string_view slats_preface = R"(! The slats and supports of {project}, by Slatwright {version}: {count}.
! Append this file or {schedules} to your model, never both.
!
! They shade sun and sky, and your surfaces may have any names. A slat or a rail is a few
! crossed planes that cast its shadow. Buildings and neighbours are not here.
!
! What you must do:
! 1. Draw the model in the project's coordinates, in metres, with the same origin.
! 2. Set the North Axis in Building to {axis:g}, and the Coordinate System in
!    GlobalGeometryRules to Relative. With World, EnergyPlus ignores the North Axis.
! 3. Set the Solar Distribution in Building to FullExteriorWithReflections or
!    FullInteriorAndExteriorWithReflections. Without reflections the slats are black, and
!    with MinimalShadowing they cast no shadow.
! 4. If the model has a ShadowCalculation, its method must not be Scheduled or Imported.
! 5. Keep only the surfaces that you need: a thousand take minutes. Each has the tag of its
!    part, or of the lowest of several like slats on top of each other.
! 6. Compare a window's Incident Beam Solar Radiation with its "direct" in sun.json. The
!    warning "Too many figures" comes with any sun that grazes a wall, but on a large wall it
!    can mean wrong shadows. Then raise Maximum Figures in ShadowCalculation.

)";

}  // namespace

void write_slats(std::ostream& out, const Screen& screen) {
    std::vector<Sheet> sheets;
    add_slats(sheets, screen);
    if (screen.supports) add_supports(sheets, *screen.supports, screen.types);
    // EnergyPlus measures from true north to +Y, and the project from +Y to true north.
    const double north_axis = rounded(std::fmod(360 - std::fmod(screen.site.north, 360), 360));
    out << fmt::format(slats_preface, fmt::arg("project", field(screen.identity.name)),
                       fmt::arg("count", counted(sheets.size(), "shading surface")), fmt::arg("version", version()),
                       fmt::arg("schedules", schedules_file), fmt::arg("axis", north_axis));
    for (std::size_t i = 0; i < sheets.size(); ++i) write_sheet(out, sheets[i], i + 1);
}

}  // namespace slatwright::energyplus
