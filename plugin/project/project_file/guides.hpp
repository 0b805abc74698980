#pragma once

#include <vector>

#include "slatwright/project.hpp"

namespace slatwright::project_file {

/// The project's pins and pictures, cell for cell on the facades of a screen that is laid out. A picture is stretched
/// over all rows and columns. Throws InputError for pins of another shape.
[[nodiscard]] std::vector<Guide> guides_on(const Screen& screen, const Project& project, Warnings& warnings);

}  // namespace slatwright::project_file
