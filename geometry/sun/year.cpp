#include <fmt/core.h>

#include <limits>
#include <utility>

#include "geometry/sun/by_direction.hpp"
#include "geometry/sun/scatter.hpp"
#include "geometry/sun/shared_work.hpp"
#include "slatwright/sun.hpp"

namespace slatwright {
namespace {

using namespace sunlight;

constexpr double kilo = 1000;

/// The fewest paths that are followed from each, to find what the slats scatter.
constexpr std::size_t paths_a_cell = 610;
constexpr std::size_t paths_a_row = 8192;
constexpr std::size_t paths_a_facade = 32'768;
constexpr std::size_t paths_a_window = 16'384;

constexpr BySetting<Exposure Exposures::*> exposure_in{&Exposures::unshaded, &Exposures::without_slats,
                                                       &Exposures::shaded};

/// The year of one facade. Its light is gathered in jobs that each sum on their own, so no sum depends on the threads.
class FacadeYear {
public:
    FacadeYear(const Outlook& outlook, const Site& site, const Sources& sources, SunlitTable& hourly)
        : outlook_(outlook),
          facade_(outlook.facade),
          surfaces_(outlook.surfaces),
          site_(site),
          sources_(sources),
          hourly_(hourly),
          lottery_(sources, surfaces_.cells),
          scattered_rows_(facade_.rows),
          scattered_hours_(facade_.rows),
          scattered_windows_(facade_.windows.size()),
          scattered_cells_(static_cast<std::size_t>(facade_.rows) * facade_.columns),
          directions_(1 + facade_.windows.size()) {}

    [[nodiscard]] static std::size_t job_count(const Facade& facade) {
        return ByGlow<int>().size() + months + facade.rows + 1 + facade.windows.size();
    }

    void run(std::size_t job) {
        if (job < glow_.size()) return gather_glow(job);
        job -= glow_.size();
        if (job < months) return gather_sun(job);
        job -= months;
        if (job < scattered_rows_.size()) return scatter_onto_row(job);
        study_surface(job - scattered_rows_.size());
    }

    [[nodiscard]] FacadeSun result() const {
        const WallAreas areas = wall_areas(facade_, surfaces_.cells);
        Scattered scattered;
        for (const Scattered& row : scattered_rows_) scattered += row;
        FacadeSun sun{facade_.name, surfaces_.cells.area, exposures(surfaces_.cells.area, whole_wall, scattered)};
        sun.without_slats_w_m2 = month_by_hour(setting::without_slats, {});
        sun.shaded_w_m2 = month_by_hour(setting::shaded, scattered);
        sun.cells_kwh_m2 = cell_totals(areas.cells);
        sun.by_direction = directions_.front();
        for (int row = facade_.rows; row >= 1; --row) {
            const auto of_row = [&](const Gathered& light) { return light.rows[row - 1]; };
            sun.rows.push_back({row, exposures(areas.rows[row - 1], of_row, scattered_rows_[row - 1])});
        }
        for (std::size_t i = 0; i < facade_.windows.size(); ++i) {
            const auto of_window = [&](const Gathered& light) { return light.windows[i]; };
            const Window& window = facade_.windows[i];
            sun.windows.push_back({window.name, window.area,
                                   exposures(surfaces_.windows[i].area, of_window, scattered_windows_[i]),
                                   directions_[1 + i]});
        }
        return sun;
    }

private:
    [[nodiscard]] const Surface& surface(std::size_t index) const {
        return index == 0 ? surfaces_.cells : surfaces_.windows[index - 1];
    }

    [[nodiscard]] bool scatters() const {
        const Obstacles& slats = outlook_.scene.slats;
        return !slats.stacks.empty() && std::ranges::max(slats.reflectances) > 0;
    }

