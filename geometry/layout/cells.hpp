#pragma once

#include <vector>

#include "slatwright/screen.hpp"

namespace slatwright::layout {

/// Metres by which an edge may reach into a cell.
inline constexpr double forgiven = 1e-5;

/// The stretches of x in which a `band` of y leaves the `outline`, if there is one, or meets a hole. They may overlap.
[[nodiscard]] std::vector<Interval> blocked_in(Interval band, const Polygon& outline, const std::vector<Box>& holes);

/// What is left of `whole`, from its low end. A stretch may be a single point.
[[nodiscard]] std::vector<Interval> free_in(Interval whole, std::vector<Interval> blocked);

/// The tops of rows that part a wall at its floors, as `Facade::row_tops`. No row is lower than a metre, unless the
/// wall is.
[[nodiscard]] std::vector<double> storey_tops(const std::vector<Level>& levels, double base, double height);

/// The wall behind the middle of one column.
[[nodiscard]] inline Station wall_at_column(const Facade& facade, int column) {
    return station_at(facade.path, centre_of(cell_of(facade, 1, column)).x);
}

/// Leaves a cell only these heights, or as much less as makes its slat whole millimetres long.
void cut_cell(Facade& facade, int row, int column, Interval heights);

/// The slats of a screen with supports whose head rails would hit a wall, or the slats or supports of another cell.
[[nodiscard]] std::vector<std::size_t> slats_without_headroom(const Screen& screen);

}  // namespace slatwright::layout
