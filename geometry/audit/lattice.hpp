#pragma once

#include <vector>

#include "geometry/audit/lines.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::auditing {

struct FinInCell {
    const Prism* fin = nullptr;
    int row = 0;
    int column = 0;
    double rotation = 0;  ///< Of the wall behind it.
};

/// A facade as its fins give it away. It has no name and no limit yet.
struct Lattice {
    Facade facade;
    std::vector<std::string> cells;  ///< The rows of a blank sequence.
    std::vector<FinInCell> fins;
};

/// The grid of a line that runs left to right, `offset` metres in front of its wall. Rows that keep to no common
/// spacing give several, from the bottom.
[[nodiscard]] std::vector<Lattice> lattices_of(const Line& line, double offset);

}  // namespace slatwright::auditing
