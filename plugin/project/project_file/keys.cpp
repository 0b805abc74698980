#include "plugin/project/project_file/keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "plugin/project/project_file/quantities.hpp"

namespace slatwright::project_file {
namespace {

using Keys = std::vector<std::string_view>;

const std::map<std::string_view, Keys>& keys_by_table() {
    static const Keys arc{"via", "to"};
    static const Keys window{"name", "area"};
    static const Keys level{"name", "elevation"};
    static const std::map<std::string_view, Keys> keys{
        {"",
         {"format", "name", "id", "message", "code", "coverage", "grid", "site", "building", "facade", "slat", "level",
          "neighbour", "models", "drawings", "wind", "fabrication", "supports", "revision"}},
        {"message", {"text", "file", "encoding", "sequence", "key"}},
        {"code", {"matcher", "block_length", "seed", "level", "compression"}},
        {"coverage", {"max", "min", "per", "bay", "window_max_coverage"}},
        {"grid", {"pitch", "slat_height", "row_gap", "offset", "empty_on_clash", "row_heights", "short_slats"}},
        {"site",
         {"latitude", "longitude", "north", "elevation", "time_zone", "albedo", "weather", "host", "epsg", "easting",
          "northing", "sky", "reflectance"}},
        {"building",
         {"name", "footprint", "base", "rows", "height", "ground", "max_coverage", "min_coverage",
          "window_max_coverage", "levels", "facade", "row_heights"}},
        {"building.footprint", arc},
        {"building.levels", level},
        {"building.facade",
         {"name", "side", "skip", "base", "rows", "height", "outline", "openings", "windows", "max_coverage",
          "min_coverage", "window_max_coverage", "row_heights", "pins", "picture"}},
        {"building.facade.windows", window},
        {"facade",
         {"name", "path", "building", "base", "rows", "height", "outline", "openings", "windows", "max_coverage",
          "min_coverage", "window_max_coverage", "row_heights", "pins", "picture"}},
        {"facade.path", arc},
        {"facade.windows", window},
        {"slat",
         {"name", "symbol", "blade", "profile", "angle", "weight", "colour", "material", "density", "wall", "holes",
          "corner_radius", "layer", "finish", "modulus", "strength", "reflectance"}},
        {"level", level},
        {"neighbour", {"name", "footprint", "height", "base"}},
        {"neighbour.footprint", arc},
        {"models", {"ifc_schema", "context"}},
        {"drawings",
         {"paper", "date", "revision", "author", "client", "number", "status", "checker", "language", "words"}},
        {"wind", {"speed", "terrain", "pressure", "corner_factor"}},
        {"supports",
         {"rail", "rail_length", "bracket_spacing", "end_plate", "gap", "panel_width", "material", "finish",
          "reflectance"}},
        {"revision", {"of", "note"}},
        {"fabrication", {"stock", "kerf", "trim", "spares"}}};
    return keys;
}

/// Levenshtein's distance, with a discount where one word holds the other: `height` for `slat_height`.
std::size_t distance(std::string_view typed, std::string_view key) {
    std::vector<std::size_t> row(key.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : typed) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t best = std::min({row[i] + 1, row[i - 1] + 1, diagonal + (letter == key[i - 1] ? 0 : 1)});
            diagonal = std::exchange(row[i], best);
        }
    }
    const bool within = typed.size() > 2 && (key.find(typed) != key.npos || typed.find(key) != typed.npos);
    return within ? std::min<std::size_t>(row.back(), 2) : row.back();
}

std::string way_out(const std::string& key, const Keys& keys) {
    const std::string typed = lower_case(key.substr(0, 60));
    const auto nearest = *std::ranges::min_element(keys, {}, [&](std::string_view k) { return distance(typed, k); });
    if (distance(typed, nearest) <= 1 + typed.size() / 3) return fmt::format("Did you mean {}?", nearest);
    for (const auto& [table, others] : keys_by_table()) {
        if (std::ranges::find(others, key) == others.end()) continue;
        if (table.empty()) return "It belongs at the top of the file, above the first table.";
        const bool repeats = table.starts_with("building") || table == "facade" || table == "slat" || table == "level";
        return repeats ? fmt::format("It belongs in [[{}]].", table) : fmt::format("It belongs in [{}].", table);
    }
    return fmt::format("The keys here are {}.", fmt::join(keys, ", "));
}

}  // namespace

void check_keys(const Value& table) {
    const auto known = keys_by_table().find(table.name());
    if (known == keys_by_table().end()) return;
    for (const std::string& key : table.keys()) {
        const Value value = *table.find(key);
        if (std::ranges::find(known->second, key) == known->second.end()) {
            value.fail(fmt::format("there is no key {}. {}", value.name(), way_out(key, known->second)));
        }
        for (const Value& item : value.is_list() ? value.items({}) : std::vector{value}) {
            if (item.is_table()) check_keys(item);
        }
    }
}

}  // namespace slatwright::project_file
