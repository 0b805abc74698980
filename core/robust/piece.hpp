#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// What one strand carries, and its bits, as docs/robust.md gives them: they must never change.
namespace slatwright::robust {

inline constexpr std::size_t longest_piece = 4095;
inline constexpr std::size_t most_pieces = 65535;
inline constexpr std::size_t mark_bits = 12;

/// Places and lengths are in code points of the text before any edit.
struct Edit {
    std::size_t at = 0;
    std::size_t deleted = 0;
    std::u32string inserted;
    bool operator==(const Edit&) const = default;
};

/// Few and short edits, in order, that turn one text into another.
[[nodiscard]] std::vector<Edit> edits_between(std::u32string_view before, std::u32string_view after);

struct Piece {
    std::size_t number = 0;
    std::size_t count = 1;
    std::uint32_t mark = 0;  ///< The same in all pieces of one split; 0 for a whole text.
    int model = 0;
    std::u32string written;
    std::vector<Edit> errata;

    /// With the errata.
    [[nodiscard]] std::u32string text() const;
    bool operator==(const Piece&) const = default;
};

/// What each of so many pieces takes before its text.
[[nodiscard]] std::size_t heading_bits(std::size_t count);

/// The least payload that holds `piece`.
[[nodiscard]] std::size_t bits_of(const Piece& piece);

/// A payload of so many bits, which must hold it.
[[nodiscard]] std::string packed(const Piece& piece, std::size_t bits);

/// None if `packed` gives no such bits.
[[nodiscard]] std::optional<Piece> unpacked(std::string_view payload);

}  // namespace slatwright::robust
