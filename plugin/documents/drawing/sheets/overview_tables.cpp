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

Table totals(const Screen& screen, const Words& words) {
    Table table{words("Totals"),
                words("Volume and mass are those of the slats alone, without spares."),
                "lllrrrrr",
                words.each({"", "Type", "Material", "Profile mm", "Slats", "Length m", "Volume m³", "Mass kg"}),
                {},
                true};
    const auto add = [&](TableRow row, const Quantity& quantity) {
        row.insert(row.end(), {words.count(quantity.count), words.fixed(quantity.length, 2),
                               words.fixed(quantity.volume, 3), quantity.mass ? words.number(*quantity.mass, 0) : "–"});
        table.rows.push_back(std::move(row));
    };
    const auto quantities = quantities_of(screen);
    for (std::size_t i = 0; i < quantities.size(); ++i) {
        const SlatType& type = screen.types[i];
        const Point2 size = size_of(bounds(type.profile));
        add({letter_of(type), name_of(words, type), name_of_material(words, type.material),
             words.millimetres(size.x) + " × " + words.millimetres(size.y)},
            quantities[i]);
    }
    add({"", words("All"), "", ""}, total_of(quantities));
    return table;
}

std::string about_zones(const Words& words, const Zoning& zoning) {
    if (zoning.per == Per::project) return words("The limit holds for the project as a whole.");
    if (zoning.per == Per::row) return words("The limit holds for each row.");
    if (zoning.per != Per::bay) return words("The limit holds for each facade.");
    return words("The limit holds for each bay of {1} columns × {2} rows.", zoning.bay_columns, zoning.bay_rows);
}

Table slats_by_facade(const Board& board) {
    const Screen& screen = board.screen;
    const Words& words = board.words;
    Table table{words("Slats by facade"),
                about_zones(words, screen.zoning),
                "l" + std::string(screen.types.size() + 3, 'r'),
                {words("Facade")},
                {},
                true};
    for (const SlatType& type : screen.types) table.header.push_back(letter_of(type));
    table.header.insert(table.header.end(), {words("All"), words("Coverage %"), words("Limit %")});
    const auto add = [&](const std::string& name, const auto& measured, const std::string& limit) {
        TableRow& row = table.rows.emplace_back(TableRow{name});
        for (const std::size_t count : measured.counts) row.push_back(words.count(count));
        row.insert(row.end(), {words.count(measured.slats), words.fixed(100 * measured.coverage, 2), limit});
    };
    for (const FacadeCoverage& facade : board.coverage.facades) {
        const std::string limit = words.fixed(100 * facade.max, 2);
        add(facade.name, facade, facade.passed ? limit : words("{1} broken", limit));
    }
    add(words("All"), board.coverage, "");
    return table;
}

/// "4200 + 2 × 3600"
std::string row_heights(const Words& words, const Facade& facade) {
    std::vector<std::string> terms;
    for (const auto& [first, count, height] : runs_of_rows(facade, 1, facade.rows)) {
        terms.push_back((count > 1 || facade.rows == 1 ? words.count(count) + " × " : "") + words.millimetres(height));
    }
    return fmt::format("{}", fmt::join(terms, " + "));
}

Table grids(const Screen& screen, const Words& words, const std::vector<std::string>& first_sheets) {
    const Grid& grid = screen.facades.front().grid;
    Table table{words("Setting out: slats"),
                words("Pitch {1}, offset {2}. The first axis is measured along the wall from its left end.",
                      words.millimetres(grid.pitch), words.millimetres(grid.offset)),
                "llrrrrrr",
                words.each({"Facade", "Sheet", "Length", "First axis", "Columns", "Row 01 at", "Rows from the bottom",
                            "Empty cells"})};
    for (std::size_t i = 0; i < screen.facades.size(); ++i) {
        const Facade& facade = screen.facades[i];
        const std::size_t cells = static_cast<std::size_t>(facade.rows) * facade.columns;
        table.rows.push_back({facade.name, first_sheets[i], words.millimetres(length(facade.path)),
                              facade.columns > 0 ? words.millimetres(axis_of(facade, 1)) : "–",
                              words.count(facade.columns), words.level(facade.base), row_heights(words, facade),
                              words.count(cells - facade.slat_count)});
    }
    return table;
}

