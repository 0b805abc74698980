#pragma once

#include <string>
#include <vector>

#include "slatwright/layout/screen.hpp"

namespace slatwright {

/// How many whole cells of `size` fit into `extent`. A hundredth of a millimetre is forgiven.
[[nodiscard]] int whole_cells(double extent, double size);

/// The sides of a closed path that winds either way: anticlockwise from its first point, each left to right as seen
/// from outside.
[[nodiscard]] std::vector<Path> sides_of(const Path& footprint);

/// Centres cells on the facades of `plan` and puts a slat of the first type in each one that lies inside the outline
/// and clear of the openings.
[[nodiscard]] Screen lay_out(Screen plan);

/// The slat that a cell of a laid-out facade would hold.
[[nodiscard]] Slat slat_in(const Screen& screen, std::size_t facade, int row, int column);

/// `screen` with exactly the slats of `sequence`, which has its facades, rows and columns. An unknown slat gets the
/// first type.
[[nodiscard]] Screen place(Screen screen, const Sequence& sequence);

/// Sets each facade's `first_slat` and `slat_count` after slats were added or taken away.
void index_slats(Screen& screen);

}  // namespace slatwright
