#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "slatwright/core/progress.hpp"
#include "slatwright/coverage/audit.hpp"

namespace slatwright {

struct AuditOptions {
    std::optional<std::filesystem::path> project;  ///< The design to hold the slats against.
    /// In place of a project: it gives the cells, the limits and the message, but not which type belongs where.
    std::optional<std::filesystem::path> key;
    std::optional<std::filesystem::path> folder;  ///< Without it, nothing is written.
    Tolerance tolerance;
};

struct AuditOutcome {
    Audit audit;
    std::vector<std::string> files;  ///< Relative to the folder.
};

/// Audits a STEP or IFC model, a sequence file, "-" or a schedule. With neither a project nor a key, it finds the
/// screens of a model by itself. Into a folder it writes `audit.json`, `audit.csv`, `audit-coverage.csv` and
/// `audit.html`: all or none. Throws InputError or SystemError.
[[nodiscard]] AuditOutcome audit_file(const std::filesystem::path& source, const AuditOptions& options,
                                      const Progress& progress = no_progress);

}  // namespace slatwright
