#pragma once

#include <ostream>
#include <string_view>

#include "slatwright/project.hpp"

namespace slatwright::host_file {

/// Wavefront OBJ in metres with Z up, in the groups "solid", "glass" and "beside".
void write_host(std::ostream& out, const HostShape& host);

/// The faces of OBJ text. Those in a group or of a material whose name holds "glass" are glass, and all others solid.
/// Throws InputError.
[[nodiscard]] HostShape parse_host(std::string_view text, std::string_view place);

/// The project's host, if it names one. One that cannot be read costs only a warning, since no slat depends on it.
[[nodiscard]] std::optional<HostShape> host_of(const Project& project, Warnings& warnings);

}  // namespace slatwright::host_file
