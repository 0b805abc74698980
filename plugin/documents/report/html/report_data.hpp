#pragma once

#include <optional>
#include <string>

#include "slatwright/reports.hpp"

namespace slatwright::report {

/// What turns a date and an hour into a place in the sky.
struct SunClock {
    Location location;
    double time_zone = 0;  ///< Hours ahead of UTC.
};

/// That of the sun study, or else of the site, if its location is known.
[[nodiscard]] std::optional<SunClock> sun_clock(const ReportContent& content);

/// What the page's scripts draw from, as JSON that can stand inside a script element.
[[nodiscard]] std::string report_data(const ReportContent& content);

}  // namespace slatwright::report
