#pragma once

#include <string_view>

#include "slatwright/screen.hpp"

namespace slatwright::drawing {

/// The side on which a mounted slat stands furthest from the wall, as seen from outside.
enum class OuterEdge { left, right, neither };

[[nodiscard]] OuterEdge outer_edge(const SlatType& type);

/// "left", "right" or "neither".
[[nodiscard]] std::string_view name_of(OuterEdge edge);

}  // namespace slatwright::drawing
