#pragma once

#include <cstdint>

/// Whatever chooses slats is computed in integers: a maths library's last digit differs between platforms.
namespace slatwright::codes {

using Wide = __int128_t;

inline constexpr std::int64_t picometres_per_micrometre = 1'000'000;

/// A real number times `fixed_one`.
using Fixed = std::int64_t;
inline constexpr int fixed_bits = 48;
inline constexpr Fixed fixed_one = Fixed{1} << fixed_bits;

/// `value` must be finite and above 0.
[[nodiscard]] Fixed fixed_log2(double value);

/// 2 to the power of minus `exponent`, which must not be negative.
[[nodiscard]] Fixed fixed_half_power(Fixed exponent);

[[nodiscard]] constexpr double to_double(Fixed value) { return static_cast<double>(value) / fixed_one; }

}  // namespace slatwright::codes
