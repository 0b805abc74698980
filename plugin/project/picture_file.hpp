#pragma once

#include <string_view>

#include "slatwright/project.hpp"

namespace slatwright::picture_file {

inline constexpr std::size_t picture_bytes = std::size_t{64} << 20;

/// A PNG of any kind, as it would look on white paper. Throws InputError.
[[nodiscard]] Picture parse_picture(std::string_view bytes, std::string_view place);

}  // namespace slatwright::picture_file
