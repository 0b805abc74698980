#pragma once

#include <algorithm>

#include "slatwright/shapes.hpp"

namespace slatwright::drawing {

constexpr Point2 top_left(const Box& box) { return {box.low.x, box.high.y}; }
constexpr Box box_around(Point2 centre, Point2 size) { return {centre - 0.5 * size, centre + 0.5 * size}; }
constexpr Box grown(const Box& box, double by) { return {box.low - Point2{by, by}, box.high + Point2{by, by}}; }
constexpr bool has_area(const Box& box) { return box.low.x < box.high.x && box.low.y < box.high.y; }
constexpr bool fits_in(Point2 size, Point2 room) { return size.x <= room.x && size.y <= room.y; }

constexpr bool lies_in(Point2 point, const Box& box) { return fits_in(box.low, point) && fits_in(point, box.high); }

/// Has no area where the two do not overlap.
constexpr Box common_part(const Box& a, const Box& b) {
    return {{std::max(a.low.x, b.low.x), std::max(a.low.y, b.low.y)},
            {std::min(a.high.x, b.high.x), std::min(a.high.y, b.high.y)}};
}

}  // namespace slatwright::drawing
