#pragma once

#include <cstdint>
#include <vector>

#include "core/matchers/canvas.hpp"

namespace slatwright::matchers {

/// How a slat that is already chosen resists a change. Of two that serve as well, the looser one changes.
enum class Hold : std::uint8_t { loose, firm, fixed };

/// `types` with every unchosen slat chosen, and as few others changed as keep the limits. A facade below its `min` is
/// brought up to it if that takes no more changes there, all told, than its `allowance`.
[[nodiscard]] Types mended(const Types& types, const std::vector<Hold>& holds,
                           const std::vector<std::size_t>& allowance, const Canvas& canvas, std::uint64_t seed);

}  // namespace slatwright::matchers
