#pragma once

#include <vector>

#include "geometry/supports/order.hpp"
#include "geometry/supports/wind.hpp"

namespace slatwright::supports {

inline constexpr double load_factor = 1.5;
inline constexpr double material_factor = 1.1;
inline constexpr double gravity = 9.81;

/// That of curtain-wall framing.
[[nodiscard]] constexpr double deflection_limit(double span) {
    return span <= 3 ? span / 200 : span <= 7.5 ? 0.005 + span / 300 : span / 250;
}

/// Adds the rails' spans and the brackets' loads to a `check` that has a span for each part that is a slat.
void check_rails(const Screen& screen, const Order& order, WindCheck& check);

}  // namespace slatwright::supports
