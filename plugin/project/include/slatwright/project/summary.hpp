#pragma once

#include <string>

#include "slatwright/project/design.hpp"

namespace slatwright {

/// For the terminal: coverage, how full the facades are, and the verdict on the three criteria.
[[nodiscard]] std::string summary(const Design& design);

/// The same as a JSON object, which has the keys of `coverage.json`.
[[nodiscard]] std::string summary_json(const Design& design);

/// That object with all that a CAD program needs: `text`, `sequence`, `key`, `settings` and `screen`.
[[nodiscard]] std::string preview_json(const Project& project, const Design& design);

}  // namespace slatwright
