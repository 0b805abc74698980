#pragma once

#include "slatwright/jobs.hpp"

namespace slatwright::jobs {

/// Reads the slats that the pictures show, and audits them. Throws InputError or SystemError.
[[nodiscard]] Audit audit_photographs(const std::vector<std::filesystem::path>& sources, const Reference& reference,
                                      const AuditOptions& options, Warnings& warnings, const Progress& progress);

}  // namespace slatwright::jobs
