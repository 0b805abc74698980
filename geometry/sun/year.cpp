#include <limits>
#include <utility>

#include "geometry/sun/gather.hpp"
#include "geometry/sun/shared_work.hpp"
#include "geometry/sun/sky.hpp"
#include "slatwright/sun.hpp"

namespace slatwright {
namespace {

using namespace sunlight;

constexpr std::size_t months = 12;
constexpr std::size_t hours_a_day = 24;
constexpr double kilo = 1000;

/// The light on a facade is gathered in jobs: one for each month's sun, one for the sky and one for the ground. Each
/// sums on its own, so no sum depends on the threads.
constexpr std::size_t sky_job = months;
constexpr std::size_t ground_job = months + 1;
constexpr std::size_t jobs_a_facade = months + 2;

/// The level irradiation of the sky and of the ground over some hours, in Wh/m2.
struct Glow {
    double sky = 0;
    double ground = 0;
    int hours = 0;
};

/// What the light of every facade comes from.
struct Sources {
    std::vector<std::optional<Ray>> suns;  ///< By hour of the weather.
    std::vector<Patch> sky = patches_of(Hemisphere::sky);
    std::vector<Patch> ground = patches_of(Hemisphere::ground);
    std::array<Glow, months> glow{};
    std::array<std::array<Glow, hours_a_day>, months> hourly_glow{};

    Sources(const Site& site, const Sunshine& sunshine) {
        for (const SkyDirection sun : sunshine.suns) suns.push_back(sun_ray(sun, site));
        for (const auto& [hour, sun] : sunshine.low_suns) suns[hour] = sun_ray(sun, site);
        for (const WeatherHour& hour : sunshine.hours) {
            for (Glow* sum : {&glow[hour.date.month - 1], &hourly_glow[hour.date.month - 1][hour.hour]}) {
                sum->sky += hour.diffuse_horizontal;
                sum->ground += site.albedo * hour.global_horizontal;
                ++sum->hours;
            }
        }
    }
};

constexpr BySetting<Exposure Exposures::*> exposure_in{&Exposures::unshaded, &Exposures::without_slats,
                                                       &Exposures::shaded};

/// The year of one facade.
class FacadeYear {
public:
    FacadeYear(const Scene& scene, const Screen& screen, std::size_t facade, const Sources& sources)
        : scene_(scene), screen_(screen), index_(facade), sources_(sources) {}

    void gather_sun(std::size_t month, const Sunshine& sunshine, SunlitTable& hourly) {
        const FacadeSurfaces& surfaces = scene_.facades[index_];
        Gatherer gatherer(scene_, screen_, index_);
        for (std::size_t i = 0; i < sunshine.hours.size(); ++i) {
            const WeatherHour& hour = sunshine.hours[i];
            if (!std::cmp_equal(hour.date.month - 1, month) || !sources_.suns[i]) continue;
            const bool is_day = is_up(sunshine.suns[i]);
            const auto& lights = gatherer.add(*sources_.suns[i], {hour.direct_normal, is_day ? 1.0 : 0.0});
            for (std::size_t k = 0; k < exposure_in.size(); ++k) direct_[k][month][hour.hour] += lights[0][k].power;
            for (std::size_t k = 0; is_day && k < lights.size(); ++k) {
                const double area = k == 0 ? surfaces.cells.area : surfaces.windows[k - 1].area;
                hourly.set(i, hourly.surface_of(index_) + k, share_of(lights[k][setting::shaded].area, area));
            }
        }
        gathered_[month] = std::move(gatherer).take();
    }

    void gather_glow(std::size_t job) {
        Gatherer gatherer(scene_, screen_, index_);
        for (const Patch& patch : job == sky_job ? sources_.sky : sources_.ground) {
            gatherer.add(patch.ray, {patch.strength});
        }
        gathered_[job] = std::move(gatherer).take();
    }

