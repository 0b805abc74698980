#pragma once

#include <chrono>

#include "slatwright/sun.hpp"

namespace slatwright::sunlight {

/// Stand in where the year is not known or does not matter.
inline constexpr int common_year = 2025;
inline constexpr int leap_year = 2024;

inline constexpr int hours_in_common_year = 8760;
inline constexpr int hours_in_leap_year = 8784;

[[nodiscard]] constexpr std::chrono::year_month_day calendar_day(Date date) {
    return std::chrono::year{date.year} / date.month / date.day;
}

/// Days since 1 January 1970.
[[nodiscard]] constexpr int day_number(Date date) {
    return static_cast<int>(std::chrono::sys_days{calendar_day(date)}.time_since_epoch().count());
}

/// From 0 to 365, counted as in a leap year whatever the date's own year is.
[[nodiscard]] constexpr int day_of_leap_year(Date date) {
    return day_number({leap_year, date.month, date.day}) - day_number({leap_year, 1, 1});
}

}  // namespace slatwright::sunlight
