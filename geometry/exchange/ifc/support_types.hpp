#pragma once

#include <vector>

#include "geometry/exchange/ifc/slat_types.hpp"
#include "geometry/exchange/ifc/spatial.hpp"

namespace slatwright::exchange {

/// Writes a screen's rails, brackets, end plates and panels with their types, and puts them and the `slats`, which are
/// written already, into their panels or storeys. Returns the supports of each facade.
[[nodiscard]] std::vector<std::vector<part21::Ref>> add_supports(IfcFile& file, SpatialStructure& structure,
                                                                 const Screen& screen,
                                                                 const std::vector<part21::Ref>& slats,
                                                                 MadeOf& made_of);

}  // namespace slatwright::exchange