    void gather_sun(std::size_t month) {
        Gatherer gatherer(outlook_);
        for (std::size_t i = 0; i < sources_.hours.size(); ++i) {
            const HourLight& hour = sources_.hours[i];
            if (hour.month != month || !hour.sun) continue;
            const auto& lights = gatherer.add(*hour.sun, hour.beam);
            for (std::size_t k = 0; k < exposure_in.size(); ++k)
                sun_by_hour_[k][month][hour.hour] += lights[0][k].power + lights[0][k].halo;
            for (std::size_t k = 0; hour.beam.hours > 0 && k < lights.size(); ++k) {
                hourly_.set(i, hourly_.surface_of(outlook_.index) + k,
                            share_of(lights[k][setting::shaded].area, surface(k).area));
            }
        }
        sun_[month] = std::move(gatherer).take();
    }

    void gather_glow(std::size_t source) {
        Gatherer gatherer(outlook_);
        for (const Patch& patch : sources_.patches[source]) gatherer.add(patch.ray, {patch.strength});
        glow_[source] = std::move(gatherer).take();
    }

    void scatter_onto_row(std::size_t row) {
        const std::size_t columns = facade_.columns;
        if (columns == 0 || !scatters()) return;
        const std::size_t paths =
            std::max({paths_a_cell, paths_a_row / columns, paths_a_facade / scattered_cells_.size()});
        Scatterer scatterer(outlook_, lottery_);
        for (std::size_t column = 0; column < columns; ++column) {
            const Box cell = cell_of(facade_, static_cast<int>(row) + 1, static_cast<int>(column) + 1);
            const Scattered light = scatterer.on(cell, paths);
            scattered_rows_[row] += light;
            for (std::size_t month = 0; month < months; ++month)
                scattered_cells_[row * columns + column] += light.in(month, sources_);
        }
        scattered_hours_[row] = scatterer.sun_by_hour();
    }

    void study_surface(std::size_t index) {
        Lighting lighting(outlook_);
        directions_[index] = by_direction(lighting, surface(index), site_);
        if (index > 0 && scatters())
            scattered_windows_[index - 1] =
                Scatterer(outlook_, lottery_).on(facade_.windows[index - 1].area, paths_a_window);
    }

    static BySetting<Light> whole_wall(const Gathered& light) {
        BySetting<Light> sum{};
        for (const BySetting<Light>& row : light.rows) sum += row;
        return sum;
    }

    /// `light_of` picks the surface out of what a job has gathered.
    template <class Pick>
    [[nodiscard]] Exposures exposures(double area, const Pick& light_of, const Scattered& scattered) const {
        const ByGlow<BySetting<Light>> even{light_of(glow_[0]), light_of(glow_[1]), light_of(glow_[2])};
        const auto kwh_m2 = [&](double energy) { return std::max(0.0, per_area(energy, area)) / kilo; };
        Exposures result;
        for (std::size_t month = 0; month < months; ++month) {
            const BySetting<Light> sun = light_of(sun_[month]);
            for (std::size_t k = 0; k < exposure_in.size(); ++k) {
                const auto from = [&](std::size_t source) {
                    return even[source][k].power * sources_.monthly[month][source];
                };
                const double from_slats = k == setting::shaded ? kwh_m2(scattered.in(month, sources_)) : 0;
                Exposure& exposure = result.*exposure_in[k];
                exposure.months[month] = {kwh_m2(sun[k].power),
                                          kwh_m2(from(glow::sky) + from(glow::horizon) + sun[k].halo),
                                          kwh_m2(from(glow::ground)) + from_slats, from_slats};
                exposure.sun_hours += std::max(0.0, per_area(sun[k].area, area));
            }
        }
        return result;
    }

