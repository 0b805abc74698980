#pragma once

#include <span>
#include <vector>

#include "geometry/envelope/ground.hpp"
#include "geometry/envelope/obstacles.hpp"
#include "geometry/envelope/walls.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::envelope {

/// All that the earlier steps know of the model.
struct Host {
    const std::vector<Part>& parts;
    const std::vector<Plane>& planes;
    const std::vector<Band>& bands;
    const Ground& ground;
    Grid grid;
    bool has_classes = false;
    Clearance clearance = Clearance::everything;
    std::span<const Part> shading_devices;  ///< They have no bearing on the facades.
    bool has_bare_faces = false;            ///< Slats then span no hole, as it may be one of them.
};

/// A wall as drawn from outside: x along its course, y = z.
struct Elevation {
    std::vector<Polygon> outlines;  ///< Of its pieces above the ground.
    std::vector<Box> openings;
    std::vector<Window> windows;
    std::vector<std::pair<std::size_t, Box>> fillings;  ///< The parts that became openings and windows, by index.
    Region voids;                                       ///< The openings that have no door.
};

[[nodiscard]] Elevation elevation_of(const Wall& wall, const Host& host);

}  // namespace slatwright::envelope
