#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "slatwright/shapes.hpp"

namespace slatwright::scanning {

/// A point against the nearest part of an outline.
struct Touch {
    double gap = 1;  ///< Metres along `normal`; negative inside.
    Point2 normal;
    double exposure = 0;  ///< 1 for a face that looks away from the wall, 0 for one that looks at it.
};

/// How much a point counts that is `gap` off a surface: 1 on it, and 0 from 2.5 times `blur` on.
[[nodiscard]] constexpr double closeness(double gap, double blur) {
    const double rest = std::max(0., 1 - gap * gap / (6.25 * blur * blur));
    return rest * rest * rest;
}

/// A turned profile that tells its nearest edge in constant time, however many it has.
class Outline {
public:
    /// `profile` is anticlockwise. Points more than `reach` outside its box are simply far.
    Outline(const Polygon& profile, double reach);

    [[nodiscard]] const Box& box() const { return box_; }
    [[nodiscard]] Point2 lie() const { return lie_; }
    [[nodiscard]] double thickness() const { return size_of(along_lie_).y; }
    [[nodiscard]] double girth() const { return girth_; }
    [[nodiscard]] Touch touch(Point2 point) const;

    /// Then its points may all lie on the other. A copy that is only turned is not smaller.
    [[nodiscard]] bool is_smaller_than(const Outline& other) const { return girth_ < 0.95 * other.girth_; }

    /// Whether a point lies beyond the end that is nearer to the wall, in line with the longest edge.
    [[nodiscard]] bool is_in_wake(Point2 point, double margin) const;

    /// Whether the line through `point` along the unit vector `way` has more than `margin` of it on each side.
    [[nodiscard]] bool stops(Point2 point, Point2 way, double margin) const;

private:
    static constexpr int pixels = 192;

    struct Edge {
        Point2 start;
        Point2 along;  ///< A unit vector.
        double length = 0;
        [[nodiscard]] Touch touch(Point2 point) const;
    };

    Box box_;
    Point2 lie_;  ///< Of the longest edge, towards the wall.
    Box along_lie_;
    double girth_ = 0;
    Point2 corner_;
    double per_metre_;
    std::vector<Edge> edges_;
    std::vector<std::uint32_t> nearest_;  ///< An edge for each pixel.
};

/// Weighted linear least squares in a few unknowns.
template <std::size_t Size>
class LeastSquares {
public:
    using Row = std::array<double, Size>;

    void add(const Row& slopes, double wanted, double weight) {
        for (std::size_t i = 0; i < Size; ++i) {
            for (std::size_t j = i; j < Size; ++j) matrix_[i][j] += weight * slopes[i] * slopes[j];
            right_[i] += weight * slopes[i] * wanted;
        }
    }

    /// Each `damping` is positive, and holds its unknown at 0 where nothing else tells it.
    [[nodiscard]] Row solved(const Row& damping) && {
        for (std::size_t i = 0; i < Size; ++i) matrix_[i][i] += damping[i];
        for (std::size_t i = 0; i < Size; ++i) {
            for (std::size_t j = i + 1; j < Size; ++j) {
                const double factor = matrix_[i][j] / matrix_[i][i];
                for (std::size_t k = j; k < Size; ++k) matrix_[j][k] -= factor * matrix_[i][k];
                right_[j] -= factor * right_[i];
            }
        }
        for (std::size_t i = Size; i-- > 0;) {
            for (std::size_t j = i + 1; j < Size; ++j) right_[i] -= matrix_[i][j] * right_[j];
            right_[i] /= matrix_[i][i];
        }
        return right_;
    }

private:
    std::array<Row, Size> matrix_{};  ///< Its upper triangle.
    Row right_{};
};

}  // namespace slatwright::scanning
