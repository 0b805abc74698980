#include "core/codes/fixed_point.hpp"

#include <cmath>

namespace slatwright::codes {
namespace {

constexpr int working_bits = 62;
constexpr Wide working_one = Wide{1} << working_bits;
constexpr Wide ln2 = 0x2C5C85FDF473DE6B;  // Times `working_one`.

}  // namespace

Fixed fixed_log2(double value) {
    int exponent = 0;
    auto mantissa = static_cast<Wide>(std::ldexp(std::frexp(value, &exponent), working_bits + 1));  // Exact; 1 to 2.
    Fixed result = (exponent - 1) * fixed_one;
    // Squaring doubles the logarithm, which moves its next binary digit before the point.
    for (Fixed digit = fixed_one / 2; digit > 0; digit /= 2) {
        mantissa = (mantissa * mantissa) >> working_bits;
        if (mantissa >= 2 * working_one) {
            mantissa >>= 1;
            result += digit;
        }
    }
    return result;
}

Fixed fixed_half_power(Fixed exponent) {
    const Fixed halvings = exponent >> fixed_bits;
    if (halvings > fixed_bits) return 0;
    const Wide argument = ((exponent % fixed_one) * ln2) >> fixed_bits;
    Wide sum = 0;
    auto term = static_cast<std::int64_t>(working_one);
    for (int order = 1; term > 0; ++order) {  // The series of exp(-argument).
        sum += order % 2 == 1 ? term : -term;
        term = static_cast<std::int64_t>((term * argument) >> working_bits) / order;
    }
    return static_cast<Fixed>(sum >> (working_bits - fixed_bits + halvings));
}

}  // namespace slatwright::codes
