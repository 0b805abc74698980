#include "slatwright/layout/screen.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace slatwright {
namespace {

/// The mean width at which slats cover `share` of their cells, in picometres.
std::int64_t mean_width(double share, const Grid& grid) {
    __extension__ using Wide = __int128;
    const Wide numerator = Wide{std::llround(share * 1e12)} * micrometres(grid.pitch) * micrometres(grid.cell_height());
    const Wide denominator = Wide{std::max<Micrometres>(micrometres(grid.slat_height), 1)} * 1'000'000;
    // Rounded up, so that slats exactly at the limit pass when the quotient does not terminate.
    return static_cast<std::int64_t>(std::min((numerator + denominator - 1) / denominator, Wide{1} << 56));
}

template <class Symbol>
Sequence cells_of(const Screen& screen, Symbol symbol) {
    Sequence sequence;
    for (const Facade& facade : screen.facades) {
        sequence.push_back({facade.name, std::vector(facade.rows, std::string(facade.columns, empty_cell))});
    }
    for (const Slat& slat : screen.slats) {
        const Facade& facade = screen.facades[slat.facade];
        if (slat.row < 1 || slat.row > facade.rows || slat.column < 1 || slat.column > facade.columns) continue;
        sequence[slat.facade].rows[facade.rows - slat.row][slat.column - 1] = symbol(slat);
    }
    return sequence;
}

}  // namespace

std::span<const Slat> slats_of(const Screen& screen, const Facade& facade) {
    return std::span(screen.slats).subspan(facade.first_slat, facade.slat_count);
}

Box cell_of(const Facade& facade, int row, int column) {
    const Grid& grid = facade.grid;
    return {{facade.margin + (column - 1) * grid.pitch, (row - 1) * grid.cell_height()},
            {facade.margin + column * grid.pitch, row * grid.cell_height()}};
}

std::vector<Station> column_stations(const Facade& facade) {
    return stations_at(facade.path, facade.margin + facade.grid.pitch / 2, facade.grid.pitch, facade.columns);
}

Polygon wall_of(const Facade& facade) {
    return facade.outline.empty() ? corners({{0, 0}, {length(facade.path), facade.height}}) : facade.outline;
}

Polygon footprint_of(const Screen& screen, const Slat& slat) {
    return placed(turned_profile(screen.types[slat.type]), slat.rotation, in_plan(slat.position));
}

std::string tag_of(const Facade& facade, int row, int column) {
    return fmt::format("{}.{:02}.{:02}", facade.name, row, column);
}

Sequence sequence_of(const Screen& screen) {
    return cells_of(screen, [&](const Slat& slat) { return screen.types[slat.type].symbol; });
}

Sequence blank_of(const Screen& screen) {
    return cells_of(screen, [](const Slat&) { return unknown_slat; });
}

Limits limits_of(const Screen& screen) {
    constexpr std::int64_t picometres = 1'000'000;
    std::int64_t widest = 0;
    for (const SlatSymbol& symbol : symbols_of(screen.types)) widest = std::max(widest, symbol.width * picometres);
    Limits limits{screen.zoning, {}};
    for (const Facade& facade : screen.facades) {
        std::int64_t max = mean_width(facade.max_coverage, facade.grid);
        // Slats wider than the pitch overlap and hide no more than their cells, so such a limit binds nothing.
        if (max >= micrometres(facade.grid.pitch) * picometres) max = std::max(max, widest);
        limits.facades.push_back({max, mean_width(facade.min_coverage, facade.grid), facade.own_limit});
    }
    return limits;
}

}  // namespace slatwright
