#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/sun/position.hpp"
#include "slatwright/sun/study.hpp"

namespace slatwright {

/// A year of readings for every minute stays below this.
inline constexpr std::size_t max_weather_bytes = std::size_t{128} << 20;

/// One hour's sunshine in Wh/m2. A missing value is 0.
struct WeatherHour {
    Date date;
    int hour = 0;  ///< When it begins, 0 to 23, in local standard time.
    double global_horizontal = 0;
    double direct_normal = 0;
    double diffuse_horizontal = 0;
    bool missing = false;  ///< One of the three is.
};

/// At most a year of hours, each once, in the order of time.
struct Weather {
    std::string source;
    bool clear_sky = false;
    Location location;
    double time_zone = 0;  ///< Hours ahead of UTC.
    std::vector<WeatherHour> hours;
};

/// Reads an EnergyPlus weather file from UTF-8 text, also after a spreadsheet has saved it. Several readings an hour
/// are averaged. `place` names it in messages. Throws InputError with the line of what is wrong.
[[nodiscard]] Weather parse_epw(std::string_view text, std::string_view place);

/// A cloudless common year after Ineichen and Perez (2002), with a Linke turbidity of 3. `elevation` is in metres
/// above the sea.
[[nodiscard]] Weather clear_sky(Location location, double time_zone, double elevation);

/// Weather as it falls on a site.
struct Sunshine {
    Location location;
    double time_zone = 0;  ///< Of the hours' clock.
    std::vector<WeatherHour> hours;
    std::vector<SkyDirection> suns;  ///< As seen in the middle of each hour.
    /// By hour, where one has direct light although its sun rises after the middle or sets before it: the sun in the
    /// middle of the time that it is up.
    std::map<std::size_t, SkyDirection> low_suns;
    WeatherSummary summary;
    Warnings caveats;
};

/// A site without a location takes the weather's.
[[nodiscard]] Sunshine sunshine_at(const Site& site, Weather weather);

[[nodiscard]] constexpr bool is_leap_day(Date date) { return date.month == 2 && date.day == 29; }

/// The days of a common or a leap year.
[[nodiscard]] std::vector<Date> days_of_year(bool leap);

/// The sun as it is seen `hours` after `date` began by the clock of `time_zone`.
[[nodiscard]] SkyDirection sun_as_seen(Location location, double time_zone, Date date, double hours);

/// "1 January"
[[nodiscard]] std::string day_and_month(Date date);

}  // namespace slatwright
