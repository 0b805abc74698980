#pragma once

#include <string>

#include "slatwright/coverage/coverage.hpp"

namespace slatwright {

/// The object of `coverage.json`.
[[nodiscard]] std::string coverage_json(const Screen& screen, const Coverage& coverage);

/// A line for each facade and window, and the zones that break their limit, for the terminal.
[[nodiscard]] std::string coverage_table(const Screen& screen, const Coverage& coverage);

/// 0.32978 as "32.98 %".
[[nodiscard]] std::string percent(double share);

}  // namespace slatwright
