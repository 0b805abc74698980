#include "geometry/sun/calendar.hpp"

#include <fmt/format.h>

#include <array>

#include "slatwright/sun.hpp"

namespace slatwright {

using namespace sunlight;

std::vector<Date> days_of_year(bool leap) {
    std::vector<Date> days;
    for (int month = 1; month <= 12; ++month) {
        for (Date date{leap ? leap_year : common_year, month, 1}; calendar_day(date).ok(); ++date.day) {
            days.push_back(date);
        }
    }
    return days;
}

std::string day_and_month(Date date) {
    static constexpr std::array names{"January", "February", "March",     "April",   "May",      "June",
                                      "July",    "August",   "September", "October", "November", "December"};
    return fmt::format("{} {}", date.day, names.at(date.month - 1));
}

}  // namespace slatwright