    [[nodiscard]] FacadeSun result() const {
        const Facade& facade = screen_.facades[index_];
        const FacadeSurfaces& surfaces = scene_.facades[index_];
        const WallAreas areas = wall_areas(facade, surfaces.cells);
        FacadeSun sun{facade.name, surfaces.cells.area, exposures(surfaces.cells.area, whole_wall)};
        sun.without_slats_w_m2 = month_by_hour(setting::without_slats);
        sun.shaded_w_m2 = month_by_hour(setting::shaded);
        sun.cells_kwh_m2 = cell_totals(areas.cells);
        for (int row = facade.rows; row >= 1; --row) {
            const auto of_row = [&](const Gathered& light) { return light.rows[row - 1]; };
            sun.rows.push_back({row, exposures(areas.rows[row - 1], of_row)});
        }
        for (std::size_t i = 0; i < facade.windows.size(); ++i) {
            const auto of_window = [&](const Gathered& light) { return light.windows[i]; };
            const Window& window = facade.windows[i];
            sun.windows.push_back({window.name, window.area, exposures(surfaces.windows[i].area, of_window)});
        }
        return sun;
    }

private:
    static BySetting<Light> whole_wall(const Gathered& light) {
        BySetting<Light> sum{};
        for (const BySetting<Light>& row : light.rows) sum += row;
        return sum;
    }

    /// `light_of` picks the surface out of what a job has gathered.
    template <class Pick>
    [[nodiscard]] Exposures exposures(double area, const Pick& light_of) const {
        const BySetting<Light> sky = light_of(gathered_[sky_job]);
        const BySetting<Light> ground = light_of(gathered_[ground_job]);
        const auto kwh_m2 = [&](double energy) { return std::max(0.0, per_area(energy, area)) / kilo; };
        Exposures result;
        for (std::size_t month = 0; month < months; ++month) {
            const BySetting<Light> sun = light_of(gathered_[month]);
            const Glow& glow = sources_.glow[month];
            for (std::size_t k = 0; k < exposure_in.size(); ++k) {
                Exposure& exposure = result.*exposure_in[k];
                exposure.months[month] = {kwh_m2(sun[k].power), kwh_m2(sky[k].power * glow.sky),
                                          kwh_m2(ground[k].power * glow.ground)};
                exposure.sun_hours += std::max(0.0, per_area(sun[k].area, area));
            }
        }
        return result;
    }

    [[nodiscard]] MonthByHour month_by_hour(std::size_t setting) const {
        const double sky = whole_wall(gathered_[sky_job])[setting].power;
        const double ground = whole_wall(gathered_[ground_job])[setting].power;
        MonthByHour means{};
        for (std::size_t month = 0; month < months; ++month) {
            for (std::size_t hour = 0; hour < hours_a_day; ++hour) {
                const Glow& glow = sources_.hourly_glow[month][hour];
                const double energy = direct_[setting][month][hour] + sky * glow.sky + ground * glow.ground;
                means[month][hour] = std::max(0.0, per_area(energy, scene_.facades[index_].cells.area * glow.hours));
            }
        }
        return means;
    }

    [[nodiscard]] std::vector<double> cell_totals(const std::vector<double>& areas) const {
        constexpr double least_area = 1e-6;
        std::vector<double> totals(areas.size(), std::numeric_limits<double>::quiet_NaN());
        for (std::size_t cell = 0; cell < areas.size(); ++cell) {
            if (areas[cell] < least_area) continue;
            double energy = 0;
            for (std::size_t month = 0; month < months; ++month) {
                const Glow& glow = sources_.glow[month];
                energy += gathered_[month].cells[cell] + gathered_[sky_job].cells[cell] * glow.sky +
                          gathered_[ground_job].cells[cell] * glow.ground;
            }
            totals[cell] = std::max(0.0, energy / areas[cell] / kilo);
        }
        return totals;
    }

    const Scene& scene_;
    const Screen& screen_;
    std::size_t index_;
    const Sources& sources_;
    std::array<Gathered, jobs_a_facade> gathered_;
    BySetting<MonthByHour> direct_{};  ///< Wh on the wall behind the cells.
};

}  // namespace

SunYear study_sun(const Screen& screen, const Sunshine& sunshine, const Progress& progress) {
    const Scene scene = scene_of(screen);
    const Sources sources(screen.site, sunshine);
    SunYear year{
        {sunshine.location, sunshine.time_zone, screen.site.albedo, "isotropic", sunshine.summary, sunshine.caveats},
        SunlitTable(screen, sunshine.suns)};
    year.study.facades.resize(screen.facades.size());

    JobCounter jobs(progress, screen.facades.size() * jobs_a_facade);
    share_out(screen.facades.size(), [&](std::size_t index) {
        FacadeYear facade(scene, screen, index, sources);
        share_out(jobs_a_facade, [&](std::size_t job) {
            if (job < months) {
                facade.gather_sun(job, sunshine, year.hourly);
            } else {
                facade.gather_glow(job);
            }
            jobs.count();
        });
        year.study.facades[index] = facade.result();
    });
    return year;
}

}  // namespace slatwright
