#pragma once

#include <string>
#include <string_view>

#include "plugin/documents/drawing/sheets/canvas.hpp"

// The signs of architectural drawing. `em` is the cap height of their text.
namespace slatwright::drawing {

/// Where a dimension's text goes if it does not fit between the ends.
enum class Overflow { before, after, leave_out };

/// Stands for the length in a measure's wording. No table of words can hold it.
inline constexpr std::string_view the_length = "\x1f";

/// A length to be dimensioned, from left to right or upward.
struct Measure {
    double from = 0;
    double to = 0;
    double metres = 0;
    Overflow overflow = Overflow::leave_out;
    std::string wording;  ///< Around `the_length`. It is dropped if there is no room for it.
};

/// A line along which dimensions are strung.
struct DimensionLine {
    bool vertical = false;
    double at = 0;      ///< Its y, or its x if it is vertical.
    double origin = 0;  ///< The same for the start of the extension lines.
    double scale = 1;
    double em = 0;

    /// A measure that is not drawn to scale keeps its true length as fixed text.
    void add(Canvas& canvas, const Measure& measure) const;
};

/// A triangle whose tip is at `tip` and points along the unit vector `towards`.
[[nodiscard]] Polygon arrow_head(Point2 tip, Point2 towards, double size);

[[nodiscard]] Polygon circle(Point2 centre, double radius, int sides = 36);

/// Takes a square of 7 em. `north` is in degrees clockwise from up.
void draw_north_arrow(Canvas& canvas, Point2 centre, double north, double em);

/// Starts at `at`, with its figures above it.
void draw_scale_bar(Canvas& canvas, Point2 at, double room, double scale, double em);

/// A triangle that stands on a line which starts at `at`, and its text above that line.
void draw_level_mark(Canvas& canvas, Point2 at, std::string_view text, double em, bool solid = false);

/// A piece of wall that is cut through. The caller draws its face.
void draw_hatching(Canvas& canvas, const Box& box, double em);

/// A black square for a fixed bracket, and a white circle for a sliding one.
void draw_bracket_sign(Canvas& canvas, Point2 centre, bool is_fixed, double em);

void draw_cross(Canvas& canvas, Layer layer, const Box& box);

/// Short remarks on one line, with dots between them.
[[nodiscard]] std::string as_list(const std::vector<std::string>& remarks);

/// The name of a view and a line about it. They hang from `top` and take `view_title_height` em.
void draw_view_title(Canvas& canvas, Point2 top, double room, std::string_view title, std::string_view about,
                     double em);
inline constexpr double view_title_height = 5.5;

}  // namespace slatwright::drawing
