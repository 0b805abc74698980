#include "geometry/sun/by_direction.hpp"

#include <cmath>
#include <limits>

namespace slatwright::sunlight {
namespace {

/// A curved surface is looked through square to each of its places.
double open_to_view(Lighting& lighting, const Surface& surface, double angle) {
    double open = 0;
    for (const Panel& panel : surface.panels) {
        const Point2 sight = turned((1 / length(panel.along)) * panel.outward(), direction(-angle));
        const double share = lighting.open_share({{panel}}, {sight, 0, 1});
        if (!std::isnan(share)) open += share * panel.shape.area();
    }
    return surface.area > sliver ? share_of(open, surface.area) : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace

ByDirection by_direction(Lighting& lighting, const Surface& surface, const Site& site) {
    constexpr auto step = static_cast<double>(ByDirection::sun_step);
    ByDirection result;
    for (std::size_t up = 0; up < ByDirection::altitudes; ++up) {
        for (std::size_t round = 0; round < ByDirection::azimuths; ++round) {
            const Ray ray = *sun_ray({step * static_cast<double>(round), step * static_cast<double>(up)}, site);
            const double open = lighting.open_share(surface, ray);
            result.transmittance[up][round] = static_cast<float>(open);
            result.sunlit[up][round] =
                static_cast<float>(std::isnan(open) ? open : lighting.sunlit_share(surface, ray));
        }
    }
    for (std::size_t view = 0; view < ByDirection::views; ++view)
        result.open[view] = static_cast<float>(open_to_view(lighting, surface, ByDirection::view_angle(view)));
    return result;
}

}  // namespace slatwright::sunlight
