#pragma once

#include <vector>

#include "geometry/shapes/region.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::auditing {

/// What stands in the way of a person or a camera: buildings, neighbours and the walls of facades.
class Obstacles {
public:
    explicit Obstacles(const Screen& screen);

    /// The share of the way from `from` to `to` that comes before the first wall: 1 if it is all free.
    [[nodiscard]] double free_share(Point3 from, Point3 to) const;

    /// Whether `place` is outside every body that reaches above `ground`, and at least `clearance` from its walls.
    [[nodiscard]] bool has_room_at(Point2 place, double ground, double clearance) const;

private:
    struct Solid {
        Polygon plan;
        Interval heights;
    };
    struct Wall {
        shapes::Segment plan;
        Interval heights;
    };

    void add_solid(const Polygon& plan, Interval heights);

    std::vector<Solid> solids_;
    std::vector<Wall> walls_;
};

}  // namespace slatwright::auditing
