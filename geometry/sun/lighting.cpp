#include "geometry/sun/lighting.hpp"

#include <limits>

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

    // Patch by patch, so that things whose shadows fall within a larger one are never looked at.
    const auto shade = [&](std::span<const Trapezoid> light, Projector& projector, std::vector<Trapezoid>& left) {
        left.clear();
        for (const Trapezoid& patch : light) sweep_.subtract(patch, projector.shadows_on(patch, panel, ray), left);
    };
    shade({&panel.shape, 1}, surroundings_, past_walls_);
    shade(past_walls_, host_, without_slats_);
    shade(without_slats_, slats_, shaded_);
    return PanelLight{facing * ray.level, {std::span(&panel.shape, 1), without_slats_, shaded_}};
}

double Lighting::sunlit_share(const Surface& surface, const Ray& ray) {
    double lit = 0;
    for (const Panel& panel : surface.panels) {
        if (const auto light = on(panel, ray)) lit += area_of(light->patches[setting::shaded]);
    }
    return share_of(lit, surface.area);
}

double Lighting::open_share(const Surface& surface, const Ray& ray) {
    double open = 0;
    double whole = 0;
    for (const Panel& panel : surface.panels) {
        const double facing = dot(panel.outward(), ray.plan);
        if (facing < grazing) continue;
        shaded_.clear();
        sweep_.subtract(panel.shape, own_slats_.shadows_on(panel.shape, panel, ray), shaded_);
        open += facing * area_of(shaded_);
        whole += facing * panel.shape.area();
    }
    return whole > sliver ? share_of(open, whole) : std::numeric_limits<double>::quiet_NaN();
}

double area_of(std::span<const Trapezoid> patches) {
    double area = 0;
    for (const Trapezoid& patch : patches) area += patch.area();
    return area;
}

}  // namespace slatwright::sunlight