Table walls(const Screen& screen, const Words& words) {
    Table table{words("Setting out: walls"),
                words("The face of each wall from left to right as seen from outside. X and Y in metres."), "lrrrrrl",
                words.each({"Facade", "From X", "From Y", "To X", "To Y", "Length", "Shape"})};
    const auto metres = [&](double value) { return words.fixed(value, 3); };
    for (const Facade& facade : screen.facades) {
        for (std::size_t vertex = 0; vertex + 1 < facade.path.size(); ++vertex) {
            const Path segment = segment_of(facade.path, vertex);
            const std::string curve = curve_of(words, segment);
            table.rows.push_back({facade.name, metres(segment[0].point.x), metres(segment[0].point.y),
                                  metres(segment[1].point.x), metres(segment[1].point.y),
                                  words.millimetres(length(segment)), curve.empty() ? words("straight") : curve});
        }
    }
    return table;
}

Table holes(const Screen& screen, const Words& words) {
    Table table{words("Openings and windows"),
                words("Along the wall from its left end. Sill and lintel are measured from the ground."), "lllrrrrr",
                words.each({"Facade", "Mark", "Name", "Along", "Width", "Height", "Sill", "Lintel"})};
    for (const Facade& facade : screen.facades) {
        const double base = facade.base - ground_of(screen, facade);
        const auto add = [&](const std::string& mark, const std::string& name, const Box& box) {
            TableRow& row = table.rows.emplace_back(TableRow{facade.name, mark, name});
            for (const double metres :
                 {box.low.x, size_of(box).x, size_of(box).y, base + box.low.y, base + box.high.y}) {
                row.push_back(words.millimetres(metres));
            }
        };
        for (std::size_t i = 0; i < facade.openings.size(); ++i) add(words("OP{1}", i + 1), "", facade.openings[i]);
        for (std::size_t i = 0; i < facade.windows.size(); ++i) {
            add(words("W{1}", i + 1), facade.windows[i].name, facade.windows[i].area);
        }
    }
    return table;
}

void add_corners(Table& table, const Words& words, const std::string& name, const Polygon& polygon) {
    const std::string between = words.decimal_mark() == ',' ? "; " : ", ";
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        if (i % points_a_row == 0) table.rows.push_back({name});
        table.rows.back().push_back(words.millimetres(polygon[i].x) + between + words.millimetres(polygon[i].y));
    }
}

Table outlines(const Screen& screen, const Words& words) {
    Table table{words("Outlines of walls"),
                words("The corners in order: along the wall from its left end, up from the ground."),
                "l" + std::string(points_a_row, 'r')};
    for (const Facade& facade : screen.facades) {
        add_corners(table, words, facade.name, placed(facade.outline, 0, {0, facade.base - ground_of(screen, facade)}));
    }
    return table;
}

/// Of the profiles that the two dimensions on their detail do not describe.
Table profiles(const Screen& screen, const Words& words) {
    Table table{
        words("Corners of profiles"),
        words("Before turning, from the axis: to the right, towards the wall. For over 32 corners, see the DXF."),
        "l" + std::string(points_a_row, 'r')};
    for (const SlatType& type : screen.types) {
        const Box box = bounds(type.profile);
        const bool is_blade =
            signed_area(type.profile) > size_of(box).x * size_of(box).y * (1 - 1e-9) && length(centre_of(box)) < 1e-9;
        // The chords of arcs would fill pages, and nobody sets them out.
        constexpr std::size_t most_corners = 32;
        if (!is_blade && type.profile.size() <= most_corners) add_corners(table, words, letter_of(type), type.profile);
    }
    return table;
}

Table revision_table(const Screen& screen, const Words& words) {
    Table table{words("Revisions"), words("Each counts slats against the one before."), "lllrrr",
                words.each({"Revision", "Date", "Description", "Changed", "Added", "Removed"})};
    for (const RevisionNote& line : screen.revisions)
        table.rows.push_back({line.name, line.date, line.note.empty() ? "–" : line.note, words.count(line.changed),
                              words.count(line.added), words.count(line.removed)});
    return table;
}

}  // namespace

std::vector<Table> overview_tables(const Board& board, const std::vector<std::string>& first_sheets) {
    const Screen& screen = board.screen;
    const Words& words = board.words;
    return {totals(screen, words),   revision_table(screen, words),
            slats_by_facade(board),  grids(screen, words, first_sheets),
            walls(screen, words),    holes(screen, words),
            outlines(screen, words), profiles(screen, words)};
}

}  // namespace slatwright::drawing
