#pragma once

#include <string>
#include <vector>

#include "plugin/documents/drawing/sheets/board.hpp"

namespace slatwright::drawing {

/// A stretch of a facade, in metres from its left end.
struct Stretch {
    std::size_t facade = 0;
    double from = 0;
    double to = 0;
};

/// What a plan shows.
struct PlanScope {
    std::vector<std::size_t> facades;
    std::optional<double> cut;  ///< z at which it shows slats and supports. Without one, a dashed line stands for them.
};

[[nodiscard]] PlanScope whole_site(const Board& board);

/// The largest standard scale at which `draw_site_plan` fits into `room`.
[[nodiscard]] double site_plan_scale(const Board& board, const PlanScope& scope, Point2 room);

/// The room that the plan takes at `scale`.
[[nodiscard]] Point2 site_plan_size(const Board& board, const PlanScope& scope, double scale);

/// The buildings, and each facade with its name and the number of its first elevation sheet.
void draw_site_plan(Canvas& canvas, const Board& board, const PlanScope& scope, const Box& area, double scale,
                    const std::vector<std::string>& first_sheets);

/// A small plan, not to scale, that shows where `stretch` is and from where it is seen.
void draw_key_plan(Canvas& canvas, const Board& board, const Box& area, const Stretch& stretch);

}  // namespace slatwright::drawing
