#pragma once

#include <string>

#include "plugin/documents/drawing/sheets/board.hpp"
#include "slatwright/message.hpp"

// The pictures of the reading key.
namespace slatwright::drawing {

/// A character of the text as the key prints it: itself, or a name if it would not be seen.
[[nodiscard]] std::string visible(const Words& words, const std::string& character);

/// The first words, from slats to bits to letters, hanging from the top of `area`. Returns the y below them.
double draw_worked_start(Canvas& canvas, const Board& board, const Box& area, ReadingSteps steps);

/// The top left of the first facade, as much of it as fits into `area`.
void draw_excerpt(Canvas& canvas, const Board& board, const Box& area);

}  // namespace slatwright::drawing
