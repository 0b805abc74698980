/// Tells a slat that is not there from one that was not seen. Most files do not say where the scanner stood.
#pragma once

#include "geometry/capture/scan/rays.hpp"

namespace slatwright::scanning {

enum class Absence {
    unknown,
    likely,  ///< The slats round it were seen and it was not, but nothing shows that rays went through.
    proven,
};

/// For a designed cell in which no slat was told. `views` and `fits` are by cell.
[[nodiscard]] Absence absence_in(const Cell& cell, const Lattice& lattice, const std::vector<View>& views,
                                 const std::vector<SlatFit>& fits, const Rays& rays);

/// Its points end well short of its length, although the slats beside it and the wall behind it are seen all the way.
[[nodiscard]] bool seems_short(const Cell& cell, const Lattice& lattice, const std::vector<View>& views,
                               const std::vector<SlatFit>& fits);

}  // namespace slatwright::scanning
