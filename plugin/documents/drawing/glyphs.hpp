#pragma once

#include <cairo.h>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/drawings.hpp"

namespace slatwright::drawing {

inline constexpr std::string_view font_family = "Noto Sans";
inline constexpr std::string_view cjk_font_family = "Noto Sans CJK SC";
/// Of a capital in `font_family`, as a share of the font's size.
inline constexpr double cap_height_share = 0.714;

/// A stretch of a line in one font, with its glyphs in the order of its text.
struct GlyphRun {
    std::shared_ptr<cairo_font_face_t> face;
    std::string text;
    std::vector<cairo_glyph_t> glyphs;  ///< In cap heights, y up.
    std::vector<cairo_text_cluster_t> clusters;
};

/// `text` with a space for each character that would end a line or that XML and DXF cannot hold.
[[nodiscard]] std::string printable(std::string_view text);

/// The printable `text` as one line, in any mix of scripts and directions.
[[nodiscard]] Lettering shaped(std::string_view text, bool bold);

}  // namespace slatwright::drawing

struct slatwright::Glyphs {
    double font_size = 0;  ///< In cap heights.
    std::vector<drawing::GlyphRun> runs;
};
