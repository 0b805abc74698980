#pragma once

#include <vector>

#include "geometry/exchange/ifc/ifc_file.hpp"

namespace slatwright::exchange {

/// What all slats of one type share in an IFC file.
struct IfcSlatType {
    part21::Ref map;  ///< None for a type that no slat has.
    part21::Ref symbol;
    part21::Ref angle;
    part21::Ref width;
    double length = 0;
    std::vector<part21::Ref> slats;  ///< Filled by whoever writes them.
};

/// Writes each type's shape and properties, for its slats to refer to.
[[nodiscard]] std::vector<IfcSlatType> start_slat_types(IfcFile& file, const Screen& screen);

/// Writes the types themselves, and gives their slats type, material, standard properties and quantities.
void finish_slat_types(IfcFile& file, const Screen& screen, const std::vector<IfcSlatType>& types);

}  // namespace slatwright::exchange
