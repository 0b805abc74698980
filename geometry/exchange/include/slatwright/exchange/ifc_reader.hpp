#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "slatwright/core/progress.hpp"
#include "slatwright/layout/model.hpp"

namespace slatwright {

struct IfcReading {
    std::string place;                 ///< Names the file in messages.
    std::filesystem::path script;      ///< `ifc_meshes.py`
    std::vector<std::string> pythons;  ///< The first that has IfcOpenShell is used.
    /// Products of these IFC classes and their parts are not meshed. `Model::skipped` counts them.
    std::vector<std::string> ignored;
};

/// The products, storeys and site of a whole IFC file in plain text. A shape that products share is meshed once.
/// A product that cannot be meshed goes to `Model::skipped`, even if IfcOpenShell crashes or hangs on it.
/// Gives nothing if none of the Pythons has IfcOpenShell. Throws InputError for a file that cannot be parsed.
[[nodiscard]] std::optional<Model> read_ifc(const std::filesystem::path& path, const IfcReading& reading,
                                            const Progress& progress = no_progress);

}  // namespace slatwright
