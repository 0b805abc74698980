#include "plugin/project/project_file/rows.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "geometry/layout/cells.hpp"
#include "plugin/project/project_file/shapes.hpp"
#include "slatwright/base.hpp"

namespace slatwright::project_file {
namespace {

/// What a table says of a wall's extent.
struct Extent {
    std::optional<Value> rows;
    std::optional<Value> height;
    double wall = 0;  ///< Its height; 0 where nothing gives one.

    [[nodiscard]] int row_count() const { return static_cast<int>(read_whole(*rows, 1, size_limits::slats)); }
};

void read_even_rows(const Extent& extent, Facade& facade) {
    const double cell = facade.grid.cell_height();
    const int fitting = whole_cells(extent.wall, cell);
    facade.rows = extent.rows ? extent.row_count() : fitting;
    if (extent.height && facade.rows > fitting) {
        extent.rows->refuse(
            fmt::format("but only {} rows of {:g} m fit into the height of {:g} m. Leave one of the two out.", fitting,
                        cell, extent.wall));
    }
    facade.row_tops.clear();
    const double left = extent.wall - fitting * cell - facade.grid.row_gap;
    if (extent.rows || !facade.grid.short_slats || left < *facade.grid.short_slats - layout::forgiven) return;
    for (int row = 1; row <= fitting; ++row) facade.row_tops.push_back(rounded(row * cell));
    facade.row_tops.push_back(rounded(extent.wall));
}

std::vector<double> tops_by_storey(const Value& value, const Extent& extent, const std::vector<Level>& levels,
                                   const Facade& facade) {
    if (lower_case(value.text()) != "storeys" && lower_case(value.text()) != "stories")
        value.refuse("but it is a list such as [4.2, 3.6, 3.6], or \"storeys\".");
    if (levels.empty()) value.refuse("but the project has no storeys. Add a [[level]] for each, or list the heights.");
    if (extent.wall <= 0) value.refuse("but nothing says where the top storey ends. Give the wall's height.");
    return layout::storey_tops(levels, facade.base, extent.wall);
}

std::vector<double> tops_by_list(const Value& value) {
    std::vector<double> tops;
    for (const Value& item : value.items("[4.2, 3.6, 3.6]"))
        tops.push_back(rounded((tops.empty() ? 0 : tops.back()) + read_length(item, 0.01, 100)));
    if (tops.empty()) value.refuse("but a facade needs a row. List their heights from the bottom: [4.2, 3.6, 3.6].");
    return tops;
}

void read_uneven_rows(const Value& value, const Extent& extent, const RowRules& rules, Facade& facade) {
    facade.row_tops = value.is_text() ? tops_by_storey(value, extent, rules.levels, facade) : tops_by_list(value);
    if (extent.rows && extent.row_count() > std::ssize(facade.row_tops)) {
        extent.rows->refuse(fmt::format("but row_heights gives only {}. Leave rows out, or list more heights.",
                                        counted(facade.row_tops.size(), "row")));
    }
    if (extent.rows) facade.row_tops.resize(extent.row_count());
    facade.rows = static_cast<int>(facade.row_tops.size());
    if (extent.height && facade.row_tops.back() > extent.wall + layout::forgiven) {
        extent.height->refuse(
            fmt::format("but the row_heights of {} add up to {:g} m. Lower them, raise the wall, or give it "
                        "row_heights of its own.",
                        value.place(), facade.row_tops.back()));
    }
    const double least = 2 * facade.grid.foot + 0.01;
    for (int row = 1; row <= facade.rows; ++row) {
        if (slat_length(facade, row, 1) >= least - 1e-9 && slat_length(facade, row, 1) <= 100) continue;
        value.refuse(fmt::format("but row {} is {:g} m high, and a row takes from {:g} to 100 m. Change its height.",
                                 row, rounded(size_of(cell_of(facade, row, 1)).y), facade.grid.row_gap + least));
    }
}

}  // namespace

void read_rows(const Value& table, const RowRules& rules, Facade& facade, Warnings& warnings) {
    const auto base = table.find("base");
    const auto outline = table.find("outline");
    const auto own = table.find("row_heights");
    const auto heights = own ? own : rules.heights;
    Extent extent{table.find("rows"), table.find("height")};
    if (base) facade.base = read_elevation(*base);
    if (outline) facade.outline = read_polygon(*outline);
    const bool gives_wall = extent.rows || extent.height || outline;
    const bool by_storey = heights && heights->is_text();
    if (!gives_wall && !own && !(heights && facade.rows == 0) && !(by_storey && base)) return;
    extent.wall = extent.height ? read_length(*extent.height, 0.01, 2000) : bounds(facade.outline).high.y;
    if (by_storey && extent.wall <= 0) extent.wall = facade.height;

    heights ? read_uneven_rows(*heights, extent, rules, facade) : read_even_rows(extent, facade);
    if (!facade.row_tops.empty()) facade.rows = static_cast<int>(facade.row_tops.size());
    const double top = top_of_row(facade, facade.rows);
    facade.height = std::max(extent.wall, top);
    if (heights && !extent.rows && facade.height - top >= 1) {
        warnings.push_back(fmt::format("{}: row_heights leaves the top {:g} m of the wall without slats.",
                                       table.place(), rounded(facade.height - top)));
    }
}

void adopt_commonest_slat(std::vector<Facade>& facades) {
    if (std::ranges::any_of(facades, [](const Facade& facade) { return facade.row_tops.empty() && facade.rows > 0; }))
        return;
    std::map<double, double> metres;  // Of rows, by their slats' length.
    for (const Facade& facade : facades) {
        for (int row = 1; row <= facade.rows; ++row) metres[slat_length(facade, row, 1)] += length(facade.path);
    }
    const double commonest =
        std::ranges::max_element(metres, {}, [](const auto& entry) { return entry.second; })->first;
    for (Facade& facade : facades) facade.grid.slat_height = commonest;
}

}  // namespace slatwright::project_file
