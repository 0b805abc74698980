#pragma once

#include <string_view>

#include "slatwright/core/error.hpp"
#include "slatwright/core/sequence.hpp"

namespace slatwright {

/// Slats as someone copied them from the wall, put into the cells of `blank` so that `decode` can read what is there.
/// Facades, rows and slats that are missing become `unknown_slat`, those with no cell are left out, and a warning
/// says so. Rows without a facade's name count from the first slat, and may be broken into lines anywhere.
/// Throws InputError for a facade that the design does not have, or that comes twice.
[[nodiscard]] Sequence fitted_to(const Sequence& blank, Sequence transcript, std::string_view place,
                                 Warnings& warnings);

}  // namespace slatwright
