#include "plugin/jobs/energyplus/energyplus.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace slatwright::jobs {
namespace {

/// Always a whole year, with the sun in the middle of each step. It goes month by month, as there may be many steps.
void write_energyplus(std::ostream& out, const Screen& screen, const Sunshine& sunshine, int steps_an_hour,
                      const std::function<SunlitTable(std::vector<SkyDirection>)>& shadows, const Progress& progress) {
    const bool leap = std::ranges::any_of(sunshine.hours, is_leap_day, &WeatherHour::date);
    write_energyplus_header(out, screen);
    for (int month = 1; month <= 12; ++month) {
        std::vector<Date> days = days_of_year(leap);
        std::erase_if(days, [&](Date day) { return day.month != month; });
        std::vector<SkyDirection> suns;
        for (const Date day : days) {
            for (int step = 0; step < 24 * steps_an_hour; ++step) {
                suns.push_back(sun_as_seen(sunshine.location, sunshine.time_zone, day, (step + 0.5) / steps_an_hour));
            }
        }
        write_energyplus_days(out, days, shadows(std::move(suns)));
        progress("Shading for EnergyPlus", month / 12.0);
    }
}

std::string energyplus_warning(int steps_an_hour) {
    return fmt::format(
        "EnergyPlus treats every surface without a column in sun-energyplus.csv as unshaded, so the columns must have "
        "your model's surface names. The file needs a Timestep of {}; set another with --timesteps.",
        steps_an_hour);
}

}  // namespace

Files energyplus_files(const Screen& screen, const Sunshine& sunshine, const SunOptions& options,
                       const std::function<SunlitTable(std::vector<SkyDirection>)>& shadows, Warnings& warnings,
                       const Progress& progress) {
    const int steps = *options.energyplus_steps;
    warnings.push_back(energyplus_warning(steps));
    return {{"sun-energyplus.csv",
             [&, steps](std::ostream& out) { write_energyplus(out, screen, sunshine, steps, shadows, progress); }}};
}

}  // namespace slatwright::jobs
