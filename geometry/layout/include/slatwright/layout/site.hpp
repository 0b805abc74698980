#pragma once

#include <optional>
#include <string>
#include <vector>

#include "slatwright/layout/plane.hpp"

namespace slatwright {

/// Degrees north and east.
struct Location {
    double latitude = 0;
    double longitude = 0;
};

/// Where the project's origin lies on a map, in metres.
struct MapPosition {
    int epsg = 0;
    double easting = 0;
    double northing = 0;
};

/// Something nearby that casts a shadow: a vertical prism.
struct Neighbour {
    std::string name;
    Polygon footprint;  ///< Anticlockwise.
    double base = 0;
    double height = 0;  ///< Above its base.
};

struct Site {
    std::optional<Location> location;
    double elevation = 0;             ///< Of z = 0 above the sea.
    double north = 0;                 ///< Degrees clockwise from +Y to true north.
    std::optional<double> time_zone;  ///< Hours ahead of UTC, standard time.
    double albedo = 0.2;              ///< Of the ground.
    std::optional<MapPosition> map;
    std::vector<Neighbour> neighbours;
};

/// A storey.
struct Level {
    std::string name;
    double elevation = 0;  ///< z of its floor.
};

}  // namespace slatwright
