#pragma once

#include <string>

namespace slatwright::drawing {

/// `value` with at most `places` decimals, without trailing zeros, and never "-0".
[[nodiscard]] std::string numeral(double value, int places);

}  // namespace slatwright::drawing
