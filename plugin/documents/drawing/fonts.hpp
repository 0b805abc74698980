/// The fixed list of fonts. Each is read when a character first needs it, and kept.
#pragma once

#include <cairo.h>
#include <hb.h>

#include <memory>

namespace slatwright::drawing {

/// One font file, as HarfBuzz shapes it and as Cairo draws it.
struct Typeface {
    std::shared_ptr<hb_font_t> shaper;
    std::shared_ptr<cairo_font_face_t> face;
    double units = 1000;  ///< Of the shaper, in the font's size.

    [[nodiscard]] bool has(char32_t point) const;
};

/// The first font of the list that has `point`, or else Noto Sans, which draws a box. Throws SystemError if it comes
/// to a font that is not installed: another in its place would give other sheets than on the next machine.
[[nodiscard]] const Typeface& typeface_for(char32_t point, bool bold);

}  // namespace slatwright::drawing
