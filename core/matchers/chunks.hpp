#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/matchers/canvas.hpp"
#include "core/matchers/letters.hpp"
#include "slatwright/message.hpp"

namespace slatwright::matchers {

/// The zones of a shape, cut into chunks that are ranked one by one. Writer and reader both build this from the key's
/// integers, so it must never change. The ranking must be sound.
class Chunks {
public:
    Chunks(const Sequence& shape, const std::vector<SlatSymbol>& symbols, Limits limits, const Ranking& ranking,
           std::uint64_t seed);

    [[nodiscard]] std::size_t capacity_bits() const;

    struct Extent {
        std::size_t slats = 0;
        std::size_t padding_bits = 0;
    };

    /// Scrambles `bits`, at most `capacity_bits` of them, and chooses slats for them in as many chunks as they need.
    Extent write(std::string_view bits, Types& types) const;

    void read(const Types& types, Extent extent, LetterReader& reader) const;

private:
    struct Chunk {
        std::span<const std::uint32_t> slats;
        std::int64_t budget = 0;  // In units.
        std::size_t bits = 0;
    };

    void divide(const Zone& zone, const std::vector<std::size_t>& starts, std::int64_t budget, std::size_t chunk_slats);
    [[nodiscard]] Random scrambler(const Chunk& chunk) const;

    std::vector<Zone> zones_;
    std::vector<Chunk> chunks_;
    std::optional<Ranker> ranker_;
    std::uint64_t seed_;
};

}  // namespace slatwright::matchers
