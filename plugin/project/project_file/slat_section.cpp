#include <fmt/core.h>

#include <algorithm>

#include "geometry/exchange/dxf_reader/read_dxf.hpp"
#include "geometry/shapes/region.hpp"
#include "geometry/supports/section.hpp"
#include "plugin/project/project_file/quantities.hpp"
#include "plugin/project/project_file/sections.hpp"
#include "plugin/project/project_file/shapes.hpp"
#include "slatwright/project.hpp"

namespace slatwright::project_file {
namespace {

constexpr double largest_profile = 10;
constexpr std::size_t most_points = 1000;

Polygon read_typed_profile(const Value& table) {
    const auto polygon = table.find("profile");
    if (polygon) return read_polygon(*polygon);
    const auto size = read_tuple(table.need("blade", "[0.31, 0.03]"), 2, "[0.31, 0.03]");
    return blade(read_length(size[0], 1e-3, largest_profile), read_length(size[1], 1e-4, largest_profile));
}

/// From A4 up, with or without margins.
bool is_size_of_paper(Point2 size) {
    const auto [narrow, wide] = std::minmax(size.x, size.y);
    return narrow > 0.18 && wide > 1.25 * narrow && wide < 1.6 * narrow;
}

/// A drawing's origin may lie anywhere, so the axis is the middle of the section's extent.
void read_drawn_section(const Value& table, const std::filesystem::path& path, SlatType& type, Warnings& warnings) {
    dxf::OutlineRequest request{.usual_size = 0.1,
                                .how_to_choose = "Or name the section's layer in its [[slat]]: layer = \"...\"."};
    if (const auto layer = table.find("layer")) request.layers = {read_name(*layer)};
    Warnings noted;
    const std::string text =
        read_text(path, "a section as ASCII DXF", size_limits::project_bytes, noted, UnknownEncoding::lose_letters);
    noted.clear();
    const std::vector<dxf::Stroke> outlines = dxf::outlines_in(text, path.string(), request, noted);
    type.drawn_in = path.filename().string();
    const Box extent = bounds(enclosed(outlines.front().path, supports::chord_error));
    if (outlines.size() > 1 && is_size_of_paper(size_of(extent))) {
        noted.push_back(
            fmt::format("{}:{}: the section's outside has the size of a sheet of paper. If it is a frame, "
                        "delete it. {}",
                        path.string(), outlines.front().line, request.how_to_choose));
    }
    std::ranges::copy_if(noted, std::back_inserter(warnings),
                         [&](const std::string& note) { return std::ranges::count(warnings, note) == 0; });
    const Point2 middle = centre_of(extent);
    for (const dxf::Stroke& outline : outlines) {
        Polygon ring = anticlockwise(enclosed(outline.path, supports::chord_error));
        for (Point2& point : ring) point = {rounded(point.x - middle.x, 1e7), rounded(point.y - middle.y, 1e7)};
        (type.profile.empty() ? type.profile : type.holes.emplace_back()) = std::move(ring);
        if (type.holes.size() > most_points / 3) break;
    }
}

/// Each lies in the profile, clear of its edge and of the others.
bool has_sound_holes(const SlatType& type) {
    constexpr double enlarged = 1000;  // Regions are exact to a tenth of a millimetre.
    const auto large = [](Polygon ring) {
        for (Point2& point : ring) point = enlarged * point;
        return shapes::Region{std::move(ring)};
    };
    shapes::Region left = large(type.profile);
    for (const Polygon& hole : type.holes) {
        if (!shapes::without(shapes::grown(large(hole), 0.01), left).empty()) return false;
        left = shapes::without(left, large(hole));
    }
    return true;
}

void check_size(const Value& value, const SlatType& type) {
    shapes::Region rings = type.holes;
    rings.push_back(type.profile);
    std::size_t points = 0;
    for (const Polygon& ring : rings) {
        points += ring.size();
        if (radius_of(ring) <= largest_profile) continue;
        value.refuse(fmt::format(
            "which reaches more than {} m from the slat's axis at [0, 0]. {}", largest_profile,
            value.is_text() ? "Check the drawing's INSUNITS." : "Lengths are in metres: write 0.155 or \"155 mm\"."));
    }
    if (points > most_points * (type.holes.empty() ? 1 : 3))
        value.refuse("which has more than 1,000 points, or 3,000 with holes. Simplify it.");
}

void check_keys_agree(const Value& table, bool is_drawn) {
    if (const auto profile = table.find("profile"); profile && table.find("blade"))
        profile->fail("this slat has both a blade and a profile. Keep one.");
    if (const auto holes = table.find("holes"); holes && table.find("wall"))
        holes->fail("this slat has both a wall and holes. Keep one.");
    if (const auto layer = table.find("layer"); layer && !is_drawn)
        layer->refuse("but a layer only goes with a DXF profile. Remove it.");
    for (const char* key : {"holes", "corner_radius"}) {
        if (const auto value = table.find(key); value && is_drawn)
            value->fail(fmt::format("a DXF profile takes no {}. Put that into the drawing.", key));
    }
}

}  // namespace

void read_section(const Value& table, const std::filesystem::path& folder, SlatType& type, Warnings& warnings) {
    const Value shape = table.find("profile").value_or(table);
    check_keys_agree(table, shape.is_text());
    if (shape.is_text()) {
        read_drawn_section(table, read_existing_file(shape, folder), type, warnings);
    } else {
        type.profile = read_typed_profile(table);
        if (table.find("profile") || table.find("holes")) type.drawn_in = "the project file";
    }
    check_size(shape, type);
    if (const auto value = table.find("corner_radius"); value && read_length(*value, 0, largest_profile) > 0) {
        type.corner_radius = read_length(*value, 1e-4, largest_profile);
        type.profile = supports::with_round_corners(type.profile, type.corner_radius);
        if (type.profile.empty() || !is_simple(type.profile))
            value->refuse("which the section's sides are too short for. Lower it. Lengths are in metres.");
    }
    const auto holes = table.find("holes");
    for (const Value& hole :
         holes ? holes->items("[[[-0.09, -0.02], [0.09, -0.02], [0, 0.02]]]") : std::vector<Value>{})
        type.holes.push_back(read_polygon(hole));
    if (const auto wall = table.find("wall")) {
        if (!type.holes.empty()) wall->refuse("but the drawing has its own hollow. Remove the wall.");
        type.holes = supports::hollow_of(type.profile, read_length(*wall, 1e-4, 1));
        if (type.holes.empty())
            wall->refuse(
                "which leaves the section no hollow. Lower it, or leave it out for a solid slat. Lengths are in "
                "metres.");
    }
    check_size(holes.value_or(shape), type);
    if (has_sound_holes(type)) return;
    holes.value_or(shape).refuse(
        shape.is_text() ? "which has outlines beside each other, across each other or within a hole. Keep one section "
                          "in it, or name its layer."
                        : "but each hole must lie within the profile, clear of its edge and of the others.");
}

}  // namespace slatwright::project_file
