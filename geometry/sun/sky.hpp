#pragma once

#include <vector>

#include "geometry/sun/projector.hpp"

namespace slatwright::sunlight {

/// A patch of an evenly bright sky or ground, as one ray from its middle.
struct Patch {
    Ray ray;
    /// The irradiance that it gives square to the ray, where the whole gives 1 on a level surface.
    double strength = 0;
};

enum class Hemisphere { sky, ground };

/// Patches that matter equally to a wall. A free wall gets one half from them all.
[[nodiscard]] std::vector<Patch> patches_of(Hemisphere hemisphere);

}  // namespace slatwright::sunlight
