#pragma once

#include <optional>

#include "plugin/documents/drawing/sheets/board.hpp"

// What plans and sections cut through.
namespace slatwright::drawing {

/// Puts a plan on paper: `origin` comes to lie at `to`, and the direction `rotation` points to the right.
struct PlanFrame {
    Point2 origin;
    double rotation = 0;
    double metre = 0;
    Point2 to;
    std::optional<Box> clip;  ///< On paper. A plan with one is a detail, and shows hollows and bolts.

    [[nodiscard]] Point2 operator()(Point2 point) const {
        return to + metre * turned(point - origin, direction(-rotation));
    }
    [[nodiscard]] Polygon operator()(Polygon polygon) const;
    /// A polygon in project coordinates, as far as it is not clipped.
    void draw(Canvas& canvas, Layer layer, const Polygon& polygon, Colour fill) const;
};

/// The slats of a facade that reach through the height `z`, from the left.
[[nodiscard]] std::vector<const Slat*> slats_at(const Screen& screen, std::size_t facade, double z);

/// Those slats, over the rails that they stand on and their brackets.
void draw_cut_screen(Canvas& canvas, const Board& board, std::size_t facade, double z, const PlanFrame& frame);

/// A window or an opening that a section passes through.
struct CutHole {
    Interval heights;  ///< In facade coordinates.
    std::size_t number = 0;
    bool is_window = false;
};

/// From the bottom.
[[nodiscard]] std::vector<CutHole> holes_at(const Facade& facade, double x);

/// Of the wall's outline at `x`.
[[nodiscard]] double wall_top_at(const Facade& facade, double x);

/// The wall at `x` along a facade and between two of its heights, left of the origin, which is at the facade's base.
/// `metre` and `thickness` are on paper.
void draw_cut_wall(Canvas& canvas, const Facade& facade, double x, Interval heights, double metre, double thickness,
                   double em);

/// A rail cut across. `foot` is the middle of its underside.
void draw_cut_rail(Canvas& canvas, const SupportSystem& system, Point2 foot, double metre);

/// A bracket from the side, from the wall at x = 0 to the right, standing on `y`.
void draw_bracket_side(Canvas& canvas, const Bracket& bracket, double y, double metre);

}  // namespace slatwright::drawing
