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

/// `file` is a 3dm that the Python package has made of the `model.glb` beside it. It joins the set as `model.3dm` if
/// that shows the same design.
[[nodiscard]] Format rhino_format(const std::filesystem::path& file);

/// As the public `build`, with `further` formats in the same whole.
Build build_with(const Project& project, const std::filesystem::path& folder, const std::vector<std::string>& formats,
                 const std::vector<Format>& further, const Progress& progress);

}  // namespace slatwright::jobs
