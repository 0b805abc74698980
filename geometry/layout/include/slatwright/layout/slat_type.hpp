#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "slatwright/core/key.hpp"
#include "slatwright/layout/plane.hpp"

namespace slatwright {

/// sRGB.
struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
};

/// "#rrggbb".
[[nodiscard]] std::string hex(Colour colour);

struct SlatType {
    std::string name;
    char symbol = 0;  ///< An ASCII letter or digit. Two types never differ in letter case alone.
    /// In plan, anticlockwise, around the slat's axis, as for a facade that faces -Y, and not yet turned.
    Polygon profile;
    double angle = 0;  ///< Turns the profile, in degrees anticlockwise.
    double weight = 1;
    Colour colour;
    std::string material = "Aluminium";
    std::optional<double> density;  ///< kg/m3 of the solid profile.
};

/// A rectangle around the axis, `length` along X.
[[nodiscard]] Polygon blade(double length, double thickness);

/// The profile turned by the type's angle: the shape that every slat of this type places.
[[nodiscard]] Polygon turned_profile(const SlatType& type);

/// The face-on width: the extent of the turned profile along the wall, in metres, rounded to a micrometre.
[[nodiscard]] double width(const SlatType& type);

[[nodiscard]] Micrometres micrometres(double metres);

/// Left, right and middle: one 0.31 x 0.03 m blade, 0.18, 0.18 and 0.31 m wide face-on.
[[nodiscard]] std::vector<SlatType> paper_slat_types();

/// The colour of the type at `index` unless the project gives one. The colour-blind can tell them apart.
[[nodiscard]] Colour default_colour(std::size_t index);

[[nodiscard]] std::vector<SlatSymbol> symbols_of(const std::vector<SlatType>& types);

/// One symbol for each type: "lrm".
[[nodiscard]] std::string alphabet_of(const std::vector<SlatType>& types);

}  // namespace slatwright
