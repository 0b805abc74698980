#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "geometry/sun/calendar.hpp"
#include "geometry/sun/epw_header.hpp"
#include "slatwright/base.hpp"
#include "slatwright/sun.hpp"

namespace slatwright {
namespace {

using namespace sunlight;

using Fields = std::vector<std::string>;

constexpr std::size_t minute_field = 4;

struct Radiation {
    std::size_t field;
    std::string_view name;
    double WeatherHour::* value;
};

constexpr std::array<Radiation, 3> radiations{{{13, "global horizontal", &WeatherHour::global_horizontal},
                                               {14, "direct normal", &WeatherHour::direct_normal},
                                               {15, "diffuse horizontal", &WeatherHour::diffuse_horizontal}}};

/// Wh/m2. Outside this, a value is a code for a missing one, as 9999 and -999 are. Sensors read a little below 0.
constexpr double least_radiation = -50;
constexpr double most_radiation = 2500;

int hour_of_year(const WeatherHour& hour) { return 24 * day_of_leap_year(hour.date) + hour.hour; }

std::string when(const WeatherHour& hour) {
    return fmt::format("hour {} of {}", hour.hour + 1, day_and_month(hour.date));
}

bool says_missing(std::string_view field) {
    constexpr std::array<std::string_view, 9> words{"", "?", "-", "NA", "N/A", "n/a", "#N/A", "NaN", "nan"};
    return std::ranges::find(words, field) != words.end();
}

/// Turns the rows of data into hours.
class Rows {
public:
    Rows(EpwLines& lines, const EpwHeader& header) : lines_(lines), header_(header) {}

    std::vector<WeatherHour> read() && {
        do {
            const Fields fields = fields_of(lines_.line(), header_.delimiter);
            if (!std::ranges::all_of(fields, &std::string::empty)) add_row(fields);
        } while (lines_.next());
        close_hour();
        check_end();
        if (values_ == 0) {
            lines_.refuse(last_line_,
                          "every radiation value up to this last row is marked as missing. Use a file that "
                          "has sunshine in fields 14 to 16.");
        }
        return std::move(hours_);
    }

private:
    void add_row(const Fields& fields) {
        check_length(fields);
        WeatherHour reading = time_of(fields);
        for (const Radiation& radiation : radiations) read_radiation(fields, radiation, reading);

        const bool same_hour = !hours_.empty() && hour_of_year(hours_.back()) == hour_of_year(reading);
        const bool later_minute = fields[minute_field] != last_minute_ && readings_ < 60;
        if (same_hour && (readings_ < header_.readings_an_hour || later_minute)) {
            for (const Radiation& radiation : radiations) hours_.back().*radiation.value += reading.*radiation.value;
            hours_.back().missing |= reading.missing;
            ++readings_;
        } else {
            start_hour(reading);
        }
        last_minute_ = fields[minute_field];
        last_line_ = lines_.number();
    }

    void check_length(const Fields& fields) {
        const auto filled_end = std::find_if_not(fields.rbegin(), fields.rend(), std::mem_fn(&std::string::empty));
        const std::size_t expected = lines_.is_unfinished() ? last_length_ : 0;
        if (fields.size() < std::max(expected, radiations.back().field + 1)) {
            lines_.refuse(
                fmt::format("this row stops after {} field{} where a whole one has 35, so the file is cut "
                            "short or damaged. Get it again.",
                            fields.size(), fields.size() == 1 ? "" : "s"));
        }
        last_length_ = static_cast<std::size_t>(fields.rend() - filled_end);
    }

    [[nodiscard]] int whole(const std::string& field, std::string_view name, int least, int most) const {
        if (const auto number = whole_number_in(field, header_.decimal_mark, least, most)) return *number;
        lines_.refuse(fmt::format("the {} is {}. In an EPW file it runs from {} to {}: correct it.", name, shown(field),
                                  least, most));
    }

