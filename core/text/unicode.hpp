#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/base.hpp"

namespace slatwright::unicode {

inline constexpr char32_t replacement_character = 0xFFFD;

/// CRLF and lone CR become LF.
[[nodiscard]] std::string with_line_feeds(std::string text);

/// Spaces of any kind, and the invisible marks that come along with pasted text.
[[nodiscard]] bool is_blank(char32_t point);
[[nodiscard]] std::u32string_view trimmed(std::u32string_view text);

/// A character for a message: "'x'", or "U+0007" where it would not show.
[[nodiscard]] std::string shown(char32_t point);

/// "a, b, c", or the first dozen "and 5 more".
[[nodiscard]] std::string listed(std::vector<std::string> items);

/// CRC-32 as in zlib and PNG.
[[nodiscard]] std::uint32_t crc32(std::string_view bytes);

}  // namespace slatwright::unicode
