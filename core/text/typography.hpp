/// What Unicode knows that setting a text needs: scripts, directions, and where a line may end.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace slatwright::unicode {

struct Script {
    std::string_view code;  ///< Of ISO 15924: "Cans".
    std::string_view name;  ///< "Canadian_Aboriginal"
};

/// Empty for what many scripts share, such as digits, punctuation and accents.
[[nodiscard]] Script script_of(char32_t point);

[[nodiscard]] bool is_letter_or_digit(char32_t point);
/// An accent or a vowel sign: it sits on the character before it.
[[nodiscard]] bool is_mark(char32_t point);
/// A joiner, a selector or a mark of direction: it steers its neighbours and has no shape.
[[nodiscard]] bool is_shapeless(char32_t point);
/// Whether a reader would see it if it stood alone.
[[nodiscard]] bool shows_alone(char32_t point);

/// For each character of a line that runs from the left, its level in Unicode's bidirectional algorithm. Odd levels
/// run from the right.
[[nodiscard]] std::vector<std::uint8_t> direction_levels(std::u32string_view line);

/// The indices of a line's stretches, which have these levels, in the order in which they stand from the left.
[[nodiscard]] std::vector<std::int32_t> order_from_left(std::span<const std::uint8_t> levels);

/// After how many characters a line may end, in rising order. The last is the size of `text`.
[[nodiscard]] std::vector<std::size_t> line_ends(std::u32string_view text);

/// What a file system that ignores case and composition sees of a name.
[[nodiscard]] std::string as_file_systems_see(std::string_view name);

}  // namespace slatwright::unicode
