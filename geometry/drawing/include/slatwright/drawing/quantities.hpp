#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "slatwright/layout/screen.hpp"

namespace slatwright {

/// What some slats add up to.
struct Quantity {
    std::size_t count = 0;
    double length = 0;               ///< m
    double volume = 0;               ///< m3 of the solid profiles.
    std::optional<double> mass = 0;  ///< kg. None if one of the slats' types has no density.

    Quantity& operator+=(const Quantity& more);
};

/// `count` slats of one type, each `length` metres long.
[[nodiscard]] Quantity quantity_of(const SlatType& type, double length, std::size_t count);

/// One for each slat type.
[[nodiscard]] std::vector<Quantity> quantities_of(const Screen& screen, const Facade& facade);
[[nodiscard]] std::vector<Quantity> quantities_of(const Screen& screen);

[[nodiscard]] Quantity total_of(const std::vector<Quantity>& quantities);

}  // namespace slatwright
