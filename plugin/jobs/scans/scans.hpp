#pragma once

#include <filesystem>
#include <vector>

#include "slatwright/audit.hpp"

namespace slatwright::jobs {

/// Whether a file is a point cloud.
[[nodiscard]] bool is_scan(const std::filesystem::path& path);

/// Registers the clouds to the `chosen` facades and audits their slats. Throws InputError or SystemError.
[[nodiscard]] Audit audit_scans(const std::vector<std::filesystem::path>& sources, const Reference& reference,
                                const std::vector<bool>& chosen, const Tolerance& tolerance, Warnings& warnings,
                                const Progress& progress);

}  // namespace slatwright::jobs
