/// `std::from_chars` for doubles, which libc++ has only from version 20. Each file of the portable build includes this.
#pragma once

#include <charconv>

#if _LIBCPP_VERSION < 200000
#include <fast_float/fast_float.h>

#include <cmath>
#include <string_view>

namespace std {

inline from_chars_result from_chars(const char* first, const char* last, double& value) {
    double number = 0;
    const auto [end, error] = fast_float::from_chars(first, last, number);
    if (error != errc{}) return {end, error};
    if (number == 0 || isinf(number)) {
        // fast_float rounds what is out of range without a word.
        const string_view text(first, end);
        if (text.find_first_of("123456789") < text.find_first_of("eE")) return {end, errc::result_out_of_range};
    }
    value = number;
    return {end, errc{}};
}

}  // namespace std
#endif
