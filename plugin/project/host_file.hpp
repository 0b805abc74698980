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

/// OBJ text as a building: each object or group is a solid, and faces whose material is named "bare" get no slats.
/// Throws InputError.
[[nodiscard]] Model parse_massing(std::string_view text, std::string_view place);

[[nodiscard]] bool is_massing(const std::filesystem::path& path);

/// Warns unless the file's first line says "Metres, Z up", since OBJ has no word for either.
[[nodiscard]] Model read_massing(const std::filesystem::path& path, Warnings& warnings);

/// The project's host, if it names one. One that cannot be read costs only a warning, since no slat depends on it.
[[nodiscard]] std::optional<HostShape> host_of(const Project& project, Warnings& warnings);

}  // namespace slatwright::host_file
