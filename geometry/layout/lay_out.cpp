#include <algorithm>

#include "slatwright/screen.hpp"

namespace slatwright {
namespace {

constexpr double forgiven = 1e-5;

/// Empties the cells that overlap the stretch of a row from `left` to `right`.
void clear(std::string& cells, const Facade& facade, double left, double right) {
    const auto column = [&](double x) { return (x - facade.margin) / facade.grid.pitch; };
    const auto index = [&](double value) { return static_cast<int>(std::clamp<double>(value, 0, facade.columns)); };
    const int end = index(std::ceil(column(right - forgiven)));
    for (int i = index(std::floor(column(left + forgiven))); i < end; ++i) cells[i] = empty_cell;
}

/// A cell lies inside the outline if its middle line does and no edge passes through it.
void clear_outside_outline(std::string& cells, const Facade& facade, double bottom, double top) {
    const Polygon& outline = facade.outline;
    std::vector<double> ends = crossings(outline, (bottom + top) / 2);
    ends.insert(ends.begin(), -1e12);
    ends.push_back(1e12);
    for (std::size_t i = 0; i + 1 < ends.size(); i += 2) clear(cells, facade, ends[i], ends[i + 1]);
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Point2 a = outline[i];
        const Point2 b = outline[(i + 1) % outline.size()];
        if (std::max(a.y, b.y) <= bottom || std::min(a.y, b.y) >= top) continue;
        const auto clipped = [&](Point2 end) {
            const double y = std::clamp(end.y, bottom, top);
            return y == end.y ? end.x : a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y);
        };
        clear(cells, facade, std::min(clipped(a), clipped(b)), std::max(clipped(a), clipped(b)));
    }
}

std::string blank_row(const Facade& facade, int row) {
    std::string cells(facade.columns, unknown_slat);
    const Box cell = cell_of(facade, row, 1);
    const double bottom = cell.low.y + forgiven;
    const double top = cell.high.y - forgiven;
    for (const Box& opening : facade.openings) {
        if (opening.low.y < top && opening.high.y > bottom) clear(cells, facade, opening.low.x, opening.high.x);
    }
    if (!facade.outline.empty()) clear_outside_outline(cells, facade, bottom, top);
    return cells;
}

Slat slat_at(const Screen& screen, std::size_t index, int row, int column, const Station& wall) {
    const Facade& facade = screen.facades[index];
    const Point2 axis = wall.point + facade.grid.offset * wall.outward();
    return {.tag = tag_of(facade, row, column),
            .facade = static_cast<std::uint32_t>(index),
            .row = row,
            .column = column,
            .position = {axis.x, axis.y, facade.base + cell_of(facade, row, column).low.y},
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
    Sequence blank;
    for (Facade& facade : plan.facades) {
        const double extent = length(facade.path);
        facade.columns = whole_cells(extent, facade.grid.pitch);
        facade.margin = (extent - facade.columns * facade.grid.pitch) / 2;
        blank.push_back({facade.name, {}});
        for (int row = facade.rows; row >= 1; --row) blank.back().rows.push_back(blank_row(facade, row));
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
