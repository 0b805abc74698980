#include "geometry/sun/lighting.hpp"

namespace slatwright::sunlight {
namespace {

/// Light at a smaller angle than this to a wall, in radians, runs past it.
constexpr double grazing = 1e-6;

}  // namespace

std::optional<Ray> ray_from(Point3 source) {
    const double level = length(in_plan(source));
    if (level < grazing) return std::nullopt;
    return Ray{(1 / level) * in_plan(source), source.z / level, level};
}

std::optional<Ray> sun_ray(SkyDirection sun, const Site& site) {
    return is_up(sun) ? ray_from(towards(sun, site.north)) : std::nullopt;
}

std::optional<PanelLight> Lighting::on(const Panel& panel, const Ray& ray) {
    const double facing = dot(panel.outward(), ray.plan);
    if (facing < grazing) return std::nullopt;

    without_slats_.clear();
    sweep_.subtract(panel.shape, surroundings_.shadows_on(panel.shape, panel, ray), without_slats_);
    // Patch by patch, so that slats whose shadows fall within a building's are never looked at.
    shaded_.clear();
    for (const Trapezoid& patch : without_slats_) sweep_.subtract(patch, slats_.shadows_on(patch, panel, ray), shaded_);
    return PanelLight{facing * ray.level, {std::span(&panel.shape, 1), without_slats_, shaded_}};
}

double area_of(std::span<const Trapezoid> patches) {
    double area = 0;
    for (const Trapezoid& patch : patches) area += patch.area();
    return area;
}

}  // namespace slatwright::sunlight
