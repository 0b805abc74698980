#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "slatwright/project/design.hpp"

namespace slatwright {

/// The formats that `build` can write, by extension.
[[nodiscard]] std::vector<std::string> format_names();

struct Build {
    Design design;
    std::vector<std::string> files;  ///< Relative to the folder.
};

/// The main job: designs the screen and writes `sequence.txt`, `key.json`, `coverage.json` and the `formats` into
/// `folder`, all or not at all. Throws InputError or SystemError.
[[nodiscard]] Build build(const Project& project, const std::filesystem::path& folder,
                          const std::vector<std::string>& formats = format_names(),
                          const Progress& progress = no_progress);

/// The design as it is built into `folder`: issued slats that came from there do not lose their key.
[[nodiscard]] Design design_for(const Project& project, const std::filesystem::path& folder, const Progress& progress);

/// Identifies a design and its options for `OutputFolder::commit`.
[[nodiscard]] std::string edition_of(const Design& design);

}  // namespace slatwright
