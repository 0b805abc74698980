#pragma once

#include <vector>

#include "plugin/documents/drawing/sheets/elevation_parts.hpp"

// The five series of sheets.
namespace slatwright::drawing {

struct Series {
    char letter = 0;  ///< Starts its sheets' numbers.
    std::vector<Draft> drafts;
};

struct Elevations {
    Series series;
    std::vector<Figure> slat_figures;
};

[[nodiscard]] Elevations draw_elevations(const Board& board, const ElevationScales& scales);

/// Each slat type in plan.
[[nodiscard]] Series draw_details(const Board& board);

/// The last sheet of the details.
[[nodiscard]] Draft draw_typical_section(const Board& board, const ElevationScales& scales);

/// The parts to order, their cutting, and the wind check.
[[nodiscard]] Series draw_order(const Board& board);

[[nodiscard]] Series draw_reading_key(const Board& board);

/// The plan and the tables. `others` follow it in the set, the elevations first.
[[nodiscard]] Series draw_overview(const Board& board, const std::vector<Series>& others);

}  // namespace slatwright::drawing
