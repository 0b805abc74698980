#pragma once

#include <string_view>

#include "slatwright/project.hpp"

namespace slatwright::picture_file {

inline constexpr std::size_t picture_bytes = std::size_t{64} << 20;

struct PixelLimit {
    std::uint64_t millions = 0;
    std::string_view way_out;

    /// Throws InputError.
    void check(std::uint32_t width, std::uint32_t height, std::string_view place) const;
};

struct Png {
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::vector<std::uint8_t> rgba;
    std::string exif;  ///< From its byte order on; empty if there is none.
};

/// A PNG of any kind. One past the limit is refused from its header. Throws InputError.
[[nodiscard]] Png parse_png(std::string_view bytes, std::string_view place, const PixelLimit& limit);

/// The same as it would look on white paper.
[[nodiscard]] Picture parse_picture(std::string_view bytes, std::string_view place);

}  // namespace slatwright::picture_file