    [[nodiscard]] MonthByHour month_by_hour(std::size_t setting, const Scattered& scattered) const {
        ByGlow<double> even = scattered.glow;
        for (std::size_t k = 0; k < even.size(); ++k) even[k] += whole_wall(glow_[k])[setting].power;
        MonthByHour means = sun_by_hour_[setting];
        MonthByHour counts{};
        for (const HourLight& hour : sources_.hours) {
            for (std::size_t k = 0; k < even.size(); ++k) means[hour.month][hour.hour] += even[k] * hour.glow[k];
            ++counts[hour.month][hour.hour];
        }
        for (std::size_t month = 0; month < months; ++month) {
            for (std::size_t hour = 0; hour < hours_a_day; ++hour) {
                double energy = means[month][hour];
                for (const MonthByHour& row : scattered_hours_)
                    energy += setting == setting::shaded ? row[month][hour] : 0;
                means[month][hour] = std::max(0.0, per_area(energy, surfaces_.cells.area * counts[month][hour]));
            }
        }
        return means;
    }

    [[nodiscard]] std::vector<double> cell_totals(const std::vector<double>& areas) const {
        constexpr double least_area = 1e-6;
        std::vector<double> totals(areas.size(), std::numeric_limits<double>::quiet_NaN());
        for (std::size_t cell = 0; cell < areas.size(); ++cell) {
            if (areas[cell] < least_area) continue;
            double energy = scattered_cells_[cell];
            for (std::size_t month = 0; month < months; ++month) {
                energy += sun_[month].cells[cell];
                for (std::size_t k = 0; k < glow_.size(); ++k)
                    energy += glow_[k].cells[cell] * sources_.monthly[month][k];
            }
            totals[cell] = std::max(0.0, energy / areas[cell] / kilo);
        }
        return totals;
    }

    const Outlook& outlook_;
    const Facade& facade_;
    const FacadeSurfaces& surfaces_;
    const Site& site_;
    const Sources& sources_;
    SunlitTable& hourly_;
    SunLottery lottery_;

    std::array<Gathered, months> sun_;
    ByGlow<Gathered> glow_;
    BySetting<MonthByHour> sun_by_hour_{};  ///< Wh on the wall behind the cells.
    std::vector<Scattered> scattered_rows_;
    std::vector<MonthByHour> scattered_hours_;  ///< By row: the sun's part.
    std::vector<Scattered> scattered_windows_;
    std::vector<double> scattered_cells_;  ///< Wh in the year.
    std::vector<ByDirection> directions_;  ///< Of the wall behind the cells, then of each window.
};

}  // namespace

SunYear study_sun(const Screen& screen, const Sunshine& sunshine, const Progress& progress, const HostShape* host) {
    const Scene scene = scene_of(screen);
    const Sources sources(screen.site, sunshine);
    SunYear year{{sunshine.location, sunshine.time_zone, screen.site.albedo,
                  screen.site.sky == SkyModel::perez ? "perez" : "isotropic", sunshine.summary, sunshine.caveats},
                 SunlitTable(screen, sunshine.suns)};
    year.study.facades.resize(screen.facades.size());
    for (const SlatType& type : screen.types) year.study.reflectances.emplace_back(type.name, type.reflectance);
    year.study.support_reflectance = support_reflectance(screen);
    year.study.has_host = host != nullptr;
    if (const double share = per_area(sources.twilight / kilo, sunshine.summary.diffuse_horizontal_kwh_m2);
        share > 0.005) {
        year.study.caveats.push_back(fmt::format(
            "{:.1f} % of the sky's light in {} falls in hours whose sun is down at their middle, which the Perez model "
            "leaves out. Check the file's time zone, or set sky = \"isotropic\" in [site].",
            100 * share, sunshine.summary.source));
    }

    std::size_t count = 0;
    for (const Facade& facade : screen.facades) count += FacadeYear::job_count(facade);
    JobCounter jobs(progress, count);
    share_out(screen.facades.size(), [&](std::size_t index) {
        const Outlook outlook = outlook_of(scene, screen, index, host);
        FacadeYear facade(outlook, screen.site, sources, year.hourly);
        share_out(FacadeYear::job_count(outlook.facade), [&](std::size_t job) {
            facade.run(job);
            jobs.count();
        });
        year.study.facades[index] = facade.result();
    });
    return year;
}

}  // namespace slatwright
