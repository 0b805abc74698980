#include "plugin/documents/drawing/sheets/obstacles.hpp"

#include "plugin/documents/drawing/boxes.hpp"

namespace slatwright::drawing {
namespace {

constexpr double square = 0.5;

std::size_t squares(double length) { return static_cast<std::size_t>(length / square); }

}  // namespace

Obstacles::Obstacles(const Box& area)
    : area_(area), columns_(squares(size_of(area).x) + 1), taken_(columns_ * (squares(size_of(area).y) + 1)) {}

bool Obstacles::all_squares(const Box& box, const auto& visit) {
    const Box inside = common_part(box, area_);
    if (!has_area(inside)) return true;
    const Point2 low = inside.low - area_.low;
    const Point2 high = inside.high - area_.low;
    for (std::size_t row = squares(low.y); row <= squares(high.y); ++row) {
        for (std::size_t column = squares(low.x); column <= squares(high.x); ++column) {
            if (!visit(row * columns_ + column)) return false;
        }
    }
    return true;
}

void Obstacles::take(const Box& box) {
    all_squares(box, [&](std::size_t index) {
        taken_[index] = true;
        return true;
    });
}

void Obstacles::take_line(const std::vector<Point2>& points) {
    for (std::size_t i = 1; i < points.size(); ++i) {
        const Point2 along = points[i] - points[i - 1];
        const auto steps = static_cast<int>(squares(length(along)) + 1);
        for (int step = 0; step <= steps; ++step) {
            take(box_around(points[i - 1] + static_cast<double>(step) / steps * along, {square, square}));
        }
    }
}

bool Obstacles::claim(const Box& box) {
    const bool free = lies_in(box.low, area_) && lies_in(box.high, area_) &&
                      all_squares(box, [&](std::size_t index) { return !taken_[index]; });
    if (free) take(box);
    return free;
}

}  // namespace slatwright::drawing
