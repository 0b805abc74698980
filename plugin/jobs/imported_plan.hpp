#pragma once

#include "slatwright/jobs.hpp"

namespace slatwright::jobs {

[[nodiscard]] bool is_plan(const std::filesystem::path& path);

/// The closed outlines of a DXF plan as solids of the options' height. One that lies within another is a courtyard.
/// Throws InputError.
[[nodiscard]] Model read_plan(const std::filesystem::path& path, const ImportOptions& options, Warnings& warnings);

}  // namespace slatwright::jobs
