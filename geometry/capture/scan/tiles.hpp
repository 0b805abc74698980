#pragma once

#include <functional>
#include <map>
#include <vector>

#include "geometry/capture/scan/cloud.hpp"

namespace slatwright::scanning {

/// A place where the cloud repeats at the pitch.
struct Seed {
    Point2 place;
    double heading = 0;  ///< Degrees, either way along the wall.
    double strength = 0;
};

/// The upright parts of a cloud in metres, thinned to an even density, in squares of three pitches.
class Tiles {
public:
    Tiles(const Cloud& cloud, const Axes& axes, double pitch);

    /// The strongest first, and none close to another.
    [[nodiscard]] std::vector<Seed> seeds(std::size_t most) const;

    /// About `most` points at most, of the tiles whose middle is `wanted`.
    [[nodiscard]] std::vector<Point3> sample(std::size_t most, const std::function<bool(Point2)>& wanted) const;

    /// The same within `radius` of a place.
    [[nodiscard]] std::vector<Point3> around(Point2 place, double radius, std::size_t most) const;

    [[nodiscard]] double size() const { return 3 * pitch_; }

private:
    using Key = std::pair<int, int>;

    [[nodiscard]] Seed seed_in(Key key) const;

    double pitch_;
    std::map<Key, std::vector<Spot>> tiles_;
};

}  // namespace slatwright::scanning
