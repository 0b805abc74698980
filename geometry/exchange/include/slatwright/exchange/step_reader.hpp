#pragma once

#include <filesystem>

#include "slatwright/core/progress.hpp"
#include "slatwright/layout/model.hpp"

namespace slatwright {

/// The solids, shells and tessellations of a STEP file from any program, as meshes in metres. Each part is meshed
/// once, however often it is placed, so time grows linearly with the file. Curved faces stray from their meshes by
/// about a millimetre at most. Throws InputError for a file that is not STEP, is cut short or holds no shapes.
[[nodiscard]] Model read_step(const std::filesystem::path& path, const Progress& progress = no_progress);

}  // namespace slatwright
