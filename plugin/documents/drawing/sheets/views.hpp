#pragma once

#include <functional>
#include <string>
#include <vector>

#include "plugin/documents/drawing/sheets/strip.hpp"

namespace slatwright::drawing {

/// One of several drawings on a sheet, around an origin of its own.
struct View {
    std::string title;
    std::string about;
    Canvas canvas;
};

/// What the sheets of some views have in common.
struct Heading {
    std::string title;
    Strip strip;
};

/// The views in rows, in reading order, on as many sheets as they need.
[[nodiscard]] std::vector<Draft> lay_out_views(const Board& board, const Heading& heading, double scale,
                                               std::vector<View> views);

/// The same at the largest scale in `scales` at which they take one sheet, or two of the smallest paper. Views
/// that are too many for that take more, and those that are too large a smaller scale.
[[nodiscard]] std::vector<Draft> lay_out_views(const Board& board, const Heading& heading, Interval scales,
                                               const std::function<std::vector<View>(double scale)>& draw);

/// Words that point to something.
struct Callout {
    Point2 target;
    std::string text;
    std::optional<double> detour;  ///< The y to which its line first goes up or down, so as to cross nothing.
};

/// In a column at `x`, each as near to its target's height as the others let it be.
void draw_callouts(Canvas& canvas, std::vector<Callout> callouts, double x, double em);

/// Rising positions, moved as little as will keep them `step` apart.
[[nodiscard]] std::vector<double> spread(const std::vector<double>& wanted, double step);

}  // namespace slatwright::drawing
