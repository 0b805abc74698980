#pragma once

#include <vector>

#include "slatwright/shapes.hpp"

namespace slatwright::drawing {

/// Remembers which parts of an area are taken, on a raster of half a millimetre, so that labels can avoid them.
class Obstacles {
public:
    explicit Obstacles(const Box& area);

    void take(const Box& box);
    void take_line(const std::vector<Point2>& points);
    /// Takes `box` if all of it is free and inside the area.
    [[nodiscard]] bool claim(const Box& box);

private:
    /// Whether `visit` returned true for the index of every square that `box` touches.
    bool all_squares(const Box& box, const auto& visit);

    Box area_;
    std::size_t columns_;
    std::vector<bool> taken_;
};

}  // namespace slatwright::drawing
