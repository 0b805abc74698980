#pragma once

#include <vector>

#include "plugin/documents/drawing/sheets/board.hpp"

namespace slatwright::drawing {

/// The key's tables, in `first` on a first page and over the whole drawing area of any others. If they fit into
/// `first`, they are as large as they can be, up to a cap height of `largest`.
[[nodiscard]] std::vector<Canvas> draw_code_tables(const Board& board, const Box& first, double largest);

}  // namespace slatwright::drawing
