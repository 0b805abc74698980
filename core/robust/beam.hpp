#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include "core/codes/fixed_point.hpp"
#include "core/robust/format.hpp"
#include "slatwright/base.hpp"

namespace slatwright::robust {

/// Bits times `one_bit`.
using Cost = std::int64_t;
inline constexpr Cost one_bit = 1 << 16;
inline constexpr Cost forbidden = std::numeric_limits<Cost>::max();

[[nodiscard]] constexpr Cost cost_of(codes::Fixed bits) { return bits / (codes::fixed_one / one_bit); }

/// For each slat type.
using Costs = std::array<Cost, size_limits::slat_types>;

/// The cheapest starts of a strand, grown cell by cell. Writer and reader both search so.
class Beam {
public:
    struct Path {
        std::uint64_t state = 0;
        Cost cost = 0;
    };

    /// A path with one more slat.
    struct Step {
        Cost cost = 0;
        std::uint32_t parent = 0;
        std::uint32_t type = 0;
    };

    Beam(std::uint64_t start, std::size_t width) : width_(width), paths_{{start, 0}} {}

    [[nodiscard]] const std::vector<Path>& paths() const { return paths_; }

    /// Every step whose value is one of `count` from `least` on, at its parent's cost.
    void list_steps(const Machine& machine, std::uint32_t least, std::uint32_t count, std::vector<Step>& steps) const;

    /// Keeps the cheapest of `steps`, in their order; they are then the paths. Of equal ones the first win.
    void advance(std::vector<Step>& steps);

    /// The paths by index, the cheapest first.
    [[nodiscard]] std::vector<std::uint32_t> ranking() const;

    [[nodiscard]] std::vector<std::uint8_t> types_of(std::uint32_t path) const;

private:
    void keep_cheapest(std::vector<Step>& steps);

    std::size_t width_;
    std::vector<Path> paths_;
    std::vector<Path> parents_;
    std::vector<Cost> costs_;
    std::vector<std::uint32_t> trace_;  // Of every step that was kept: its parent times 8, plus its type.
    std::vector<std::size_t> starts_;   // Of each cell's steps in the trace.
};

}  // namespace slatwright::robust
