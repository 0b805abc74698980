#pragma once

#include <optional>
#include <string>

#include "slatwright/screen.hpp"

namespace slatwright::supports {

/// A profile about its principal axes, in metres. It is bent about the weak one by wind on its broad side.
struct SectionProperties {
    double area = 0;
    double breadth = 0;  ///< Along the weak axis.
    double depth = 0;
    double weak_inertia = 0;
    double strong_inertia = 0;
    double weak_modulus = 0;       ///< The weak inertia over the distance to the farthest fibre.
    double effective_modulus = 0;  ///< The same with its slender walls thinned for buckling, after EN 1999-1-1.
};

/// `strength` is in Pa.
[[nodiscard]] SectionProperties properties_of(const SlatType& type, double strength);

/// Pa and kg/m3.
struct Material {
    double modulus = 0;
    double strength = 0;
    double density = 0;
};

/// What the type gives, filled in for aluminium: by its alloy and temper, or else as for EN AW-6060 T66.
/// A value that is not known is 0.
[[nodiscard]] Material material_of(const SlatType& type);

/// Of a hollow section's thinnest wall. None for a solid one.
[[nodiscard]] std::optional<double> wall_of(const SlatType& type);

/// The hollow that leaves a wall of `thickness` all round. None if the profile is too thin for one.
[[nodiscard]] std::vector<Polygon> hollow_of(const Polygon& profile, double thickness);

/// With each corner an arc, in chords that stray by `chord_error`. Empty if the sides are too short for that.
[[nodiscard]] Polygon with_round_corners(const Polygon& profile, double radius);

inline constexpr double chord_error = 2e-5;

/// "200 x 50 x 3 mm hollow", "310 x 30 mm solid, R4", "159 x 90 mm as drawn in fin.dxf".
[[nodiscard]] std::string name_of_section(const SlatType& type);

}  // namespace slatwright::supports
