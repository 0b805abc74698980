/// Finds the camera from four corners and the slats' edges.
#pragma once

#include "geometry/capture/photo/strip.hpp"

namespace slatwright::photo {

/// Clockwise from the top left.
using Corners = std::array<Point2, 4>;
using Anchors = std::array<Point3, 4>;

/// What is known of a picture besides its pixels.
struct Hints {
    Corners corners;
    std::vector<Anchors> anchors;  ///< What the corners may stand for, the likeliest first.
    std::optional<double> focal;   ///< In pixels. It may be wrong, as in a cropped picture.
    bool has_heights = true;       ///< False where the rows' height is a guess.
};

struct Registration {
    Camera camera;
    double fitting = 0;  ///< The share of the cells in view whose edges fit some type.
    double chance = 0;   ///< The same a few pixels aside.
    double astray = 0;   ///< For each cell that fits, how many show a slat beside its place instead.
    double split = 0;    ///< The same for those whose two halves fit different types.
    double miss = 0;     ///< How far the farthest corner is from its anchor, in pitches.
};

/// The best camera, however poor. None if no camera has any cell in view.
[[nodiscard]] std::optional<Registration> register_picture(const Raster& raster, const Subject& subject,
                                                           const Hints& hints);

}  // namespace slatwright::photo
