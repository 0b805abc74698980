#include <limits>

#include "slatwright/sun.hpp"

namespace slatwright {

Irradiation sum_over(const Exposure& exposure, const Period& period) {
    Irradiation sum;
    for (std::size_t i = 0; i < period.months; ++i) sum = sum + exposure.months[(period.first + i) % 12];
    return sum;
}

ShadingFactor shading_factor(const Exposure& shaded, const Exposure& bare, const Period& period) {
    constexpr double least = 1e-4;  // kWh/m2
    const Irradiation with = sum_over(shaded, period);
    const Irradiation without = sum_over(bare, period);
    const auto ratio = [](double part, double whole) {
        return whole > least ? part / whole : std::numeric_limits<double>::quiet_NaN();
    };
    const auto of_sky_and_ground = [](const Irradiation& light) {
        return light.diffuse + light.reflected - light.from_slats;
    };
    return {ratio(with.total(), without.total()), ratio(with.direct, without.direct),
            ratio(of_sky_and_ground(with), of_sky_and_ground(without)), ratio(with.from_slats, without.total())};
}

}  // namespace slatwright
