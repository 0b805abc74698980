#pragma once

#include <string>

#include "slatwright/jobs.hpp"

namespace slatwright::jobs {

/// `summary_json` with `text`, `settings` and `view`: what the report's 3D view draws from, without writing a report.
/// A host that cannot be read adds to `warnings`.
[[nodiscard]] std::string view_json(const Project& project, const Design& design, Warnings& warnings);

}  // namespace slatwright::jobs
