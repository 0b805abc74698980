#include <array>

#include "slatwright/drawings.hpp"

namespace slatwright {
namespace {

constexpr Colour black{0, 0, 0};
constexpr Colour charcoal{30, 30, 30};
constexpr Colour dark_grey{95, 95, 95};
constexpr Colour grey{150, 150, 150};
constexpr Colour blue{40, 105, 160};
constexpr Colour green{0, 120, 90};
constexpr Colour red{190, 40, 30};

/// In the order of `Layer`. The weights are those of ISO 128.
constexpr std::array<Pen, layer_count> pens{{
    {"SHEET-FRAME", 0.5, Dashes::none, black},
    {"SHEET-RULES", 0.13, Dashes::none, dark_grey},
    {"TEXT", 0.25, Dashes::none, black},
    {"TEXT-CAPTIONS", 0.18, Dashes::none, dark_grey},
    {"DIMENSIONS", 0.18, Dashes::none, black},
    {"LEVELS", 0.18, Dashes::none, black},
    {"WALL", 0.5, Dashes::none, black},
    {"WALL-HATCH", 0.13, Dashes::none, dark_grey},
    {"OPENINGS", 0.35, Dashes::none, black},
    {"WINDOWS", 0.25, Dashes::none, blue},
    {"GRID-ROWS", 0.13, Dashes::none, grey},
    {"GRID-AXES", 0.13, Dashes::chain, dark_grey},
    {"GRID-BAYS", 0.35, Dashes::chain, red},
    {"MATCH-LINES", 0.35, Dashes::dashed, dark_grey},
    {"EMPTY-CELLS", 0.18, Dashes::none, dark_grey},
    {"SLATS", 0.25, Dashes::none, black},
    {"SLAT-PROFILES", 0.25, Dashes::none, black},
    {"LABELS", 0.18, Dashes::none, charcoal},
    {"SITE", 0.25, Dashes::none, dark_grey},
    {"SITE-HIGHLIGHT", 1.0, Dashes::none, red},
    {"GROUND", 1.0, Dashes::none, black},
    {"RAILS", 0.18, Dashes::none, black},
    {"BRACKETS", 0.25, Dashes::none, black},
    {"PANELS", 0.25, Dashes::dashed, green},
    {"FIXINGS", 0.18, Dashes::none, black},
    {"REVISIONS", 0.5, Dashes::none, red},
}};

}  // namespace

const Pen& pen_of(Layer layer) { return pens[static_cast<std::size_t>(layer)]; }

std::vector<double> lengths_of(Dashes dashes) {
    if (dashes == Dashes::dashed) return {3, 1.5};
    if (dashes == Dashes::chain) return {6, 1.2, 0.6, 1.2};
    return {};
}

Point2 on_sheet(const Text& text, Point2 point) {
    point.x -= text.lettering->advance * static_cast<int>(text.align) / 2;
    return text.at + text.height * (text.upward ? Point2{-point.y, point.x} : point);
}

Box ink_of(const Text& text) {
    return bounds({on_sheet(text, text.lettering->ink.low), on_sheet(text, text.lettering->ink.high)});
}

Figure placed(Figure figure, double factor, Point2 to) {
    for (Shape& shape : figure.shapes) {
        for (Point2& point : shape.points) point = factor * point + to;
    }
    for (Text& text : figure.texts) {
        text.at = factor * text.at + to;
        text.height *= factor;
    }
    return figure;
}

}  // namespace slatwright
