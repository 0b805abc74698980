/// What a registered picture says of each cell. It knows the types' shapes, but not which belongs where.
#pragma once

#include "geometry/capture/photo/strip.hpp"

namespace slatwright::photo {

enum class Shows {
    nothing,  ///< The cell is hidden, or too faint.
    slat,
    wall,  ///< Only what lies behind the screen.
};

struct Evidence {
    Shows shows = Shows::nothing;
    std::vector<double> odds;  ///< For each type, the logarithm of its odds against no slat.
    /// For each type, whether it could pass for the likeliest one if shadows took a little off both its sides.
    std::vector<bool> may_shrink;
    std::vector<double> outline_odds;  ///< The same odds, whatever its paint.
    bool is_mispainted = false;        ///< It has one type's paint and another's outline.
};

/// One for each of the subject's cells.
[[nodiscard]] std::vector<Evidence> weigh_cells(const Raster& raster, const Camera& camera, const Subject& subject);

/// By how much the best type's odds exceed all others'.
[[nodiscard]] double lead_of(const std::vector<double>& odds);

[[nodiscard]] std::size_t best_of(const std::vector<double>& odds);

}  // namespace slatwright::photo
