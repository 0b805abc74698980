#pragma once

#include <string>
#include <vector>

#include "plugin/documents/drawing/sheets/canvas.hpp"
#include "slatwright/drawings.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::drawing {

/// How a sheet is divided.
struct Paper {
    std::string name;  ///< "A1"
    Point2 size;
    double em = 0;  ///< The cap height of the smallest text. All spacing is counted in it.
    Box frame;
    Box strip;  ///< At the right, for the key plan, the legend, the notes and the title block.
    Box area;   ///< For the drawing, clear of the frame and the strip.
};

[[nodiscard]] Paper paper_of(PaperSize size);

/// What every sheet is drawn from.
struct Board {
    const Screen& screen;
    const Key& key;
    const Coverage& coverage;
    Paper paper;
    Typesetter& typesetter;

    [[nodiscard]] Canvas canvas() const { return Canvas(typesetter); }
    [[nodiscard]] const Grid& grid() const { return screen.facades.front().grid; }
};

/// A sheet before it gets its frame and its title block.
struct Draft {
    std::string title;
    Canvas canvas;
    std::optional<double> scale;
    std::optional<std::size_t> facade;
};

/// The denominators of the scales in use on building sites, from the largest drawing to the smallest.
[[nodiscard]] const std::vector<double>& standard_scales();

/// "1:50" or "2:1".
[[nodiscard]] std::string name_of_scale(double scale);

/// The number of a series' sheet at `index`: "E-01".
[[nodiscard]] std::string sheet_number(char series, std::size_t index);

/// "E-01", or "E-01 to E-04".
[[nodiscard]] std::string sheet_range(char series, std::size_t index, std::size_t count);

}  // namespace slatwright::drawing
