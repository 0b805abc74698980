#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "slatwright/message.hpp"

/// The matcher `robust`. This file is how slats become bits, as docs/robust.md gives it: it must never change.
namespace slatwright::robust {

inline constexpr int most_redundancy = 15;
inline constexpr int most_rate = 192;
inline constexpr std::size_t seal_bits = 44;

/// The cells of a strand, each as its row from the frame's top times the frame's columns, plus its column.
using Cells = std::vector<std::uint32_t>;

/// A frame's cells are dealt out to strands, which are written and read one by one. Each is spread over all of it.
[[nodiscard]] std::size_t strand_count(const CodeFrame& frame);
[[nodiscard]] std::vector<Cells> strands_of(const CodeFrame& frame);

/// At most `count` cells from the start of the first strand.
[[nodiscard]] Cells first_cells(const CodeFrame& frame, std::size_t count);

/// The bits that the first `cells` cells of a strand carry, at `rate` 64ths of a bit each.
[[nodiscard]] constexpr std::size_t bits_before(std::size_t cells, int rate) {
    constexpr std::size_t silent_cells = 8;
    return cells <= silent_cells ? 0 : (cells - silent_cells) * rate / 64;
}

/// The same without the seal; 0 if not even that fits.
[[nodiscard]] constexpr std::size_t payload_bits(std::size_t cells, int rate) {
    return bits_before(cells, rate) <= seal_bits ? 0 : bits_before(cells, rate) - seal_bits;
}

/// The last bits of a strand. They tell a reader the rate, and that it has read rightly.
[[nodiscard]] std::string seal_of(int rate);

/// What a reader runs over a strand. Slat types are numbered as in `robust_symbols`.
class Machine {
public:
    Machine(std::size_t types, const CodeFrame& frame, std::size_t strand);

    [[nodiscard]] std::size_t types() const { return types_; }
    [[nodiscard]] std::uint64_t start() const { return start_; }

    [[nodiscard]] static std::uint64_t next(std::uint64_t state, std::size_t type) {
        return (state + type + 1) * 0xd1342543de82ef95;
    }

    /// A slat may stand only where its value is below its cell's threshold.
    [[nodiscard]] std::uint32_t value(std::uint64_t state, std::size_t type) const {
        return ((state >> 48U) + offsets_[type]) & 0xFFFFU;
    }
    [[nodiscard]] std::uint32_t threshold(std::size_t cell) const {
        constexpr std::size_t unchecked_cells = 2;  // A pin there would leave the writer no choice at all.
        return cell < unchecked_cells ? 0x10000 : threshold_;
    }

    /// The least value with which a cell says `word` in so many bits.
    [[nodiscard]] std::uint32_t least_value(std::size_t cell, std::uint32_t word, std::size_t bits) const {
        return (word * threshold(cell) + (1U << bits) - 1) >> bits;
    }

    /// The value of each slat of a strand.
    [[nodiscard]] std::vector<std::uint32_t> values(std::span<const std::uint8_t> types) const;

    /// What the cells from `first` on say.
    [[nodiscard]] std::string bits(std::span<const std::uint32_t> values, int rate, std::size_t first = 0) const;

private:
    std::size_t types_;
    std::uint64_t start_;
    std::uint32_t threshold_;
    std::array<std::uint32_t, size_limits::slat_types> offsets_{};
};

/// `value` as so many '0's and '1's, the highest first.
[[nodiscard]] std::string binary(std::uint64_t value, std::size_t bits);

}  // namespace slatwright::robust
