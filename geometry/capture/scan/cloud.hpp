/// A scan's points, and the ways in which they may lie to the design.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/shapes/space.hpp"

namespace slatwright::scanning {

using namespace shapes;

/// Half the size of a Point3, and exact to 0.1 mm within a kilometre of its origin.
struct Spot {
    float x = 0;
    float y = 0;
    float z = 0;
};

[[nodiscard]] constexpr Point3 point_of(Spot spot) { return {spot.x, spot.y, spot.z}; }
[[nodiscard]] constexpr Spot spot_of(Point3 point) {
    return {static_cast<float>(point.x), static_cast<float>(point.y), static_cast<float>(point.z)};
}

/// In the unit of its files.
struct Cloud {
    /// The points of one file, which follow those of the last.
    struct Part {
        std::string name;
        std::size_t points = 0;
    };

    std::vector<Part> parts;
    Point3 origin;
    std::deque<Spot> points;     ///< From the origin.
    bool names_us_feet = false;  ///< A header does. The points cannot tell them from international feet.
};

/// How a cloud's numbers are taken to give metres, right-handed, with Z up.
struct Axes {
    std::string_view unit = "metres";
    double metres = 1;
    bool is_mirrored = false;
    bool is_y_up = false;

    [[nodiscard]] constexpr Point3 operator()(Point3 point) const {
        if (is_y_up) point = {point.x, -point.z, point.y};
        if (is_mirrored) point.x = -point.x;
        return metres * point;
    }
};

/// From a cloud in metres to the design: a turn about Z and a shift, and then the small errors of a survey.
struct Pose {
    Point2 turn{1, 0};  ///< A unit vector.
    Point3 shift;
    Point3 pivot;        ///< Stays where it is under the next two.
    double stretch = 0;  ///< In plan, as by a map's scale factor.
    Point2 lean;         ///< Metres sideways for each metre up.

    [[nodiscard]] constexpr Point3 operator()(Point3 point) const {
        const Point3 moved = at_height(turned(in_plan(point), turn), point.z) + shift;
        const Point3 arm = moved - pivot;
        return moved + at_height(stretch * in_plan(arm) + arm.z * lean, -dot(lean, in_plan(arm)));
    }
};

/// A place and a direction in plan: x runs along a wall, and y into it.
struct Frame {
    Point2 origin;
    Point2 tangent{1, 0};

    [[nodiscard]] constexpr Point2 local(Point2 point) const {
        return {dot(point - origin, tangent), cross(tangent, point - origin)};
    }
    [[nodiscard]] constexpr Point2 global(Point2 point) const { return origin + turned(point, tangent); }
};

/// The pose that lays one frame on another.
[[nodiscard]] constexpr Pose pose_between(const Frame& from, const Frame& to, double rise) {
    const Point2 turn = turned(to.tangent, {from.tangent.x, -from.tangent.y});
    return {turn, at_height(to.origin - turned(from.origin, turn), rise)};
}

}  // namespace slatwright::scanning
