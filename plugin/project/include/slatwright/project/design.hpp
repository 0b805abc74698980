#pragma once

#include <string>
#include <vector>

#include "slatwright/core/pattern.hpp"
#include "slatwright/coverage/coverage.hpp"
#include "slatwright/project/project.hpp"

namespace slatwright {

struct Design {
    Screen screen;
    Key key;
    Reading reading;  ///< The text as the slats spell it.
    Coverage coverage;
    Pattern pattern;
    std::vector<std::string> emptied;  ///< Tags of the cells that stay empty because their slat could clash.
    Warnings warnings;                 ///< The project's own among them.
};

/// Lays out, encodes, places and measures. Writes nothing. Throws InputError.
[[nodiscard]] Design design(const Project& project, const Progress& progress = no_progress);

}  // namespace slatwright
