#pragma once

#include <array>
#include <complex>
#include <optional>
#include <string>
#include <vector>

#include "slatwright/screen.hpp"

namespace slatwright::auditing {

/// Outlines that differ by less than this, in metres, are the same but for the rounding of a file.
inline constexpr double rounding = 5e-5;

/// The same for turns, in degrees.
inline constexpr double rounding_of_turns = 0.01;

[[nodiscard]] Point2 centroid_of(const Polygon& polygon);

/// The direction of the longest edge, in degrees above -90 and up to 90.
[[nodiscard]] double lie_of(const Polygon& polygon);

/// Along the longest edge and across it: "310 x 30 mm".
[[nodiscard]] std::string dimensions_of(const Polygon& polygon);

/// From `point` to the outline of `polygon`: negative inside it.
[[nodiscard]] double distance_outside(const Polygon& polygon, Point2 point);

/// `angle` in degrees from -180 to 180.
[[nodiscard]] inline double wrapped(double angle) { return std::remainder(angle, 360); }

/// An anticlockwise polygon, ready to be compared with others however they are turned and wherever their corners are.
class Shape {
public:
    explicit Shape(const Polygon& polygon);

    [[nodiscard]] Point2 centroid() const { return centroid_; }
    [[nodiscard]] double radius() const { return radius_; }
    [[nodiscard]] Shape mirrored() const;

    /// The turns, in degrees, at which this shape can coincide with `other`. None for a round one.
    [[nodiscard]] std::vector<double> turns_to(const Shape& other) const;

    /// The farthest that a corner of either lies from the other's outline once this one is turned by `turn` degrees
    /// and their centroids meet. Anything from `enough` on may be given as `enough`.
    [[nodiscard]] double distance_to(const Shape& other, double turn, double enough) const;

private:
    Point2 centroid_;
    Polygon outline_;  ///< Around the centroid.
    double radius_ = 0;
    /// The means of (x + iy)^k over the area, for k up to 8, in units of the radius. A turn by a multiplies the k-th
    /// by exp(ika).
    std::array<std::complex<double>, 9> moments_{};
};

/// The types' turned profiles.
[[nodiscard]] std::vector<Shape> shapes_of(const std::vector<SlatType>& types);

/// Whether `shape` is within `error` metres of one of `types`, however it is turned.
[[nodiscard]] bool is_like_any(const std::vector<Shape>& types, const Shape& shape, double error);

struct Match {
    std::size_t type = 0;
    double turn = 0;   ///< Degrees from the rotation that was expected.
    double error = 0;  ///< Metres between the outlines.
};

/// The type and the turn that explain `found` best in a cell of this `rotation`: the closest outline, then the least
/// turn. Where the centroid's `shift` from the cell's axis is given, it tells apart types that differ only in that.
/// Of equal types, `preferred` wins.
[[nodiscard]] Match best_match(const std::vector<Shape>& types, const Shape& found, double rotation,
                               std::optional<Point2> shift = {}, std::size_t preferred = 0);

}  // namespace slatwright::auditing
