#pragma once

#include <string_view>

/// What a plain mesh says of its faces, as values of `Element::whole`.
namespace slatwright::envelope {

/// Their winding tells their front, which gets the slats where no room tells the outside.
inline constexpr std::string_view sided_faces = "Sided faces";

/// They shape the building, but get no slats.
inline constexpr std::string_view bare_faces = "Bare faces";

}  // namespace slatwright::envelope
