#pragma once

#include <span>
#include <string>
#include <vector>

#include "geometry/supports/pieces.hpp"
#include "geometry/supports/wind.hpp"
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
    Words words;
    supports::Order order;
    std::optional<supports::WindCheck> wind;

    [[nodiscard]] Canvas canvas() const { return {typesetter, words}; }
    [[nodiscard]] const Grid& grid() const { return screen.facades.front().grid; }
    /// The parts' marks: "S1", "R1", "B1".
    [[nodiscard]] const std::string& mark_of(const Slat& slat) const;
    [[nodiscard]] const std::string& mark_of(const Rail& rail) const;
    [[nodiscard]] const std::string& mark_of(const Bracket& bracket) const;
};

/// The rails of a facade whose undersides lie at these heights above its base, from the bottom and the left.
[[nodiscard]] std::span<const Rail> rails_of(const Screen& screen, std::size_t facade, Interval heights = {-1e9, 1e9});
using supports::brackets_of;

/// A sheet before it gets its frame and its title block.
struct Draft {
    std::string title;
    Canvas canvas;
    std::optional<double> scale;
    std::optional<std::size_t> facade;
};

/// Names that the program gave are in the sheets' language. The user's stay as they are.
[[nodiscard]] std::string name_of(const Words& words, const SlatType& type);
[[nodiscard]] std::string name_of(const Words& words, const Building& building, const Level& level);
[[nodiscard]] std::string name_of_material(const Words& words, const std::string& material);

/// A part's description in the sheets' language.
[[nodiscard]] std::string described(const Words& words, std::string_view description);

/// "01 to 04", or "01" if the two are the same.
[[nodiscard]] std::string range_of(const Words& words, const std::string& first, const std::string& last);

/// The denominators of the scales in use on building sites, from the largest drawing to the smallest.
[[nodiscard]] const std::vector<double>& standard_scales();

/// "1:50" or "2:1".
[[nodiscard]] std::string name_of_scale(double scale);

/// The number of a series' sheet at `index`: "E-01".
[[nodiscard]] std::string sheet_number(char series, std::size_t index);

/// "E-01", or "E-01 to E-04".
[[nodiscard]] std::string sheet_range(const Words& words, char series, std::size_t index, std::size_t count);

}  // namespace slatwright::drawing
