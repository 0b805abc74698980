/// What the CSV files of sunlit shares have in common.
#pragma once

#include <fmt/format.h>

#include <ostream>
#include <string>
#include <vector>

#include "slatwright/sun.hpp"

namespace slatwright::sun_columns {

/// In the order of a SunlitTable. A window has its own name, with its facade's before it where that is not unique.
[[nodiscard]] std::vector<std::string> surface_names(const Screen& screen);

/// Writes `line` with each surface's share for one sun, and clears it.
void end_with_shares(std::ostream& out, fmt::memory_buffer& line, const SunlitTable& table, std::size_t sun);

}  // namespace slatwright::sun_columns
