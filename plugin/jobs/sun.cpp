#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/base/machine.hpp"
#include "plugin/documents/schedule/sun_workbook.hpp"
#include "plugin/jobs/editions.hpp"
#include "plugin/jobs/energyplus/energyplus.hpp"
#include "plugin/project/host_file.hpp"
#include "plugin/project/weather/weather_file.hpp"
#include "slatwright/base.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/project.hpp"
#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

constexpr int most_threads = 256;

void check_direction(const SunOptions& options) {
    const auto [azimuth, altitude] = *options.direction;
    if (!(std::abs(azimuth) <= 360 && std::abs(altitude) <= 90)) {
        throw InputError(fmt::format(
            "--direction is {:g},{:g}. Give the azimuth first, up to 360 degrees clockwise from north, and then the "
            "altitude, up to 90 above the horizon: 180,30 is due south.",
            azimuth, altitude));
    }
    if (options.direct_only || options.energyplus_steps) {
        throw InputError(
            "--direction is for one sun, but --direct-only and --energyplus are for a year. Leave one out.");
    }
}

void check(const SunOptions& options) {
    if (options.direction) check_direction(options);
    if (options.threads && (*options.threads < 1 || *options.threads > most_threads)) {
        throw InputError(fmt::format("--threads is {}. Give 1 to {}.", *options.threads, most_threads));
    }
    if (!options.energyplus_steps) return;
    if (const int steps = *options.energyplus_steps; steps < 1 || 60 % steps != 0) {
        throw InputError(fmt::format(
            "--timesteps is {}. Give your EnergyPlus model's Timestep, which divides 60: 1, 4 or 6, for example.",
            steps));
    }
    if (!options.folder) throw InputError("--energyplus writes a file. Name a folder for it with -o DIR.");
}

Weather weather_of(const Project& project, const SunOptions& options) {
    if (const auto& path = options.weather ? options.weather : project.weather) {
        return weather_file::read_weather(*path);
    }
    const Site& site = project.plan.site;
    if (!site.location) {
        throw InputError(fmt::format(
            "{}: a year of sun needs a place, and [site] gives none. Add its latitude and longitude, name an EPW file "
            "with --weather, or ask for one sun with --direction AZIMUTH,ALTITUDE.",
            project.place));
    }
    return clear_sky(*site.location, time_zone_of(site), site.elevation);
}

/// One run of the job.
class SunJob {
public:
    SunJob(const Project& project, const SunOptions& options, const Progress& progress)
        : project_(project),
          options_(options),
          progress_(progress),
          sunshine_(options.direction ? Sunshine{} : sunshine_at(project.plan.site, weather_of(project, options))),
          design_(options.folder ? design_for(project, *options.folder, progress) : design(project, progress)) {
        outcome_.warnings = design_.warnings;
        host_ = host_file::host_of(project, of_host_);
        warn(of_host_);
    }

    SunOutcome run() && {
        if (options_.direction) {
            cast_one_sun(*options_.direction);
        } else {
            cast_year();
        }
        if (options_.folder) write_files(*options_.folder);
        return std::move(outcome_);
    }

private:
    [[nodiscard]] const HostShape* host() const { return host_ ? &*host_ : nullptr; }

    void warn(const Warnings& more) { outcome_.warnings.insert(outcome_.warnings.end(), more.begin(), more.end()); }

    void cast_one_sun(SkyDirection sun) {
        outcome_.report = sun_report(sun, sunlit_at(design_.screen, sun, host()));
        if (!is_up(sun)) outcome_.warnings.emplace_back("The sun is below the horizon, so nothing is sunlit.");
    }

    void cast_year() {
        const Screen& screen = design_.screen;
        if (options_.direct_only) {
            year_.hourly = sunlit_table(screen, sunshine_.suns, progress_, host());
            outcome_.report = sun_report(screen, sunshine_, year_.hourly);
            // Shadows alone do not depend on the sky, so a clear one needs no caveat.
            if (!sunshine_.summary.clear_sky) warn(sunshine_.caveats);
        } else {
            year_ = study_sun(screen, sunshine_, progress_, host());
            warn(year_.study.caveats);
            year_.study.caveats.insert(year_.study.caveats.end(), of_host_.begin(), of_host_.end());
            outcome_.report = sun_report(year_.study);
            files_["report.html"] = [this](std::ostream& out) {
                write_html_report(out, {design_.screen, design_.coverage, &design_.key, &design_.reading,
                                        &design_.pattern, &year_.study, nullptr, host()});
            };
        }
        files_["sun-hourly.csv"] = [&](std::ostream& out) { write_hourly_csv(out, screen, sunshine_, year_.hourly); };
        if (options_.energyplus_steps)
            files_.merge(jobs::energyplus_files(screen, host(), sunshine_, options_, outcome_.warnings, progress_));
    }

    void write_files(const std::filesystem::path& path) {
        OutputFolder folder(path);
        folder.write("sun.json", outcome_.report.json);
        for (const auto& [name, writer] : files_) folder.write(name, writer);
        if (!year_.study.facades.empty())
            schedule::write_sun_workbook(folder.stage("sun.xlsx"), design_.screen.identity, year_.study);
        const jobs::Editions editions(project_, design_, options_.weather);
        outcome_.files = folder.commit_each(editions, outcome_.warnings, OutputFolder::Earlier::keep);
    }

    const Project& project_;
    const SunOptions& options_;
    const Progress& progress_;
    Sunshine sunshine_;  ///< Read first, so that a bad weather file is refused at once.
    Design design_;
    std::optional<HostShape> host_;
    Warnings of_host_;
    SunYear year_;
    jobs::Files files_;
    SunOutcome outcome_;
};

}  // namespace

SunOutcome run_sun_study(const Project& project, const SunOptions& options, const Progress& progress) {
    check(options);
    SunOutcome outcome;
    const auto run = [&] { outcome = SunJob(project, options, progress).run(); };
    options.threads ? machine::with_threads(*options.threads, run) : run();
    return outcome;
}

}  // namespace slatwright
