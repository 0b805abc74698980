#pragma once

#include <random>

#include "slatwright/screen.hpp"

namespace slatwright {

/// Adds a wall that stands by itself. The first one of a screen gets a building without a footprint.
inline Facade& add_wall(Screen& screen, const Path& path, int rows, const Grid& grid = {}) {
    if (screen.types.empty()) screen.types = paper_slat_types();
    if (screen.buildings.empty()) screen.buildings.push_back({"Walls"});
    Facade& facade = screen.facades.emplace_back();
    facade.name = "F" + std::to_string(screen.facades.size());
    facade.path = path;
    facade.grid = grid;
    facade.rows = rows;
    facade.height = rows * grid.cell_height();
    return facade;
}

inline Path line(Point2 from, Point2 to) { return {{from}, {to}}; }

/// Laid out, with slats of one type.
inline Screen uniform(const Screen& plan, std::uint8_t type) {
    Screen screen = lay_out(plan);
    for (Slat& slat : screen.slats) slat.type = type;
    return screen;
}

/// Laid out, with slats of all types.
inline Screen mixed(const Screen& plan, unsigned seed = 1) {
    Screen screen = lay_out(plan);
    std::mt19937 random(seed);
    for (Slat& slat : screen.slats) slat.type = static_cast<std::uint8_t>(random() % screen.types.size());
    return screen;
}

/// Laid out, with every cell empty.
inline Screen bare(const Screen& plan) {
    Screen screen = lay_out(plan);
    screen.slats.clear();
    index_slats(screen);
    return screen;
}

}  // namespace slatwright
