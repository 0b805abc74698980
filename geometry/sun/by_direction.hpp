#pragma once

#include "geometry/sun/lighting.hpp"

namespace slatwright::sunlight {

/// For the wall behind a facade's cells, or for one of its windows.
[[nodiscard]] ByDirection by_direction(Lighting& lighting, const Surface& surface, const Site& site);

}  // namespace slatwright::sunlight
