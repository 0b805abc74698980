#pragma once

#include <string>

namespace slatwright::drawing {

/// `value` with at most `places` decimals, without trailing zeros, and never "-0".
[[nodiscard]] std::string numeral(double value, int places);

/// Metres as millimetres, to a tenth: "312.5".
[[nodiscard]] inline std::string in_millimetres(double metres) { return numeral(1000 * metres, 1); }

/// A height in metres as drawings give it: "+3.500", "±0.000", "-1.200".
[[nodiscard]] std::string as_level(double z);

}  // namespace slatwright::drawing
