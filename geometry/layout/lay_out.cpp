#include <algorithm>
#include <tuple>

#include "geometry/layout/cells.hpp"

namespace slatwright {
namespace {

using layout::forgiven;

/// Empties the cells that overlap the stretch of a row from `left` to `right`.
void clear(std::string& cells, const Facade& facade, double left, double right) {
    const auto column = [&](double x) { return (x - facade.margin) / facade.grid.pitch; };
    const auto index = [&](double value) { return static_cast<int>(std::clamp<double>(value, 0, facade.columns)); };
    const int end = index(std::ceil(column(right - forgiven)));
    for (int i = index(std::floor(column(left + forgiven))); i < end; ++i) cells[i] = empty_cell;
}

/// A facade's outline and openings with x and y exchanged, so that bands run up its columns.
struct Upended {
    Polygon outline;
    std::vector<Box> openings;

    explicit Upended(const Facade& facade) : outline(facade.outline), openings(facade.openings) {
        for (Point2& corner : outline) std::swap(corner.x, corner.y);
        for (auto& [low, high] : openings)
            std::tie(low.x, low.y, high.x, high.y) = std::tuple(low.y, low.x, high.y, high.x);
    }
};

/// The tallest stretch of a cell that is free across its whole width, less the room for a rail under what cuts it.
Interval free_heights(const Box& cell, const Upended& wall, double rail) {
    Interval best;
    const auto blocked = layout::blocked_in({cell.low.x, cell.high.x}, wall.outline, wall.openings);
    for (Interval free : layout::free_in({cell.low.y, cell.high.y}, blocked)) {
        if (free.high < cell.high.y - forgiven) free.high -= rail;
        if (free.high - free.low >= best.high - best.low) best = free;
    }
    return best;
}

/// The cells of a row, or of any band of heights, that lie inside `outline` and clear of the openings.
std::string clear_cells(const Facade& facade, Interval band, const Polygon& outline) {
    std::string cells(facade.columns, unknown_slat);
    for (const auto& [left, right] : layout::blocked_in(band, outline, facade.openings))
        clear(cells, facade, left, right);
    return cells;
}

/// Also cuts the cells that keep a short slat, and those whose head rail would lie in an opening.
std::string blank_row(Facade& facade, int row, const Upended& wall, double rail) {
    const Interval band{top_of_row(facade, row - 1), top_of_row(facade, row)};
    std::string cells = clear_cells(facade, band, facade.outline);
    const std::string heads = rail > 0 ? clear_cells(facade, {band.high, band.high + rail}, {}) : "";
    for (int column = 1; column <= facade.columns; ++column) {
        const bool is_whole = cells[column - 1] != empty_cell;
        const bool has_headroom = rail == 0 || heads[column - 1] != empty_cell;
        if (is_whole ? has_headroom : !facade.grid.short_slats) continue;
        Interval heights = is_whole ? band : free_heights(cell_of(facade, row, column), wall, rail);
        if (!has_headroom) heights.high = std::min(heights.high, band.high - rail);
        if (!is_whole && heights.high - heights.low - facade.grid.row_gap < *facade.grid.short_slats - forgiven)
            continue;
        layout::cut_cell(facade, row, column, heights);
        cells[column - 1] = unknown_slat;
    }
    return cells;
}

Slat slat_at(const Screen& screen, std::size_t index, int row, int column, const Station& wall) {
    const Facade& facade = screen.facades[index];
    const Point2 axis = wall.point + facade.grid.offset * wall.outward();
    return {.tag = tag_of(facade, row, column),
            .facade = static_cast<std::uint32_t>(index),
            .row = row,
            .column = column,
            .position = {axis.x, axis.y, facade.base + room_of(facade, row, column).low.y + facade.grid.foot},
            .rotation = angle_of(wall.tangent)};
}

}  // namespace

int whole_cells(double extent, double size) {
    return static_cast<int>(std::clamp(std::floor((extent + forgiven) / size), 0., 2e9));
}

std::vector<Path> sides_of(const Path& footprint) {
    const Path path = signed_area(enclosed(footprint)) < 0 ? reversed(footprint) : footprint;
    std::vector<Path> sides;
    for (std::size_t i = 0; i + 1 < path.size(); ++i) sides.push_back({path[i], {path[i + 1].point}});
    return sides;
}

Screen lay_out(Screen plan) {
    const double rail = plan.supports ? plan.supports->system.rail_height : 0;
    Sequence blank;
    for (Facade& facade : plan.facades) {
        const double extent = length(facade.path);
        facade.columns = whole_cells(extent - (facade.anchor ? facade.margin : 0), facade.grid.pitch);
        if (!facade.anchor) facade.margin = (extent - facade.columns * facade.grid.pitch) / 2;
        facade.cut_cells.clear();
        blank.push_back({facade.name, {}});
        const Upended wall(facade);
        for (int row = facade.rows; row >= 1; --row) blank.back().rows.push_back(blank_row(facade, row, wall, rail));
    }
    return place(std::move(plan), blank);
}

Slat slat_in(const Screen& screen, std::size_t facade, int row, int column) {
    const Facade& host = screen.facades[facade];
    const double pitch = host.grid.pitch;
    return slat_at(screen, facade, row, column, station_at(host.path, host.margin + pitch / 2 + (column - 1) * pitch));
}

Screen place(Screen screen, const Sequence& sequence) {
    const std::string alphabet = alphabet_of(screen.types);
    screen.slats.clear();
    for (std::size_t index = 0; index < screen.facades.size(); ++index) {
        const Facade& facade = screen.facades[index];
        const std::vector<Station> stations = column_stations(facade);
        for (int row = facade.rows; row >= 1; --row) {
            const std::string& cells = sequence.at(index).rows.at(facade.rows - row);
            for (int column = 1; column <= facade.columns; ++column) {
                const char symbol = cells.at(column - 1);
                if (symbol == empty_cell) continue;
                screen.slats.push_back(slat_at(screen, index, row, column, stations[column - 1]));
                const std::size_t type = alphabet.find(symbol);
                if (type != std::string::npos) screen.slats.back().type = static_cast<std::uint8_t>(type);
            }
        }
    }
    index_slats(screen);
    return screen;
}

void index_slats(Screen& screen) {
    for (Facade& facade : screen.facades) facade.slat_count = 0;
    for (const Slat& slat : screen.slats) ++screen.facades[slat.facade].slat_count;
    std::size_t first = 0;
    for (Facade& facade : screen.facades) {
        facade.first_slat = first;
        first += facade.slat_count;
    }
}

}  // namespace slatwright
