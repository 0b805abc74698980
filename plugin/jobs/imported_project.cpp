#include "plugin/jobs/imported_project.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "geometry/layout/cells.hpp"
#include "slatwright/base.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::jobs {
namespace {

/// Without trailing zeros.
std::string toml_number(double value, int decimals = 5) {
    std::string text = fmt::format("{:.{}f}", value, decimals);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text == "-0" ? "0" : text;
}

/// A model's name for something as a project may hold it: not empty, not too long, and not among those `taken`.
std::string own_name(std::string_view given, const std::string& otherwise, std::set<std::string>& taken) {
    constexpr std::size_t longest = 120;
    std::string stem = on_one_line(utf8(code_points(composed(on_one_line(given))).substr(0, longest)));
    if (stem.empty()) stem = otherwise;
    std::string name = stem;
    for (int twin = 2; !taken.insert(name).second; ++twin) name = fmt::format("{} ({})", stem, twin);
    return name;
}

std::string toml_text(std::string_view text) {
    std::string result = "\"";
    for (const char letter : text) {
        if (letter == '"' || letter == '\\') result += '\\';
        result += letter;
    }
    return result + '"';
}

std::string point(Point2 at) { return fmt::format("[{}, {}]", toml_number(at.x), toml_number(at.y)); }

std::string box(const Box& area) {
    return fmt::format("[{}, {}, {}, {}]", toml_number(area.low.x), toml_number(area.low.y), toml_number(area.high.x),
                       toml_number(area.high.y));
}

/// On one line if that is short, else an item a line. An empty list is left out.
template <typename Items, typename Format>
std::string list(std::string_view key, const Items& items, Format format) {
    std::vector<std::string> texts;
    texts.reserve(items.size());
    for (const auto& item : items) texts.push_back(format(item));
    if (texts.empty()) return {};
    const auto line = fmt::format("{} = [{}]\n", key, fmt::join(texts, ", "));
    return line.size() <= 110 ? line : fmt::format("{} = [\n    {},\n]\n", key, fmt::join(texts, ",\n    "));
}

std::vector<std::string> steps_of(const Path& path) {
    std::vector<std::string> steps{point(path.front().point)};
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        const Path segment{path[i], path[i + 1]};
        const auto to = point(path[i + 1].point);
        steps.push_back(path[i].bulge == 0 ? to
                                           : fmt::format("{{ via = {}, to = {} }}",
                                                         point(station_at(segment, length(segment) / 2).point), to));
    }
    return steps;
}

std::string_view aspect_of(const Facade& facade, double north) {
    constexpr std::array<std::string_view, 8> names{"faces north",      "faces north-east", "faces east",
                                                    "faces south-east", "faces south",      "faces south-west",
                                                    "faces west",       "faces north-west"};
    if (facade.path.size() > 2 || facade.path.front().bulge != 0) return "curved";
    const double azimuth = 90 - angle_of(station_at(facade.path, 0).outward()) - north;
    return names[std::lround((azimuth + 720) / 45) % 8];
}

/// What the default slats need to carry a text: 0.33 at the default pitch.
double limit_for(const Grid& grid) { return 0.33 * Grid{}.pitch / grid.pitch; }

/// On a small facade one slat changes the coverage by more than lies between `min` and `max`.
std::string least_coverage(const Facade& facade) {
    constexpr double step = 0.13;  // Metres from a narrow default slat to a wide one.
    constexpr double band = 0.008;
    if (step / facade.grid.pitch / static_cast<double>(facade.slat_count) < band) return {};
    return fmt::format("min_coverage = {}  # so few slats may not come close to the limit\n",
                       toml_number(0.85 * limit_for(facade.grid), 2));
}

std::string facade_table(const Facade& facade, const Envelope& envelope, double north) {
    std::set<std::string> names;
    const auto windows = list("windows", facade.windows, [&](const Window& window) {
        const auto name = own_name(window.name, fmt::format("W{}", names.size() + 1), names);
        return fmt::format("{{ name = {}, area = {} }}", toml_text(name), box(window.area));
    });
    return fmt::format(
        "\n[[facade]]  # {:.1f} x {:.1f} m, {}\nname = {}\nbuilding = {}\n{}base = {}\nheight = {}\n{}{}{}{}",
        length(facade.path), facade.height, aspect_of(facade, north), toml_text(facade.name),
        toml_text(envelope.buildings[facade.building]), list("path", steps_of(facade.path), std::identity{}),
        toml_number(facade.base), toml_number(facade.height), least_coverage(facade),
        list("outline", facade.outline, point), list("openings", facade.openings, box), windows);
}

/// A facade's own rows, if one of its storeys is too tall for a slat.
std::string divided_storeys(const Facade& facade, const std::vector<Level>& levels) {
    constexpr double tallest = 5;
    const std::vector<double> tops = layout::storey_tops(levels, facade.base, facade.height);
    std::vector<double> heights;
    double reached = 0;
    for (const double top : tops) {
        for (auto rows = static_cast<int>(std::ceil((top - reached) / tallest)); rows > 0; --rows) {
            heights.push_back(std::floor(1000 * (top - reached) / rows + 1e-6) / 1000);
            reached += heights.back();
        }
    }
    return heights.size() > tops.size()
               ? list("row_heights", heights, [](double height) { return toml_number(height); })
               : "";
}

