#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "slatwright/shapes.hpp"

namespace slatwright::sunlight {

/// Metres below which a width or a height counts as none.
inline constexpr double sliver = 1e-9;

/// Something that changes linearly across a trapezoid, given at its two sides.
struct Ends {
    double left = 0;
    double right = 0;

    [[nodiscard]] constexpr double at(double share) const { return left + share * (right - left); }
    [[nodiscard]] constexpr double least() const { return std::min(left, right); }
    [[nodiscard]] constexpr double most() const { return std::max(left, right); }
    /// The share of the way from left to right at which it is 0. The ends must differ.
    [[nodiscard]] constexpr double zero() const { return left / (left - right); }
};

constexpr Ends operator+(Ends a, Ends b) { return {a.left + b.left, a.right + b.right}; }
constexpr Ends operator-(Ends a, Ends b) { return {a.left - b.left, a.right - b.right}; }
constexpr Ends operator+(Ends a, double b) { return {a.left + b, a.right + b}; }
constexpr Ends operator*(double factor, Ends a) { return {factor * a.left, factor * a.right}; }

/// Two upright sides at `x`, between a low and a high edge. Walls, shadows and patches of light are all made of these.
struct Trapezoid {
    Ends x;
    Ends low;
    Ends high;

    [[nodiscard]] constexpr double width() const { return x.right - x.left; }
    [[nodiscard]] constexpr double area() const {
        return width() * (high.left - low.left + high.right - low.right) / 2;
    }
    /// The upright strip of it at `strip`. It must have a width itself.
    [[nodiscard]] constexpr Trapezoid part(Ends strip) const {
        const Ends share = (1 / width()) * (strip + -x.left);
        return {strip, {low.at(share.left), low.at(share.right)}, {high.at(share.left), high.at(share.right)}};
    }
};

constexpr Ends overlap(Ends a, Ends b) { return {std::max(a.left, b.left), std::min(a.right, b.right)}; }
constexpr bool has_width(Ends strip) { return strip.right - strip.left > sliver; }

/// A line that is not upright. It is held by a point near where it is used, as it may be very steep.
struct Line {
    double x = 0;
    double y = 0;
    double slope = 0;

    [[nodiscard]] constexpr Ends over(Ends strip) const { return slope * (strip + -x) + y; }
    [[nodiscard]] constexpr Line raised(double by) const { return {x, y + by, slope}; }
};

constexpr Line line_through(Ends x, Ends y) { return {x.left, y.left, (y.right - y.left) / (x.right - x.left)}; }

enum class Side { above, below };

/// Hands what lies on the `side` of `line` to `keep`: nothing, one trapezoid or two.
template <Side side, class Keep>
void clip(Trapezoid piece, const Line& line, Keep&& keep) {
    constexpr double inwards = side == Side::above ? 1 : -1;
    constexpr auto moved = side == Side::above ? &Trapezoid::low : &Trapezoid::high;
    constexpr auto fixed = side == Side::above ? &Trapezoid::high : &Trapezoid::low;

    const Ends room = inwards * (piece.*fixed - line.over(piece.x));
    if (room.most() <= sliver) return;
    if (room.least() < -sliver) {
        const double tip = piece.x.at(room.zero());
        piece = piece.part(room.left > 0 ? Ends{piece.x.left, tip} : Ends{tip, piece.x.right});
        if (!has_width(piece.x)) return;
    }

    const Ends loss = inwards * (line.over(piece.x) - piece.*moved);
    if (loss.most() > sliver && loss.least() < -sliver) {
        const double crossing = piece.x.at(loss.zero());
        const Ends left{piece.x.left, crossing};
        const Ends right{crossing, piece.x.right};
        const Trapezoid untouched = piece.part(loss.left > 0 ? right : left);
        if (has_width(untouched.x)) keep(untouched);
        piece = piece.part(loss.left > 0 ? left : right);
        if (!has_width(piece.x)) return;
    }
    if (loss.most() > sliver) piece.*moved = line.over(piece.x);
    keep(piece);
}

/// Hands what lies inside `box` to `keep`.
template <class Keep>
void clip(const Trapezoid& piece, const Box& box, Keep&& keep) {
    const Ends strip = overlap(piece.x, {box.low.x, box.high.x});
    if (!has_width(strip)) return;
    clip<Side::above>(piece.part(strip), Line{0, box.low.y, 0},
                      [&](const Trapezoid& upper) { clip<Side::below>(upper, Line{0, box.high.y, 0}, keep); });
}

/// Cuts polygons into trapezoids. It keeps its memory from one to the next.
class Slicer {
public:
    /// Replaces `slices` with `polygon`, which may be concave, cut upright at every corner: from left to right, and
    /// from the bottom where several share a strip.
    void slice(const Polygon& polygon, std::vector<Trapezoid>& slices);

private:
    struct Crossing {
        std::size_t strip = 0;
        Ends y;
    };
    void add_crossings(Point2 from, Point2 to);

    std::vector<double> cuts_;
    std::vector<Crossing> crossings_;
};

/// The shadows of a stack's prisms in an upright strip of a wall, in which their edges are straight and parallel.
struct Shadow {
    Ends x;
    Line low;                     ///< Raised by a span's bottom, the lower edge of its shadow.
    Line high;                    ///< Raised by a span's top, the upper edge.
    std::span<const Ends> spans;  ///< From the bottom.
};

/// Takes shadows away from a patch of light, from left to right. It keeps its memory from one patch to the next.
class Sweep {
public:
    /// Adds to `lit` what `shadows`, which lie within the width of `patch`, leave of it.
    void subtract(const Trapezoid& patch, const std::vector<Shadow>& shadows, std::vector<Trapezoid>& lit);

private:
    void order(const std::vector<Shadow>& shadows, Ends range);
    /// False if the shadow misses the piece.
    bool cut(const Trapezoid& piece, const Shadow& shadow, std::vector<Trapezoid>& lit);

    std::vector<std::uint32_t> bucket_starts_;
    std::vector<const Shadow*> ordered_;
    std::vector<Trapezoid> ahead_;  ///< Light that shadows still to come may reach.
    std::vector<Trapezoid> next_;
};

}  // namespace slatwright::sunlight
