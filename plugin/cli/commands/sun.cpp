#include <fmt/format.h>
#include <fmt/ranges.h>

#include "plugin/cli/command.hpp"
#include "slatwright/jobs.hpp"

namespace slatwright::cli {
namespace {

SkyDirection direction_of(const Arguments& arguments) {
    const std::vector<double> angles = arguments.numbers("--direction");
    if (angles.size() != 2) {
        throw InputError(fmt::format(
            "--direction has {} number{}, but takes two: AZIMUTH,ALTITUDE in degrees, such as 180,30 or 202.5,12.5.",
            angles.size(), angles.size() == 1 ? "" : "s"));
    }
    return {angles[0], angles[1]};
}

SunOptions sun_options(const Arguments& arguments) {
    SunOptions options;
    if (arguments.has("--output")) options.folder = arguments.text("--output");
    if (arguments.has("--weather")) options.weather = arguments.text("--weather");
    if (arguments.has("--direction")) options.direction = direction_of(arguments);
    options.direct_only = arguments.has("--direct-only");
    if (arguments.has("--energyplus") || arguments.has("--timesteps")) {
        options.energyplus_steps = arguments.whole_number("--timesteps").value_or(1);
    }
    options.threads = arguments.whole_number("--threads");
    return options;
}

Outcome run_sun(const Arguments& arguments, const Progress& progress) {
    const SunOptions options = sun_options(arguments);
    SunOutcome sun = run_sun_study(read_project(arguments.text("PROJECT")), options, progress);
    if (options.folder) {
        sun.report.table += fmt::format("\nWrote {} to {}\n", fmt::join(sun.files, ", "), options.folder->string());
    }
    return {std::move(sun.report.table), std::move(sun.report.json), std::move(sun.warnings)};
}

}  // namespace

Command sun_command() {
    return {"sun",
            "Study the sun on each facade and window, for a year or for one direction",
            {{.names = "PROJECT", .help = "The project file, or its folder", .required = true},
             {"-o,--output", "DIR", "Write sun.json, sun.xlsx, sun-hourly.csv and report.html here"},
             {"--weather", "EPW", "A weather file, in place of the project's or a clear sky"},
             {"--direction", "AZIMUTH,ALTITUDE",
              "Only this sun, in degrees clockwise from true north and above the horizon"},
             {"--direct-only", "", "Only the hourly sunlit shares and the sun hours: no irradiation, no report"},
             {"--energyplus", "", "Also write IDF snippets for EnergyPlus: sunlit schedules, or the slats as surfaces"},
             {"--timesteps", "N", "The schedules' steps an hour, as the model's Timestep (default: 1)"},
             {"--threads", "N", "Use this many threads (default: all cores); the result is the same"}},
            run_sun};
}

}  // namespace slatwright::cli
