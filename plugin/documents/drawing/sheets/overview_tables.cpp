#include "plugin/documents/drawing/sheets/overview_tables.hpp"

#include <fmt/format.h>

#include "plugin/documents/drawing/sheets/elevation_parts.hpp"
#include "plugin/documents/drawing/sheets/segments.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "slatwright/base.hpp"
#include "slatwright/drawings.hpp"

namespace slatwright::drawing {
namespace {

constexpr std::size_t points_a_row = 4;

std::string in_digits(std::size_t count) { return grouped(static_cast<std::int64_t>(count)); }
std::string in_percent(double share) { return fmt::format("{:.2f}", 100 * share); }

Table totals(const Screen& screen) {
    Table table{"Totals",   "Volume and mass are those of the slats alone, without spares.",
                "lllrrrrr", {"", "Type", "Material", "Profile mm", "Slats", "Length m", "Volume m³", "Mass kg"},
                {},         true};
    const auto add = [&](TableRow row, const Quantity& quantity) {
        row.insert(row.end(),
                   {in_digits(quantity.count), fmt::format("{:.2f}", quantity.length),
                    fmt::format("{:.3f}", quantity.volume), quantity.mass ? numeral(*quantity.mass, 0) : "–"});
        table.rows.push_back(std::move(row));
    };
    const auto quantities = quantities_of(screen);
    for (std::size_t i = 0; i < quantities.size(); ++i) {
        const SlatType& type = screen.types[i];
        const Point2 size = size_of(bounds(type.profile));
        add({letter_of(type), type.name, type.material, in_millimetres(size.x) + " × " + in_millimetres(size.y)},
            quantities[i]);
    }
    add({"", "All", "", ""}, total_of(quantities));
    return table;
}

std::string about_zones(const Zoning& zoning) {
    if (zoning.per == Per::project) return "The limit holds for the project as a whole.";
    if (zoning.per != Per::bay) return fmt::format("The limit holds for each {}.", name_of(zoning.per));
    return fmt::format("The limit holds for each bay of {} columns × {} rows.", zoning.bay_columns, zoning.bay_rows);
}

Table slats_by_facade(const Board& board) {
    const Screen& screen = board.screen;
    Table table{"Slats by facade",
                about_zones(screen.zoning),
                "l" + std::string(screen.types.size() + 3, 'r'),
                {"Facade"},
                {},
                true};
    for (const SlatType& type : screen.types) table.header.push_back(letter_of(type));
    table.header.insert(table.header.end(), {"All", "Coverage %", "Limit %"});
    const auto add = [&](const std::string& name, const auto& measured, const std::string& limit) {
        TableRow& row = table.rows.emplace_back(TableRow{name});
        for (const std::size_t count : measured.counts) row.push_back(in_digits(count));
        row.insert(row.end(), {in_digits(measured.slats), in_percent(measured.coverage), limit});
    };
    for (const FacadeCoverage& facade : board.coverage.facades) {
        add(facade.name, facade, in_percent(facade.max) + (facade.passed ? "" : " broken"));
    }
    add("All", board.coverage, "");
    return table;
}

Table grids(const Screen& screen, const std::vector<std::string>& first_sheets) {
    const Grid& grid = screen.facades.front().grid;
    Table table{
        "Setting out: slats",
        fmt::format("Pitch {}, row height {}, offset {}. The first axis is measured along the wall from its left end.",
                    in_millimetres(grid.pitch), in_millimetres(grid.cell_height()), in_millimetres(grid.offset)),
        "llrrrrrr",
        {"Facade", "Sheet", "Length", "First axis", "Columns", "Row 01 at", "Rows", "Empty cells"}};
    for (std::size_t i = 0; i < screen.facades.size(); ++i) {
        const Facade& facade = screen.facades[i];
        const std::size_t cells = static_cast<std::size_t>(facade.rows) * facade.columns;
        table.rows.push_back({facade.name, first_sheets[i], in_millimetres(length(facade.path)),
                              facade.columns > 0 ? in_millimetres(axis_of(facade, 1)) : "–", in_digits(facade.columns),
                              as_level(facade.base), in_digits(facade.rows), in_digits(cells - facade.slat_count)});
    }
    return table;
}

Table walls(const Screen& screen) {
    Table table{"Setting out: walls",
                "The face of each wall from left to right as seen from outside. X and Y in metres.",
                "lrrrrrl",
                {"Facade", "From X", "From Y", "To X", "To Y", "Length", "Shape"}};
    const auto metres = [](double value) { return fmt::format("{:.3f}", rounded(value, 1000)); };
    for (const Facade& facade : screen.facades) {
        for (std::size_t vertex = 0; vertex + 1 < facade.path.size(); ++vertex) {
            const Path segment = segment_of(facade.path, vertex);
            const std::string curve = curve_of(segment);
            table.rows.push_back({facade.name, metres(segment[0].point.x), metres(segment[0].point.y),
                                  metres(segment[1].point.x), metres(segment[1].point.y),
                                  in_millimetres(length(segment)), curve.empty() ? "straight" : curve});
        }
    }
    return table;
}

Table holes(const Screen& screen) {
    Table table{"Openings and windows",
                "Along the wall from its left end, and up from the underside of row 01.",
                "lllrrrr",
                {"Facade", "Mark", "Name", "Along", "Up", "Width", "Height"}};
    for (const Facade& facade : screen.facades) {
        const auto add = [&](const std::string& mark, const std::string& name, const Box& box) {
            table.rows.push_back({facade.name, mark, name, in_millimetres(box.low.x), in_millimetres(box.low.y),
                                  in_millimetres(size_of(box).x), in_millimetres(size_of(box).y)});
        };
        for (std::size_t i = 0; i < facade.openings.size(); ++i)
            add(fmt::format("OP{}", i + 1), "", facade.openings[i]);
        for (std::size_t i = 0; i < facade.windows.size(); ++i) {
            add(fmt::format("W{}", i + 1), facade.windows[i].name, facade.windows[i].area);
        }
    }
    return table;
}

void add_corners(Table& table, const std::string& name, const Polygon& polygon) {
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        if (i % points_a_row == 0) table.rows.push_back({name});
        table.rows.back().push_back(in_millimetres(polygon[i].x) + ", " + in_millimetres(polygon[i].y));
    }
}

Table outlines(const Screen& screen) {
    Table table{"Outlines of walls", "The corners in order: along the wall from its left end, up from row 01.",
                "l" + std::string(points_a_row, 'r')};
    for (const Facade& facade : screen.facades) add_corners(table, facade.name, facade.outline);
    return table;
}

/// Of the profiles that the two dimensions on their detail do not describe.
Table profiles(const Screen& screen) {
    Table table{"Corners of profiles",
                "Before turning, from the axis: to the right, towards the wall. For over 32 corners, see the DXF.",
                "l" + std::string(points_a_row, 'r')};
    for (const SlatType& type : screen.types) {
        const Box box = bounds(type.profile);
        const bool is_blade =
            signed_area(type.profile) > size_of(box).x * size_of(box).y * (1 - 1e-9) && length(centre_of(box)) < 1e-9;
        // The chords of arcs would fill pages, and nobody sets them out.
        constexpr std::size_t most_corners = 32;
        if (!is_blade && type.profile.size() <= most_corners) add_corners(table, letter_of(type), type.profile);
    }
    return table;
}

}  // namespace

std::vector<Table> overview_tables(const Board& board, const std::vector<std::string>& first_sheets) {
    const Screen& screen = board.screen;
    return {totals(screen),   slats_by_facade(board), grids(screen, first_sheets), walls(screen), holes(screen),
            outlines(screen), profiles(screen)};
}

}  // namespace slatwright::drawing
