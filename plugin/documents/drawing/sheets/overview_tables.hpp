#pragma once

#include <string>
#include <vector>

#include "plugin/documents/drawing/sheets/table.hpp"

namespace slatwright::drawing {

/// All that is needed to order the slats and to set them out. `first_sheets` has each facade's first elevation.
[[nodiscard]] std::vector<Table> overview_tables(const Board& board, const std::vector<std::string>& first_sheets);

}  // namespace slatwright::drawing
