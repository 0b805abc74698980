#include "plugin/jobs/energyplus/energyplus.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/wording.hpp"
#include "plugin/documents/energyplus/idf.hpp"

namespace slatwright::jobs {
namespace {

/// Always a whole year.
std::vector<Date> days_of(const Sunshine& sunshine) {
    return days_of_year(std::ranges::any_of(sunshine.hours, is_leap_day, &WeatherHour::date));
}

/// With the sun in the middle of each step. It goes month by month, as there may be many steps.
void write_energyplus(std::ostream& out, const Screen& screen, const HostShape* host, const Sunshine& sunshine,
                      int steps_an_hour, const Progress& progress) {
    write_energyplus_header(out, screen);
    for (int month = 1; month <= 12; ++month) {
        std::vector<Date> days = days_of(sunshine);
        std::erase_if(days, [&](Date day) { return day.month != month; });
        std::vector<SkyDirection> suns;
        for (const Date day : days) {
            for (int step = 0; step < 24 * steps_an_hour; ++step) {
                suns.push_back(sun_as_seen(sunshine.location, sunshine.time_zone, day, (step + 0.5) / steps_an_hour));
            }
        }
        write_energyplus_days(out, days, sunlit_table(screen, std::move(suns), no_progress, host));
        progress("Shading for EnergyPlus", month / 12.0);
    }
}

void warn_of_use(Warnings& warnings, int steps_an_hour) {
    warnings.push_back(fmt::format(
        "Append {} or {} to your EnergyPlus model, and do what the comment at its top says. A schedule shades direct "
        "sun only. A surface without a column in {} needs a schedule of your own, or it is unshaded and gets negative "
        "sun from behind. The schedules are for a Timestep of {}; set another with --timesteps.",
        energyplus::schedules_file, energyplus::slats_file, energyplus::shares_file, steps_an_hour));
}

void warn_of_names(Warnings& warnings, const Screen& screen) {
    std::vector<std::string> changes;
    for (const energyplus::Surface& surface : energyplus::surfaces_of(screen)) {
        if (surface.name != surface.title) changes.push_back(fmt::format("{} is {}", surface.title, surface.name));
    }
    if (changes.empty()) return;
    warnings.push_back(fmt::format(
        "EnergyPlus takes no comma, semicolon or exclamation mark in a name, and tells no two apart by case. So {} "
        "changes {}: {}.",
        energyplus::schedules_file, counted(changes.size(), "name"), wording::first_few(changes, 5)));
}

}  // namespace

Files energyplus_files(const Screen& screen, const HostShape* host, const Sunshine& sunshine, const SunOptions& options,
                       Warnings& warnings, const Progress& progress) {
    const int steps = *options.energyplus_steps;
    warn_of_use(warnings, steps);
    warn_of_names(warnings, screen);
    Files files;
    files[std::string(energyplus::shares_file)] = [&, host, steps](std::ostream& out) {
        write_energyplus(out, screen, host, sunshine, steps, progress);
    };
    files[std::string(energyplus::schedules_file)] = [&, steps](std::ostream& out) {
        energyplus::write_schedules(out, screen, steps, days_of(sunshine).size());
    };
    files[std::string(energyplus::slats_file)] = [&](std::ostream& out) { energyplus::write_slats(out, screen); };
    return files;
}

}  // namespace slatwright::jobs
