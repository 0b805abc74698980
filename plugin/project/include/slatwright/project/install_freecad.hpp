#pragma once

#include <filesystem>
#include <vector>

namespace slatwright {

/// Where this user's FreeCAD looks for workbenches: the one Mod folder of 0.20 to 1.0, then that of each later release
/// that has made a folder of its own, such as `v1-1`. They need not exist yet. Throws InputError without a home.
[[nodiscard]] std::vector<std::filesystem::path> freecad_mod_folders();

/// Puts the workbench into `mod_folder`, in place of an earlier one, and records there where this program is.
/// Returns the workbench's folder. Throws InputError or SystemError.
std::filesystem::path install_freecad(const std::filesystem::path& mod_folder);

}  // namespace slatwright
