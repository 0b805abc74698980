#pragma once

#include <optional>
#include <string>

#include "slatwright/screen.hpp"

namespace slatwright::maps {

/// What the EPSG registry says of a map position.
struct MapPlace {
    std::string system;  ///< "ETRS89 / UTM zone 32N"
    std::string unit;    ///< Of its coordinates: "metre", "US survey foot".
    double metres = 1;   ///< In that unit.
    /// Where on Earth it is. None if that is far outside the area that the system is made for.
    std::optional<Location> location;
    double convergence = 0;  ///< Degrees anticlockwise from grid north to true north. 0 without a location.
};

/// Throws InputError, with words that follow the code in a sentence, if it is not that of a projected system.
[[nodiscard]] MapPlace place_on_map(const MapPosition& position);

}  // namespace slatwright::maps