std::string site_table(const Site& site) {
    std::string text = "\n[site]\n";
    if (site.location) {
        text += fmt::format(
            "# Check the position: a model in which nobody set it has its program's default.\nlatitude = {}\nlongitude "
            "= {}\n",
            toml_number(site.location->latitude, 6), toml_number(site.location->longitude, 6));
    } else {
        text +=
            "# The model has no position. The sun study needs one, or a weather file.\n# latitude = 50.779\n# "
            "longitude = 6.063\n";
    }
    text += fmt::format("north = {}  # degrees clockwise from +Y to true north\n", toml_number(site.north, 6));
    if (toml_number(site.elevation, 3) != "0")
        text += fmt::format("elevation = {}  # of z = 0 above the sea\n", toml_number(site.elevation, 3));
    if (site.map) {
        text += fmt::format("epsg = {}\neasting = {}\nnorthing = {}\n", site.map->epsg,
                            toml_number(site.map->easting, 4), toml_number(site.map->northing, 4));
    }
    return text + "# weather = \"site.epw\"  # without it, a clear sky\n";
}

/// Each height once, and no name twice.
std::string level_tables(const std::vector<Level>& levels) {
    std::string text;
    std::set<std::string> heights;
    std::set<std::string> names;
    for (const auto& level : levels) {
        const auto elevation = toml_number(level.elevation, 3);
        if (!heights.insert(elevation).second) continue;
        const auto name = own_name(level.name, fmt::format("Level at {} m", elevation), names);
        text += fmt::format("\n[[level]]\nname = {}\nelevation = {}\n", toml_text(name), elevation);
    }
    return text;
}

constexpr std::string_view opening = R"(# Imported from {source}. Lengths are metres, in the model's own coordinates,
# so the slats land on the building when both are opened together.
format = 1
name = {name}
id = {id}  # GUIDs come from it: keep it, and give no other project the same

# Without a message the pattern is simply random.
# [message]
# text = "Read me from the top left."

[coverage]
max = {coverage}  # the share of each facade that its slats may hide

[grid]
pitch = {pitch}
slat_height = {slat_height}
row_gap = {row_gap}
{storeys}offset = {offset}  # from the wall to a slat's axis
empty_on_clash = "all"  # a cell stays empty where its slat could hit a wall or another slat
)";

constexpr std::string_view facade_notes = R"(
# Each path runs from left to right as seen from outside. Outlines, openings and windows are measured from the
# facade's lower left corner, the last two as [x0, z0, x1, z1]. Openings are doors, and whatever stands in the slats'
# way. Delete a [[facade]] to leave that wall bare.
)";

}  // namespace

std::string on_one_line(std::string_view text) {
    auto points = code_points(text);
    const auto is_blank = [](char32_t point) {
        return point < 0x20 || (point >= 0x7F && point <= 0xA0) || (point >= 0x2000 && point <= 0x200B) ||
               point == 0x2028 || point == 0x2029 || point == 0x3000 || point == 0xFFFE || point == 0xFFFF;
    };
    std::ranges::replace_if(points, is_blank, U' ');
    points.erase(points.find_last_not_of(U' ') + 1);
    return utf8(points.erase(0, points.find_first_not_of(U' ')));
}

std::string format_imported_project(const Model& model, const Envelope& envelope, std::string_view source,
                                    std::string_view host, const std::optional<std::string>& id, bool fit_rows) {
    const auto has_floors = [&](const Facade& facade) {
        return layout::storey_tops(model.levels, facade.base, facade.height).size() > 1;
    };
    const bool by_storey = fit_rows && std::ranges::any_of(envelope.facades, has_floors);
    std::string facades;
    for (const auto& facade : envelope.facades) {
        facades += facade_table(facade, envelope, model.site.north);
        if (by_storey) facades += divided_storeys(facade, model.levels);
    }
    std::set<std::string> taken;
    const auto name = own_name(model.name, "Slat screen", taken);
    const auto& grid = envelope.facades.front().grid;

    std::string text =
        fmt::format(opening, fmt::arg("source", on_one_line(source)), fmt::arg("name", toml_text(name)),
                    fmt::arg("id", toml_text(id.value_or(guid({.id = name}, "import", facades)))),
                    fmt::arg("coverage", toml_number(limit_for(grid), 3)), fmt::arg("pitch", toml_number(grid.pitch)),
                    fmt::arg("slat_height", toml_number(grid.slat_height)),
                    fmt::arg("storeys", by_storey ? "row_heights = \"storeys\"  # remove it, and any below, for rows "
                                                    "of slat_height\nshort_slats = 0.4  # over doors and under slopes\n"
                                                  : ""),
                    fmt::arg("row_gap", toml_number(grid.row_gap)), fmt::arg("offset", toml_number(grid.offset)));
    text += site_table(model.site) +
            fmt::format("host = {}  # the building, which casts shadows and shows in the report\n", toml_text(host)) +
            level_tables(model.levels);
    text += facade_notes;
    text += facades;
    constexpr std::size_t most_listed = 2000;  // Keeps the file far below a project's size limit.
    if (!envelope.skipped.empty()) text += "\n# Skipped:\n" + format_skipped(envelope.skipped, "#   ", most_listed);
    return text;
}

}  // namespace slatwright::jobs
