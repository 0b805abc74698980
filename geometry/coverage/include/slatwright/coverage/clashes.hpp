#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "slatwright/layout/screen.hpp"

namespace slatwright {

/// A cell in which a slat of some type would hit something. Touching is no clash.
struct Clash {
    std::size_t slat = 0;  ///< The cell that gives way: of two, the later in reading order.
    std::string with;      ///< "slat A2.01.01", "the wall of A2", "building B"
    bool at_inner_corner = false;
};

/// Finds the cells of a laid-out screen that must stay empty, each once, so that no choice of types in the others
/// can clash. The types that the slats have now do not matter, so a new message never moves a cell.
[[nodiscard]] std::vector<Clash> find_clashes(const Screen& screen);

}  // namespace slatwright