    [[nodiscard]] WeatherHour time_of(const Fields& fields) const {
        // Typical years carry any year at all. It only moves the sun by a fraction of a day.
        Date date{whole_number_in(fields[0], header_.decimal_mark, 1900, 2099).value_or(common_year),
                  whole(fields[1], "month", 1, 12), whole(fields[2], "day", 1, 31)};
        if (!calendar_day(date).ok()) date.year = leap_year;
        if (!calendar_day(date).ok())
            lines_.refuse(fmt::format("there is no {}. Correct the date.", day_and_month(date)));
        return {date, whole(fields[3], "hour", 1, 24) - 1};
    }

    void read_radiation(const Fields& fields, const Radiation& radiation, WeatherHour& reading) {
        const std::string& field = fields[radiation.field];
        const auto value = number_in(field, header_.decimal_mark);
        if (!value && !says_missing(field)) {
            lines_.refuse(fmt::format("the {} radiation in field {} is {}. Write Wh/m2, or 9999 for a missing value.",
                                      radiation.name, radiation.field + 1, shown(field)));
        }
        if (value && *value >= least_radiation && *value <= most_radiation) {
            reading.*radiation.value = *value > 0 ? *value : 0;
            ++values_;
        } else {
            reading.missing = true;
        }
    }

    /// The year may start on any day, and so pass the new year once.
    void start_hour(const WeatherHour& hour) {
        int& line = line_of_hour_[hour_of_year(hour)];
        if (line != 0) {
            lines_.refuse(fmt::format("{} was already given in line {}. Keep one row for each hour of one year.",
                                      when(hour), line));
        }
        line = lines_.number();
        if (!hours_.empty()) {
            const auto since_start = [&](const WeatherHour& later) {
                return (hour_of_year(later) - hour_of_year(hours_.front()) + hours_in_leap_year) % hours_in_leap_year;
            };
            if (since_start(hour) < since_start(hours_.back())) {
                lines_.refuse(fmt::format("{} comes after {}. Put the rows in the order of time.", when(hour),
                                          when(hours_.back())));
            }
            close_hour();
        }
        hours_.push_back(hour);
        readings_ = 1;
    }

    void close_hour() {
        for (const Radiation& radiation : radiations) hours_.back().*radiation.value /= readings_;
    }

    /// A part of a year has whole days and says so in its header, though some programs write the day after the last.
    void check_end() const {
        const WeatherHour& last = hours_.back();
        const bool whole_days = last.hour == 23 || (last.hour + 1) % 24 == hours_.front().hour;
        if (!whole_days) {
            lines_.refuse(last_line_, fmt::format("the file ends with {}, in the middle of a day, so it is cut short. "
                                                  "Get it again, or end it with an hour 24.",
                                                  when(last)));
        }
        if (std::ssize(hours_) >= hours_in_common_year || !header_.last_day) return;
        if (day_of_leap_year(*header_.last_day) > day_of_leap_year(last.date) + 1) {
            lines_.refuse(last_line_,
                          fmt::format("the file ends on {}, but its DATA PERIODS line promises {}, so it is cut short. "
                                      "Get it again; or, for a part of a year, end that line with {}/{}.",
                                      day_and_month(last.date), day_and_month(*header_.last_day), last.date.month,
                                      last.date.day));
        }
    }

    EpwLines& lines_;
    const EpwHeader& header_;
    std::vector<WeatherHour> hours_;
    std::vector<int> line_of_hour_ = std::vector<int>(hours_in_leap_year);
    int readings_ = 0;  ///< Of the last hour.
    std::size_t values_ = 0;

    // Of the last row.
    std::string last_minute_;
    std::size_t last_length_ = 0;
    int last_line_ = 0;
};

}  // namespace

Weather parse_epw(std::string_view text, std::string_view place) {
    EpwLines lines(text, place);
    const EpwHeader header = read_epw_header(lines);
    const std::string_view name = place.substr(place.find_last_of('/') + 1);
    return {header.station.empty() ? std::string(name) : fmt::format("{} ({})", name, header.station), false,
            header.location, header.time_zone, Rows(lines, header).read()};
}

}  // namespace slatwright
