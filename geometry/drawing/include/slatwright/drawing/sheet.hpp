#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/layout/slat_type.hpp"

// The display list that PDF, SVG and DXF all draw. Lengths are millimetres on paper from its lower left corner.
namespace slatwright {

/// As in CAD, a layer decides the weight, the dashes and the colour of all that is on it.
enum class Layer {
    frame,
    rule,
    text,
    caption,
    dimension,
    level,
    wall,
    hatch,
    opening,
    window,
    grid,
    axis,
    bay,
    cut,
    vacant_cell,
    slat,
    profile,
    label,
    site,
    highlight,
};
inline constexpr int layer_count = static_cast<int>(Layer::highlight) + 1;

enum class Dashes { none, dashed, chain };

struct Pen {
    std::string_view layer_name;
    double weight = 0;
    Dashes dashes = Dashes::none;
    Colour colour;
};

[[nodiscard]] const Pen& pen_of(Layer layer);

/// Dashes and gaps by turns.
[[nodiscard]] std::vector<double> lengths_of(Dashes dashes);

struct Shape {
    Layer layer = Layer::rule;
    std::vector<Point2> points;
    bool closed = false;
    bool stroked = true;
    std::optional<Colour> fill;
};

struct Glyphs;

/// One line of text as its fonts set it, measured in cap heights from the left end of its baseline.
struct Lettering {
    std::string content;
    bool bold = false;
    double advance = 0;
    Box ink;
    std::shared_ptr<const Glyphs> glyphs;
};

enum class Align { left, centre, right };

struct Text {
    Layer layer = Layer::text;
    std::shared_ptr<const Lettering> lettering;
    Point2 at;          ///< On the baseline.
    double height = 0;  ///< Of a capital.
    Align align = Align::left;
    bool upward = false;  ///< Turned a quarter anticlockwise.
};

/// Where a point of a text's lettering lies on the sheet.
[[nodiscard]] Point2 on_sheet(const Text& text, Point2 point);
[[nodiscard]] Box ink_of(const Text& text);

/// Shapes in the order given, then texts.
struct Figure {
    std::vector<Shape> shapes;
    std::vector<Text> texts;
};

/// `figure` scaled about its origin, which is then moved to `to`.
[[nodiscard]] Figure placed(Figure figure, double factor, Point2 to);

/// A horizontal or vertical dimension.
struct Dimension {
    Point2 from;
    Point2 to;
    Point2 line_end;  ///< Where the dimension line meets the extension line of `to`.
    bool vertical = false;
    std::string wording;  ///< Its text, in which "<>" stands for the length measured to scale.
    Figure figure;        ///< Its lines and its one text.
};

/// One slat of the screen on its elevation.
struct Stamp {
    std::uint32_t slat = 0;
    std::uint8_t type = 0;
    Point2 at;  ///< The foot of its axis.
};

/// Drawn in this order.
struct Artwork {
    Figure figure;
    std::vector<Stamp> stamps;
    std::vector<Dimension> dimensions;
};

struct Sheet {
    std::string number;  ///< "E-01"
    std::string title;
    std::optional<double> scale;        ///< 50 for 1:50. None for a sheet of tables.
    std::optional<std::size_t> facade;  ///< Of an elevation.
    Artwork artwork;
};

struct DrawingSet {
    Point2 paper;  ///< Width and height.
    /// What a stamp of each slat type shows: at full size, around the foot of the slat's axis.
    std::vector<Figure> slat_figures;
    std::vector<Sheet> sheets;  ///< A facade's elevations follow one another.
};

}  // namespace slatwright
