#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "geometry/shapes/space.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::drawing {

/// An upright camera.
struct Camera {
    Point3 eye;
    Point3 target;
    double field_of_view = 45;  ///< Degrees from the picture's top to its bottom.

    /// Unit vectors.
    [[nodiscard]] Point3 forward() const;
    [[nodiscard]] Point3 right() const;
    [[nodiscard]] Point3 up() const;
};

/// A view of flat polygons, of which the nearer hide the farther.
class Raster {
public:
    /// A parallel view from above, `azimuth` degrees anticlockwise from +X. All of `points` fit into the picture.
    Raster(int width, int height, double azimuth, const std::vector<Point3>& points);

    Raster(int width, int height, const Camera& camera);

    void fill(const std::vector<Point3>& polygon, Colour colour);
    void fill_prism(const Polygon& plan, Interval heights, Colour colour);

    /// Whether anything within `radius` of a point may be in the picture.
    [[nodiscard]] bool may_show(Point3 point, double radius) const;

    /// Where a point is in the picture, unless something hides it.
    [[nodiscard]] std::optional<Point2> place_of(Point3 point) const;

    [[nodiscard]] Point3 towards_eye() const { return eye_; }

    /// 0xRRGGBB by rows from the top, with a line where one surface stands before another.
    [[nodiscard]] std::vector<std::uint32_t> pixels() const;

private:
    /// x and y in pixels, and z towards the eye: in metres at the origin, and such that planes stay planes.
    [[nodiscard]] Point3 seen(Point3 point) const;

    void paint(const std::vector<Point3>& in_picture, std::uint32_t colour);

    int width_;
    int height_;
    Point3 eye_;
    Point3 right_;
    Point3 origin_;
    double scale_ = 1;        ///< Pixels a metre, at the origin.
    double convergence_ = 0;  ///< One over the distance from the origin to the eye.
    Point2 shift_;
    std::vector<float> nearness_;
    std::vector<std::uint32_t> colours_;
};

/// `outline`, with x along `path` and y as the height, as flat pieces that stand `proud` metres before the path.
[[nodiscard]] std::vector<std::vector<Point3>> bent_along(const Path& path, const Polygon& outline, double proud);

}  // namespace slatwright::drawing
