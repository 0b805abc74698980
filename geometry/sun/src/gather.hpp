#pragma once

#include <vector>

#include "cell_areas.hpp"
#include "lighting.hpp"

namespace slatwright {

/// Light on a surface, summed over rays.
struct Light {
    double area = 0;   ///< m2 that are lit, times the beam's hours.
    double power = 0;  ///< m2 that are lit, times the cosine of incidence and the beam's strength.
};

/// What a ray brings.
struct Beam {
    double strength = 0;  ///< Square to the ray.
    double hours = 1;     ///< Of sun that it counts for.
};

constexpr BySetting<Light>& operator+=(BySetting<Light>& sum, const BySetting<Light>& more) {
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] = {sum[i].area + more[i].area, sum[i].power + more[i].power};
    return sum;
}

/// The light that one facade has gathered from some rays.
struct Gathered {
    std::vector<BySetting<Light>> rows;  ///< From the bottom.
    std::vector<BySetting<Light>> windows;
    std::vector<double> cells;  ///< Power behind the screen, in the order of `FacadeSun::cells_kwh_m2`.
};

/// The areas of wall behind a facade's cells, in m2, in the same orders.
struct WallAreas {
    std::vector<double> rows;
    std::vector<double> cells;
};

[[nodiscard]] WallAreas wall_areas(const Facade& facade, const Surface& wall);

/// `part` of `area`, or 0 of no area.
[[nodiscard]] constexpr double per_area(double part, double area) { return area > sliver ? part / area : 0; }

/// The share of `area` that is `lit`, from 0 to 1 in spite of rounding.
[[nodiscard]] constexpr double share_of(double lit, double area) {
    return std::max(0.0, std::min(per_area(lit, area), 1.0));
}

/// Adds up the light on one facade, ray by ray.
class Gatherer {
public:
    Gatherer(const Scene& scene, const Screen& screen, std::size_t facade);

    /// Returns this ray's own light on the wall behind the cells, and then on each window, until the next call.
    const std::vector<BySetting<Light>>& add(const Ray& ray, Beam beam);

    [[nodiscard]] Gathered take() && { return std::move(gathered_); }

private:
    BySetting<Light> add_to_cells(const Ray& ray, Beam beam);
    BySetting<Light> light_on(const Surface& window, const Ray& ray, Beam beam);

    const FacadeSurfaces& surfaces_;
    std::size_t columns_;
    Lighting lighting_;
    CellAreas areas_;
    Gathered gathered_;
    std::vector<BySetting<Light>> latest_;
};

}  // namespace slatwright
