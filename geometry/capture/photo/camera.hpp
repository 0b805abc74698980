/// A camera, and its adjustment by least squares.
#pragma once

#include <array>
#include <span>

#include "slatwright/shapes.hpp"

namespace slatwright::photo {

/// Metres and radians. Lengths in the picture are in halves of its diagonal.
namespace parameter {
enum : std::size_t {
    x,
    y,
    z,
    heading,  ///< Anticlockwise from +X.
    tilt,     ///< Upward.
    roll,
    log_focal,
    barrel,     ///< Radial distortion, by the square of the radius.
    moustache,  ///< By its fourth power.
    centre_x,   ///< The optical axis from the middle, as in a cropped picture.
    centre_y,
    log_stretch,  ///< Of all heights, where those of the rows are not known.
    count
};
}  // namespace parameter

using Parameters = std::array<double, parameter::count>;

class Camera {
public:
    /// `size` is the picture's, in pixels.
    Camera(const Parameters& parameters, Point2 size);

    [[nodiscard]] const Parameters& parameters() const { return parameters_; }
    [[nodiscard]] Point2 size() const { return size_; }
    [[nodiscard]] Point3 position() const;
    [[nodiscard]] Point2 project(Point3 point) const;

private:
    Parameters parameters_;
    Point2 size_;
    double radius_;
    double focal_;
    double stretch_;
    Point3 forward_;
    Point3 right_;
    Point3 down_;
};

/// That a point shows on a line of the picture: `dot(normal, pixel)` is `offset`, give or take `spread` pixels.
struct Observation {
    Point3 point;
    Point2 normal;
    double offset = 0;
    double spread = 1;
};

/// What is believed of the parameters beforehand.
struct Prior {
    Parameters mean{};
    Parameters spread{};
};

/// Linear least squares for a change of the parameters.
class NormalEquations {
public:
    void add(const Parameters& slopes, double target, double weight);

    /// The best change; with `noise` of variance 1, one drawn from all that are plausible.
    [[nodiscard]] Parameters solve(const Parameters& noise = {}) const;

    /// How far `change` strains the equations, if the best change is none.
    [[nodiscard]] double strain(const Parameters& change) const;

    void damp(double share);

private:
    std::array<Parameters, parameter::count> matrix_{};  ///< Its lower half.
    Parameters right_{};
};

[[nodiscard]] double inner(const Parameters& a, const Parameters& b);

/// For each observation, how its point moves along its normal with each parameter.
[[nodiscard]] std::vector<Parameters> slopes_of(const Camera& camera, std::span<const Observation> observations);

[[nodiscard]] NormalEquations equations_of(const Camera& camera, const Prior& prior,
                                           std::span<const Observation> observations);

/// The sum of all squared errors, each in units of its spread.
[[nodiscard]] double misfit(const Camera& camera, const Prior& prior, std::span<const Observation> observations);

/// The nearest camera of least misfit, by Levenberg and Marquardt's method.
[[nodiscard]] Camera adjusted(Camera camera, const Prior& prior, std::span<const Observation> observations);

}  // namespace slatwright::photo
