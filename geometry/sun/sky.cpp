#include "geometry/sun/sky.hpp"

#include <cmath>
#include <numbers>

namespace slatwright::sunlight {
namespace {

// Neighbouring Fibonacci numbers make the most even lattice, and give each patch an azimuth and an altitude of its own.
constexpr int patch_count = 610;
constexpr int patch_stride = 377;

/// The altitude in radians below which a wall gets `share` of an even sky's light.
double altitude_below(double share) {
    Ends range{0, std::numbers::pi / 2};
    while (range.right - range.left > 1e-12) {
        const double middle = range.at(0.5);
        (2 * middle + std::sin(2 * middle) < share * std::numbers::pi ? range.left : range.right) = middle;
    }
    return range.at(0.5);
}

}  // namespace

std::vector<Patch> patches_of(Hemisphere hemisphere) {
    const double upwards = hemisphere == Hemisphere::sky ? 1 : -1;
    std::vector<Patch> patches;
    for (int i = 0; i < patch_count; ++i) {
        const double altitude = altitude_below((i * patch_stride % patch_count + 0.5) / patch_count);
        const Ray ray{direction(360 * (i + 0.25) / patch_count), upwards * std::tan(altitude), std::cos(altitude)};
        patches.push_back({ray, std::numbers::pi / (2 * patch_count * ray.level)});
    }
    return patches;
}

}  // namespace slatwright::sunlight
