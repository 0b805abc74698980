#pragma once

#include <string>

#include "plugin/documents/drawing/sheets/canvas.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::drawing {

/// A type's letter plate takes this many cap heights.
inline constexpr Point2 letter_plate_room{2.5, 2.2};

/// Symbols as the sheets print them: in capitals, because a small l looks like a 1.
[[nodiscard]] std::string in_capitals(std::string symbols);
[[nodiscard]] inline std::string letter_of(const SlatType& type) { return in_capitals({type.symbol}); }

/// The type's colour, dark enough to print as black.
[[nodiscard]] Colour shade_of(const SlatType& type);
/// The same, light enough to print as white.
[[nodiscard]] Colour tint_of(const SlatType& type);

/// The type's letter on a plate that points to the side of its outer edge.
void draw_letter_plate(Canvas& canvas, const SlatType& type, Point2 centre, double cap);

/// A slat's face in `box`, with a black-and-white marking that no other type has.
void draw_slat_face(Canvas& canvas, const Screen& screen, std::size_t type, const Box& box);

/// Face and plate, standing on `foot`. A metre along the wall is `along` on the canvas.
void draw_slat(Canvas& canvas, const Screen& screen, std::size_t type, Point2 foot, double along, double height,
               double cap);

/// The mounted profile from above, outside at the bottom. A metre is `factor` on the canvas, in x and in y.
void draw_profile(Canvas& canvas, const SlatType& type, Point2 axis, Point2 factor);

/// The box around the axis that holds the mounted profiles of all types, in metres.
[[nodiscard]] Box envelope_of(const std::vector<SlatType>& types);

/// "+60.22°", between -180 and 180.
[[nodiscard]] std::string angle_text(const Words& words, const SlatType& type);

}  // namespace slatwright::drawing
