/// One cell cut out of a picture so that its slat stands upright, and how well each type's outline fits it.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "geometry/capture/photo/camera.hpp"
#include "geometry/capture/photo/raster.hpp"

namespace slatwright::photo {

/// Where a slat of any type would stand.
struct Cell {
    int row = 0;
    int column = 0;
    Point3 foot;
    double length = 0;
    double rotation = 0;
};

/// What a picture is of.
struct Subject {
    std::vector<Polygon> profiles;  ///< One for each type, turned by its angle.
    double pitch = 0;
    std::vector<Cell> cells;
};

/// Luma and two differences of colour, in levels of 255.
using Shade = std::array<float, 3>;

[[nodiscard]] inline float square_distance(const Shade& a, const Shade& b) {
    return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]);
}

/// 0 up to `from`, 1 from `to` on, and straight between.
[[nodiscard]] inline double ramp(double value, double from, double to) {
    return std::fmin(std::fmax((value - from) / (to - from), 0), 1);
}

/// One side of a slat's silhouette. Places are in pixels to the right of the slat's axis.
struct Flank {
    double place = 0;
    double inner = 0;  ///< A face that is too narrow to show by itself may draw the edge in as far as this.
    Point2 corner;     ///< Of the profile, in plan from the axis.
};

/// How a type would show in a cell.
struct Outline {
    std::array<Flank, 2> flanks;  ///< Left and right.
    std::vector<double> creases;  ///< Where two of its faces meet.
    double width = 0;
};

/// Which stretch of a slat's length is looked at.
enum class Stretch { lower, upper, whole };

class Strip {
public:
    static constexpr int bands = 8;      ///< From the foot up.
    static constexpr double step = 0.5;  ///< Pixels between samples.

    /// With `margin` pixels beside the widest type. None if the cell is outside the picture, too small in it, or seen
    /// at such a slant that its neighbours would hide its slat.
    [[nodiscard]] static std::optional<Strip> cut(const Raster& raster, const Camera& camera, const Subject& subject,
                                                  const Cell& cell, double margin);

    [[nodiscard]] const Cell& cell() const { return *cell_; }
    [[nodiscard]] const std::vector<Outline>& outlines() const { return outlines_; }
    [[nodiscard]] double reach() const { return half_ * step; }
    [[nodiscard]] double slant() const { return slant_; }  ///< Degrees from square on, in plan.
    [[nodiscard]] Shade shade(int band, double place) const;

    /// The logarithm of the odds, by edges alone, that this outline stands here, `shift` pixels to the right.
    [[nodiscard]] double fit(const Outline& outline, double shift = 0, Stretch stretch = Stretch::whole) const;

    /// How far to the right of a flank the nearest long edge runs, if one is near.
    [[nodiscard]] std::optional<double> edge_beside(const Flank& flank) const;

    /// That the vertical through `corner` shows `shift` pixels to the right of where `camera` has it.
    [[nodiscard]] Observation observation(const Camera& camera, Point2 corner, double shift, double spread) const;

private:
    Strip() = default;
    [[nodiscard]] bool sample(const Raster& raster, const Camera& camera, Point2 across, double trim);
    void find_edges();

    /// The share of a stretch that has an edge at this place.
    [[nodiscard]] double presence(double place, Stretch stretch) const;
    [[nodiscard]] double clutter(const Outline& outline, double shift, Stretch stretch) const;
    [[nodiscard]] std::size_t samples() const { return 2 * half_ + 1; }

    const Cell* cell_ = nullptr;
    std::vector<Outline> outlines_;
    Point2 normal_;  ///< To the right, in the picture.
    double slant_ = 0;
    int half_ = 0;
    std::vector<Shade> shades_;  ///< Band by band.
    std::array<std::vector<float>, 3> presence_;
};

}  // namespace slatwright::photo
