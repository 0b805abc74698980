#pragma once

#include <vector>

#include "geometry/exchange/ifc/ifc_file.hpp"

namespace slatwright::exchange {

/// What all slats of one type and length share in an IFC file.
struct IfcSlatType {
    const SlatType* type = nullptr;
    std::string name;
    std::string key;  ///< For GlobalIds: its symbol, and its length unless that is the grid's.
    part21::Ref map;
    part21::Ref symbol;
    part21::Ref angle;
    part21::Ref width;
    double length = 0;
    std::vector<part21::Ref> slats;  ///< Filled by whoever writes them.
};

/// Writes each type's shape and properties, for its slats to refer to.
[[nodiscard]] std::vector<IfcSlatType> start_slat_types(IfcFile& file, const Screen& screen, const SlatParts& parts);

/// Objects by the name of their material.
using MadeOf = std::map<std::string, std::vector<part21::Ref>>;

/// Writes the types themselves, and gives their slats type, standard properties and quantities.
void finish_slat_types(IfcFile& file, const std::vector<IfcSlatType>& types, MadeOf& made_of);

}  // namespace slatwright::exchange
