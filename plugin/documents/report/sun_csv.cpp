#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <string>

#include "plugin/documents/report/sun_columns.hpp"
#include "slatwright/base.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace sun_columns {

std::vector<std::string> surface_names(const Screen& screen) {
    std::map<std::string, int> uses;
    for (const Facade& facade : screen.facades) {
        ++uses[facade.name];
        for (const Window& window : facade.windows) ++uses[window.name];
    }
    std::vector<std::string> names;
    for (const Facade& facade : screen.facades) {
        names.push_back(facade.name);
        for (const Window& window : facade.windows) {
            names.push_back(uses[window.name] == 1 ? window.name : facade.name + " " + window.name);
        }
    }
    return names;
}

void end_with_shares(std::ostream& out, fmt::memory_buffer& line, const SunlitTable& table, std::size_t sun) {
    for (std::size_t surface = 0; surface < table.surfaces(); ++surface) {
        const double share = table.share(sun, surface);
        if (share == 0) {
            line.append(std::string_view(",0"));
        } else {
            const long steps = std::lround(share * 10'000);
            fmt::format_to(std::back_inserter(line), ",{}.{:04}", steps / 10'000, steps % 10'000);
        }
    }
    line.push_back('\n');
    out.write(line.data(), static_cast<std::streamsize>(line.size()));
    line.clear();
}

}  // namespace sun_columns

namespace {

/// "+05:30"
std::string zone_of(double time_zone) {
    const long minutes = std::lround(std::abs(time_zone) * 60);
    return fmt::format("{}{:02}:{:02}", time_zone < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

}  // namespace

void write_hourly_csv(std::ostream& out, const Screen& screen, const Sunshine& sunshine, const SunlitTable& hourly) {
    std::string header = "time,month,day,hour,azimuth,altitude";
    for (const std::string& name : sun_columns::surface_names(screen)) header += "," + csv_field(name);
    // Spreadsheets take a file for UTF-8 only when it is marked.
    if (std::ranges::any_of(header, [](unsigned char byte) { return byte > 0x7f; })) out << "\ufeff";
    out << header << '\n';

    const std::string zone = zone_of(sunshine.time_zone);
    fmt::memory_buffer line;
    for (std::size_t i = 0; i < sunshine.hours.size(); ++i) {
        const auto [year, month, day] = sunshine.hours[i].date;
        const int hour = sunshine.hours[i].hour;
        fmt::format_to(std::back_inserter(line), "{}-{:02}-{:02}T{:02}:30{},{},{},{},{:.4f},{:.4f}", year, month, day,
                       hour, zone, month, day, hour + 1, sunshine.suns[i].azimuth, sunshine.suns[i].altitude);
        sun_columns::end_with_shares(out, line, hourly, i);
    }
}

}  // namespace slatwright
