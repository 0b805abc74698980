#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "slatwright/layout/screen.hpp"

namespace slatwright {

enum class ClashCause {
    nearness,  ///< Another wall, or its slats, are too near.
    offset,    ///< The slat reaches into its own wall.
    pitch,     ///< It hits the next slat of its own wall.
    inside,    ///< It stands within a building or a neighbour.
};

/// A cell in which a slat of some type would hit something. Touching is no clash.
struct Clash {
    std::size_t slat = 0;  ///< The cell that gives way: of two, the later in reading order.
    std::string with;      ///< "slat A2.01.01", "the wall of A2", "building B"
    bool at_inner_corner = false;
    ClashCause cause = ClashCause::nearness;
};

/// Finds the cells of a laid-out screen that must stay empty, each once, so that no choice of types in the others
/// can clash. The types that the slats have now do not matter, so a new message never moves a cell.
[[nodiscard]] std::vector<Clash> find_clashes(const Screen& screen);

}  // namespace slatwright
