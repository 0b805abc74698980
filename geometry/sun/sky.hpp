/// Where an hour's light comes from.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "geometry/sun/gather.hpp"

namespace slatwright::sunlight {

inline constexpr std::size_t months = 12;
inline constexpr std::size_t hours_a_day = 24;

/// One value for each of the things that glow evenly: the sky, the ground, and a band on the horizon.
template <class Value>
using ByGlow = std::array<Value, 3>;

namespace glow {
inline constexpr std::size_t sky = 0;
inline constexpr std::size_t ground = 1;
inline constexpr std::size_t horizon = 2;
}  // namespace glow

/// The altitude in radians up to which the horizon's band reaches.
inline constexpr double band_height = radians(6.5);

/// A patch of something that glows, as one ray from its middle.
struct Patch {
    Ray ray;
    /// The irradiance that it gives square to the ray, where a free wall gets one half from all the sky or the ground,
    /// and 1 from the band.
    double strength = 0;
};

/// The altitude in radians below which a wall gets `share` of an even sky's light.
[[nodiscard]] double altitude_below(double share);

/// The share of an even sky's light on a wall that comes from below `altitude`.
[[nodiscard]] double share_below(double altitude);

/// One hour's light, in Wh/m2.
struct HourLight {
    std::size_t month = 0;  ///< From 0.
    std::size_t hour = 0;
    std::optional<Ray> sun;
    Beam beam;
    ByGlow<double> glow{};  ///< The band's is negative under an overcast sky, whose horizon is dark.
};

/// The light that falls on every facade.
struct Sources {
    Sources(const Site& site, const Sunshine& sunshine);

    std::vector<HourLight> hours;
    ByGlow<std::vector<Patch>> patches;  ///< They matter equally to a wall.
    std::array<ByGlow<double>, months> monthly{};
    /// The sky's Wh/m2 in hours whose sun is down at their middle. The Perez model has no place for them.
    double twilight = 0;
};

}  // namespace slatwright::sunlight
