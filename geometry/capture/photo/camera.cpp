#include "geometry/capture/photo/camera.hpp"

#include <algorithm>
#include <numeric>

#include "geometry/shapes/space.hpp"

namespace slatwright::photo {

using namespace shapes;

namespace {

double error_of(const Camera& camera, const Observation& seen) {
    return seen.offset - dot(seen.normal, camera.project(seen.point));
}

}  // namespace

Camera::Camera(const Parameters& parameters, Point2 size)
    : parameters_(parameters),
      size_(size),
      radius_(length(size) / 2),
      focal_(std::exp(parameters[parameter::log_focal])),
      stretch_(std::exp(parameters[parameter::log_stretch])) {
    const Point2 ahead{std::cos(parameters[parameter::heading]), std::sin(parameters[parameter::heading])};
    const double roll = parameters[parameter::roll];
    forward_ = at_height(std::cos(parameters[parameter::tilt]) * ahead, std::sin(parameters[parameter::tilt]));
    const Point3 level{ahead.y, -ahead.x, 0};
    right_ = std::cos(roll) * level + std::sin(roll) * cross(forward_, level);
    down_ = cross(forward_, right_);
}

Point3 Camera::position() const {
    return {parameters_[parameter::x], parameters_[parameter::y], parameters_[parameter::z]};
}

Point2 Camera::project(Point3 point) const {
    Point3 ray = point - position();
    ray.z *= stretch_;
    const Point2 ideal = focal_ / std::max(dot(ray, forward_), 1e-3) * Point2{dot(ray, right_), dot(ray, down_)};
    // Far outside the picture the polynomial would fold back into it.
    const double square = std::min(dot(ideal, ideal), 2.);
    const double bulge = 1 + square * (parameters_[parameter::barrel] + square * parameters_[parameter::moustache]);
    const Point2 centre{parameters_[parameter::centre_x], parameters_[parameter::centre_y]};
    return 0.5 * size_ + radius_ * (centre + bulge * ideal);
}

double inner(const Parameters& a, const Parameters& b) { return std::inner_product(a.begin(), a.end(), b.begin(), 0.); }

void NormalEquations::add(const Parameters& slopes, double target, double weight) {
    for (std::size_t i = 0; i < parameter::count; ++i) {
        const double weighted = weight * slopes[i];
        right_[i] += weighted * target;
        for (std::size_t j = 0; j <= i; ++j) matrix_[i][j] += weighted * slopes[j];
    }
}

Parameters NormalEquations::solve(const Parameters& noise) const {
    auto factor = matrix_;  // Cholesky's.
    Parameters result = right_;
    for (std::size_t i = 0; i < parameter::count; ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
            for (std::size_t k = 0; k < j; ++k) factor[i][j] -= factor[i][k] * factor[j][k];
            factor[i][j] = i == j ? std::sqrt(std::max(factor[i][i], 1e-12)) : factor[i][j] / factor[j][j];
        }
        for (std::size_t k = 0; k < i; ++k) result[i] -= factor[i][k] * result[k];
        result[i] /= factor[i][i];
    }
    for (std::size_t i = parameter::count; i-- > 0;) {
        result[i] += noise[i];
        for (std::size_t k = i + 1; k < parameter::count; ++k) result[i] -= factor[k][i] * result[k];
        result[i] /= factor[i][i];
    }
    return result;
}

double NormalEquations::strain(const Parameters& change) const {
    double sum = 0;
    for (std::size_t i = 0; i < parameter::count; ++i)
        sum += change[i] * (2 * inner(matrix_[i], change) - matrix_[i][i] * change[i]);
    return sum;
}

void NormalEquations::damp(double share) {
    for (std::size_t i = 0; i < parameter::count; ++i) matrix_[i][i] *= 1 + share;
}

std::vector<Parameters> slopes_of(const Camera& camera, std::span<const Observation> observations) {
    constexpr double nudge = 1e-6;
    std::vector<Parameters> slopes(observations.size());
    for (std::size_t i = 0; i < parameter::count; ++i) {
        Parameters moved = camera.parameters();
        moved[i] += nudge;
        const Camera other(moved, camera.size());
        for (std::size_t j = 0; j < slopes.size(); ++j)
            slopes[j][i] = (error_of(camera, observations[j]) - error_of(other, observations[j])) / nudge;
    }
    return slopes;
}

NormalEquations equations_of(const Camera& camera, const Prior& prior, std::span<const Observation> observations) {
    NormalEquations equations;
    const auto slopes = slopes_of(camera, observations);
    for (std::size_t j = 0; j < slopes.size(); ++j)
        equations.add(slopes[j], error_of(camera, observations[j]), std::pow(observations[j].spread, -2));
    for (std::size_t i = 0; i < parameter::count; ++i) {
        Parameters unit{};
        unit[i] = 1;
        equations.add(unit, prior.mean[i] - camera.parameters()[i], std::pow(prior.spread[i], -2));
    }
    return equations;
}

double misfit(const Camera& camera, const Prior& prior, std::span<const Observation> observations) {
    double sum = 0;
    for (const Observation& seen : observations) sum += std::pow(error_of(camera, seen) / seen.spread, 2);
    for (std::size_t i = 0; i < parameter::count; ++i)
        sum += std::pow((prior.mean[i] - camera.parameters()[i]) / prior.spread[i], 2);
    return sum;
}

Camera adjusted(Camera camera, const Prior& prior, std::span<const Observation> observations) {
    double least = misfit(camera, prior, observations);
    double damping = 1e-6;
    for (int round = 0; round < 100 && damping < 1e4; ++round) {
        NormalEquations equations = equations_of(camera, prior, observations);
        equations.damp(damping);
        Parameters moved = equations.solve();
        std::ranges::transform(moved, camera.parameters(), moved.begin(), std::plus{});
        const Camera trial(moved, camera.size());
        const double gain = least - misfit(trial, prior, observations);
        damping *= gain > 0 ? 0.1 : 10;
        if (gain > 0) camera = trial, least -= gain;
        if (std::abs(gain) < 1e-3) break;
    }
    return camera;
}

}  // namespace slatwright::photo
