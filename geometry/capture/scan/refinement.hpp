/// Brings a pose that is right to a few centimetres onto the slats.
#pragma once

#include "geometry/capture/scan/lattice.hpp"
#include "geometry/capture/scan/tiles.hpp"

namespace slatwright::scanning {

/// How far off a point may be, in metres, while the pose is rough.
[[nodiscard]] double rough_blur(const Lattice& lattice);

/// How many of `points` lie on slats. For `by_height` see `Lattice::contact`.
[[nodiscard]] double support_of(const Pose& pose, std::span<const Point3> points, const Lattice& lattice,
                                bool by_height);

/// In plan alone.
[[nodiscard]] Pose settled(Pose pose, std::span<const Point3> points, const Lattice& lattice, bool by_height);

/// Settles it round `start`, a place in the cloud, and then ever farther out, up to `radius`.
[[nodiscard]] Pose grown(Pose pose, Point2 start, double radius, const Tiles& tiles, const Lattice& lattice,
                         bool by_height);

/// How many points lie on slats when the cloud is raised by various amounts.
struct Rises {
    double lowest = 0;
    double step = 0;
    std::vector<double> support;

    [[nodiscard]] double rise(std::ptrdiff_t index) const { return lowest + step * static_cast<double>(index); }
    [[nodiscard]] std::ptrdiff_t best() const;
};

[[nodiscard]] Rises rises_of(const Pose& pose, std::span<const Point3> points, const Lattice& lattice, Interval range,
                             double step, double blur);

struct Registration {
    Axes axes;
    Pose pose;
    double noise = 0;  ///< The standard deviation of the points about the designed faces, in metres.

    [[nodiscard]] constexpr Point3 operator()(Spot spot) const { return pose(axes(point_of(spot))); }
};

/// The last step, on the cloud itself: height, lean and stretch too. The lattice should have the slats' types.
[[nodiscard]] Registration polished(const Cloud& cloud, const Axes& axes, Pose pose, const Lattice& lattice);

}  // namespace slatwright::scanning
