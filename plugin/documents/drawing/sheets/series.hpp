#pragma once

#include <vector>

#include "plugin/documents/drawing/sheets/elevation_parts.hpp"

// The series of sheets.
namespace slatwright::drawing {

struct Series {
    char letter = 0;  ///< Starts its sheets' numbers.
    std::vector<Draft> drafts;
};

struct Elevations {
    Series series;
    std::vector<Figure> slat_figures;
    std::vector<std::string> first_sheets;  ///< By facade.
};

[[nodiscard]] Elevations draw_elevations(const Board& board, const ElevationScales& scales);

/// Each slat type in plan.
[[nodiscard]] Series draw_details(const Board& board);

/// The last sheet of the details, for a screen without supports.
[[nodiscard]] Draft draw_typical_section(const Board& board, const ElevationScales& scales);

/// The parts to order, their cutting, and the wind check.
[[nodiscard]] Series draw_order(const Board& board);

[[nodiscard]] Series draw_reading_key(const Board& board);

/// The plan and the tables. `others` follow it in the set.
[[nodiscard]] Series draw_overview(const Board& board, const std::vector<Series>& others,
                                   const std::vector<std::string>& first_sheets);

// For a screen with supports.
[[nodiscard]] Series draw_level_plans(const Board& board, const std::vector<std::string>& first_sheets);
[[nodiscard]] Series draw_bracket_plans(const Board& board);
[[nodiscard]] std::vector<Draft> draw_sections(const Board& board, const ElevationScales& scales);
/// Head and foot in section.
[[nodiscard]] std::vector<Draft> draw_fixing_details(const Board& board);
/// A joint and the corners in plan.
[[nodiscard]] std::vector<Draft> draw_junctions(const Board& board);
/// Sections, end plates, brackets and hole patterns.
[[nodiscard]] std::vector<Draft> draw_part_drawings(const Board& board);
/// Each part that is a rail, with its bends and mitres.
[[nodiscard]] std::vector<Draft> draw_rail_drawings(const Board& board);

}  // namespace slatwright::drawing
