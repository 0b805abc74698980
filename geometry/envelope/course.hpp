#pragma once

#include <vector>

#include "geometry/envelope/outer_faces.hpp"
#include "slatwright/shapes.hpp"

namespace slatwright::envelope {

/// The line or curve that a wall follows in plan, left to right, with the means to unroll what lies near it.
class Course {
public:
    struct Place {
        double along = 0;  ///< An open course goes on straight beyond its ends.
        double depth = 0;  ///< Outward.
        Point2 tangent;
    };

    explicit Course(Path path);

    [[nodiscard]] Place locate(Point2 point) const;
    [[nodiscard]] Point2 at(double along, double depth) const;

    /// A region of the vertical plane through `origin` along `tangent`, with x along the course instead. What crosses
    /// the start of a closed course is cut in two.
    [[nodiscard]] Region unrolled(Region region, Point2 origin, Point2 tangent) const;

    [[nodiscard]] Path between(double from, double to) const;
    [[nodiscard]] bool is_straight() const { return points_.size() == 2; }
    [[nodiscard]] double length() const { return distances_.back(); }

private:
    Path path_;
    std::vector<Point2> points_;
    std::vector<double> distances_;  ///< Of the points, along the path.
};

/// The course of the wall that `seed` belongs to: a line, or lines and arcs if narrow `faces` carry it round a bend.
[[nodiscard]] Course course_through(const OuterFace& seed, const std::vector<const OuterFace*>& faces);

}  // namespace slatwright::envelope
