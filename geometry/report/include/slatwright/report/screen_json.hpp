#pragma once

#include <string>

#include "slatwright/layout/screen.hpp"

namespace slatwright {

/// A JSON object of the slat types, buildings, facades and empty cells. It does not tell which slat is of which type.
[[nodiscard]] std::string layout_json(const Screen& screen);

/// The same with `slats`: parallel arrays of their tags, types, positions and rotations.
[[nodiscard]] std::string screen_json(const Screen& screen);

}  // namespace slatwright
