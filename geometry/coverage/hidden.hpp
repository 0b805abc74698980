/// What supports hide of a wall, for measuring it and for limiting it.
#pragma once

#include <vector>

#include "slatwright/screen.hpp"

namespace slatwright::covering {

/// y of what a slat hides, with its end plates.
[[nodiscard]] Interval heights_hidden(const Screen& screen, const Slat& slat);

/// For each facade, and each of its rows from the bottom: the faces of the rails and brackets that reach into that row.
/// A bracket that lies wholly behind its rail is left out.
[[nodiscard]] std::vector<std::vector<std::vector<Box>>> support_faces(const Screen& screen);

/// Whether it has supports, or slats of more than the grid's one length.
[[nodiscard]] bool is_uneven(const Screen& screen);

/// The limits as if it had neither. It need not be laid out.
[[nodiscard]] Limits even_limits_of(const Screen& screen);

/// m2 of a facade's filled cells, without what is cut off them.
[[nodiscard]] double screened_area(const Screen& screen, const Facade& facade);

/// Of the types that have a weight.
[[nodiscard]] const SlatType& narrowest_of(const std::vector<SlatType>& types);

[[nodiscard]] double overlap_area(const Box& a, const Box& b);

/// The columns that `box` reaches into, from 1. The first may be above the second.
[[nodiscard]] std::pair<int, int> columns_under(const Facade& facade, const Box& box);

}  // namespace slatwright::covering
