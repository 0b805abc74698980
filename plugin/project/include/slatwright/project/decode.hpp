#pragma once

#include <filesystem>

#include "slatwright/core/message.hpp"
#include "slatwright/project/key_file.hpp"

namespace slatwright {

/// Reads the text from a sequence file, from "-", from a schedule, or from the solids of a STEP or IFC file. Damage
/// gives a reading that is not intact, and a warning that says so. Throws InputError or SystemError.
[[nodiscard]] Reading decode_file(const std::filesystem::path& source, const KeyFile& key, Warnings& warnings,
                                  const Progress& progress = no_progress);

}  // namespace slatwright
