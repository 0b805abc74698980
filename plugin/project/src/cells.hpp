#pragma once

#include <string>
#include <vector>

#include "slatwright/project/project.hpp"

// Settles which cells of a laid-out screen hold slats.
namespace slatwright {

/// Returns their tags. Throws InputError for a clash that the project does not allow to be emptied.
[[nodiscard]] std::vector<std::string> empty_clashing_cells(const Project& project, Screen& screen);

void drop_bare_facades(const Project& project, Screen& screen, Warnings& warnings);

/// Coverage is that of the unrolled wall. Before a concave wall, the slats stand closer together than their cells.
void warn_of_tight_curves(const Screen& screen, Warnings& warnings);

}  // namespace slatwright
