#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "slatwright/envelope/envelope.hpp"
#include "slatwright/project/design.hpp"

namespace slatwright {

struct ImportOptions {
    EnvelopeOptions envelope;
    bool overwrite = false;
};

struct Import {
    std::filesystem::path project_file;
    Design design;  ///< Of the project as written.
    double ground = 0;
    std::vector<Skipped> skipped;
    Warnings warnings;
};

/// Writes a project with the facades, storeys and site of a STEP or IFC building, having checked that it builds.
/// `project` is the file to write, or the folder for a `project.toml`. Throws InputError or SystemError.
[[nodiscard]] Import import_model(const std::filesystem::path& model, const std::filesystem::path& project,
                                  const ImportOptions& options = {}, const Progress& progress = no_progress);

/// A line for each reason, with its count and about `shown` of its items. Each begins with `indent`.
[[nodiscard]] std::string format_skipped(const std::vector<Skipped>& skipped, std::string_view indent,
                                         std::size_t shown = 3);

}  // namespace slatwright
