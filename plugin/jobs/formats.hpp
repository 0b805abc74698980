#pragma once

#include <functional>
#include <string>
#include <vector>

#include "slatwright/jobs.hpp"
#include "slatwright/project.hpp"

namespace slatwright::jobs {

/// Formats are written side by side, each on a thread of its own.
struct Format {
    std::string name;  ///< Its extension.
    std::function<void(const Project&, const Design&, OutputFolder&)> write;
};

/// Each list is made anew for a build, so its formats may share work. The slowest comes first.
[[nodiscard]] std::vector<Format> model_formats();
[[nodiscard]] std::vector<Format> drawing_formats();
[[nodiscard]] std::vector<Format> report_formats(const HostShape* host = nullptr);

}  // namespace slatwright::jobs
