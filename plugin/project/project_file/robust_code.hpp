#pragma once

#include <filesystem>

#include "plugin/project/project_file/value.hpp"
#include "slatwright/project.hpp"

namespace slatwright::project_file {

/// `level` and `compression` of `[code]`, and each facade's `pins` and `picture`, for a project that has its matcher,
/// types and facades.
void read_robust_code(const Value& top, const std::filesystem::path& folder, Project& project);

}  // namespace slatwright::project_file
