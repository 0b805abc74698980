#pragma once

#include <string_view>

namespace slatwright {

/// The release, as "major.minor.patch".
[[nodiscard]] std::string_view version();

}  // namespace slatwright
