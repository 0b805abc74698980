#pragma once

#include <optional>
#include <vector>

#include "slatwright/core/progress.hpp"
#include "slatwright/report/code_report.hpp"

namespace slatwright {

/// By default the paper's problem. Widths and the limit may be costs of any kind, in one unit.
struct CodeRequest {
    std::vector<double> widths{0.18, 0.18, 0.31};
    std::vector<double> target;       ///< Weights; none for a uniform target.
    double limit = 0.20625;           ///< 33 % of 0.625 m.
    std::optional<int> block_length;  ///< 3 if not given.
    bool sweep = false;               ///< Every length up to `block_length`, or else all that "auto" considers.
};

/// Throws InputError.
[[nodiscard]] CodeStudy study_code(const CodeRequest& request, const Progress& progress = no_progress);

}  // namespace slatwright
