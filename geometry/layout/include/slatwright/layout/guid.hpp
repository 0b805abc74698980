#pragma once

#include <string>
#include <string_view>

#include "slatwright/layout/screen.hpp"

namespace slatwright {

/// The 22-character IFC GUID of the thing of this `kind` and `name`: a version 5 UUID of both and the project's id,
/// so that it outlives rebuilds and differs between projects.
[[nodiscard]] std::string guid(const Identity& identity, std::string_view kind, std::string_view name);

[[nodiscard]] inline std::string guid(const Identity& identity, const Slat& slat) {
    return guid(identity, "slat", slat.tag);
}

}  // namespace slatwright
