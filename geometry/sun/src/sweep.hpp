#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "trapezoid.hpp"

namespace slatwright {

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

}  // namespace slatwright
