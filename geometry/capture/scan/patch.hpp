/// A few columns of slats round a seed: where their axes are, and where in the design their types occur.
#pragma once

#include "geometry/capture/scan/lattice.hpp"
#include "geometry/capture/scan/tiles.hpp"

namespace slatwright::scanning {

struct Patch {
    Frame frame;             ///< In the cloud, at the axis of its middle column.
    std::size_t model = 0;   ///< A column of the design that is spaced and curved like it.
    double resemblance = 0;  ///< To a row of slats of any types.
};

/// The likeliest first. Some face the other way, and some are the shadows on the wall.
[[nodiscard]] std::vector<Patch> patches_at(const Seed& seed, const Tiles& tiles, const Lattice& lattice);

struct Match {
    Pose pose;
    double score = 0;
    double rival = 0;  ///< The score of the next best cell.
};

/// Where the design's types agree best with a patch.
[[nodiscard]] Match match_of(const Patch& patch, const Tiles& tiles, const Lattice& lattice);

}  // namespace slatwright::scanning
