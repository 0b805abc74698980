/// The names and explanations that the sun study's JSON, workbook and report share.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "slatwright/sun.hpp"

namespace slatwright::report {

inline constexpr std::array<std::pair<const char*, Exposure Exposures::*>, 3> sun_settings{
    {{"unshaded", &Exposures::unshaded}, {"without_slats", &Exposures::without_slats}, {"shaded", &Exposures::shaded}}};

inline constexpr std::array<std::pair<const char*, double (*)(const Irradiation&)>, 5> irradiation_parts{
    {{"total", [](const Irradiation& light) { return light.total(); }},
     {"direct", [](const Irradiation& light) { return light.direct; }},
     {"diffuse", [](const Irradiation& light) { return light.diffuse; }},
     {"reflected", [](const Irradiation& light) { return light.reflected; }},
     {"from_slats", [](const Irradiation& light) { return light.from_slats; }}}};

inline constexpr std::array<std::pair<const char*, double ShadingFactor::*>, 4> factor_parts{
    {{"total", &ShadingFactor::total},
     {"direct", &ShadingFactor::direct},
     {"diffuse", &ShadingFactor::diffuse},
     {"from_slats", &ShadingFactor::from_slats}}};

inline constexpr std::string_view factor_in_words =
    "The geometric shading factor is the irradiation with the shading over that without it: 1 is no shade. Direct is "
    "for the sun's beam and diffuse for sky and ground, both by the shadows alone. The total also has what comes from "
    "the slats by reflection. It is not the Fc, Fs or g value of any standard.";

inline constexpr std::string_view transmittance_in_words =
    "The share of the sun's beam that passes the facade's own slats and supports, without reflection. Azimuth is "
    "clockwise from true north. There is no figure for a sun behind the wall.";

inline constexpr std::string_view sunlit_in_words =
    "The share of the area that the sun reaches, past all slats, buildings and neighbours.";

inline constexpr std::string_view view_in_words =
    "The share of the area that the facade's own slats and supports leave open to a level view from inside, by the "
    "angle to the right of straight out.";

inline constexpr std::string_view left_out_of_sun =
    "Glazing, frames and reveals, reflection from walls and neighbours, gloss, and shadows on the ground are left out.";

/// Sentences on the sky, the reflectances and the real building.
[[nodiscard]] std::string sun_model_in_words(const SunStudy& study);

}  // namespace slatwright::report
