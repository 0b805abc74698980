#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace slatwright {

/// Rows of cells as aligned lines for a terminal. `alignment` has an 'l' or an 'r' for each column.
[[nodiscard]] std::string text_table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment);

}  // namespace slatwright
