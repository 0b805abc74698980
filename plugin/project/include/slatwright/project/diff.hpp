#pragma once

#include <filesystem>
#include <string>

#include "slatwright/core/error.hpp"
#include "slatwright/core/progress.hpp"
#include "slatwright/drawing/revision.hpp"

namespace slatwright {

/// Compares the builds in two output folders, whichever formats they hold. Throws InputError.
[[nodiscard]] Revision diff(const std::filesystem::path& before, const std::filesystem::path& after, Warnings& warnings,
                            const Progress& progress = no_progress);

/// A line for each changed slat, then the quantities.
[[nodiscard]] std::string revision_summary(const Revision& revision);

[[nodiscard]] std::string revision_json(const Revision& revision);

}  // namespace slatwright
