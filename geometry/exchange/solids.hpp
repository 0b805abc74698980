#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "geometry/exchange/part21.hpp"
#include "geometry/exchange/parts.hpp"
#include "slatwright/models.hpp"

/// Parts as OpenCASCADE solids. Both throw InputError for a part that gives no valid solid.
namespace slatwright::exchange {

struct StepSolids {
    std::string instances;  ///< Numbered from 1, in millimetres.
    std::uint32_t count = 0;
    std::vector<part21::Ref> solids;  ///< The MANIFOLD_SOLID_BREP of each part.
};

[[nodiscard]] StepSolids step_solids(const std::vector<Part>& parts);

[[nodiscard]] Mesh tessellated(const Part& part);

}  // namespace slatwright::exchange
