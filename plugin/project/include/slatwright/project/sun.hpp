#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "slatwright/project/project.hpp"
#include "slatwright/report/sun_report.hpp"

namespace slatwright {

struct SunOptions {
    std::optional<std::filesystem::path> folder;   ///< Without it, nothing is written.
    std::optional<std::filesystem::path> weather;  ///< In place of the project's.
    std::optional<SkyDirection> direction;         ///< This one sun in place of a year.
    bool direct_only = false;                      ///< The hourly sunlit shares, and no irradiation.
    std::optional<int> energyplus_steps;           ///< Also a file for EnergyPlus, with this many steps an hour.
    std::optional<int> threads;                    ///< Without it, all cores.
};

struct SunOutcome {
    SunReport report;
    std::vector<std::string> files;  ///< Relative to the folder.
    Warnings warnings;
};

/// Designs the screen and studies the sun on it. Into a folder it writes `sun.json`, for a year also `sun-hourly.csv`,
/// and with irradiation also `report.html`: all or none, and never at the cost of a build's other files there.
/// Throws InputError or SystemError.
[[nodiscard]] SunOutcome run_sun_study(const Project& project, const SunOptions& options,
                                       const Progress& progress = no_progress);

}  // namespace slatwright
