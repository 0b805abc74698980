#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "geometry/shapes/space.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::drawing {

/// A parallel view from above of flat polygons, of which the nearer hide the farther.
class Raster {
public:
    /// The eye is `azimuth` degrees anticlockwise from +X. All of `points` fit into the picture.
    Raster(int width, int height, double azimuth, const std::vector<Point3>& points);

    void fill(const std::vector<Point3>& polygon, Colour colour);

    /// Where a point is in the picture, unless something hides it.
    [[nodiscard]] std::optional<Point2> place_of(Point3 point) const;

    [[nodiscard]] Point3 towards_eye() const { return eye_; }

    /// 0xRRGGBB by rows from the top, with a line where one surface stands before another.
    [[nodiscard]] std::vector<std::uint32_t> pixels() const;

private:
    /// x and y in pixels, and z in metres towards the eye.
    [[nodiscard]] Point3 seen(Point3 point) const;

    int width_;
    int height_;
    Point3 eye_;
    Point3 right_;
    Point3 origin_;
    double scale_ = 1;
    Point2 shift_;
    std::vector<float> nearness_;
    std::vector<std::uint32_t> colours_;
};

}  // namespace slatwright::drawing
