#include <algorithm>
#include <cmath>
#include <utility>

#include "geometry/sun/gather.hpp"
#include "geometry/sun/shared_work.hpp"
#include "slatwright/sun.hpp"

namespace slatwright {
namespace {

using namespace sunlight;

constexpr double steps_in_one = 10'000;
constexpr std::size_t suns_per_job = 240;

Sunlit sunlit_of(const BySetting<Light>& light, double area) {
    return {share_of(light[setting::without_slats].area, area), share_of(light[setting::shaded].area, area)};
}

FacadeSunlit facade_sunlit(const Outlook& outlook, const std::optional<Ray>& ray) {
    const Facade& facade = outlook.facade;
    const FacadeSurfaces& surfaces = outlook.surfaces;
    Gatherer gatherer(outlook);
    FacadeSunlit result{facade.name};
    if (ray) result.sunlit = sunlit_of(gatherer.add(*ray, {}).front(), surfaces.cells.area);
    const Gathered light = std::move(gatherer).take();

    const WallAreas areas = wall_areas(facade, surfaces.cells);
    for (int row = facade.rows; row >= 1; --row) {
        result.rows.push_back({row, sunlit_of(light.rows[row - 1], areas.rows[row - 1])});
    }
    for (std::size_t i = 0; i < facade.windows.size(); ++i) {
        result.windows.push_back({facade.windows[i].name, sunlit_of(light.windows[i], surfaces.windows[i].area)});
    }
    return result;
}

}  // namespace

std::vector<FacadeSunlit> sunlit_at(const Screen& screen, SkyDirection sun, const HostShape* host) {
    const Scene scene = scene_of(screen);
    const auto ray = sun_ray(sun, screen.site);
    std::vector<FacadeSunlit> facades(screen.facades.size());
    share_out(facades.size(),
              [&](std::size_t i) { facades[i] = facade_sunlit(outlook_of(scene, screen, i, host), ray); });
    return facades;
}

SunlitTable::SunlitTable(const Screen& screen, std::vector<SkyDirection> suns) : suns_(std::move(suns)) {
    for (const Facade& facade : screen.facades) first_surfaces_.push_back(surfaces() + 1 + facade.windows.size());
    std::size_t lines = 1;
    for (const SkyDirection sun : suns_) lines_.push_back(is_up(sun) ? surfaces() * lines++ : 0);
    if (surfaces() > shares_.max_size() / lines) throw std::bad_alloc();  // Where sizes have 32 bits.
    shares_.resize(surfaces() * lines);
}

double SunlitTable::share(std::size_t sun, std::size_t surface) const {
    return shares_[lines_[sun] + surface] / steps_in_one;
}

double SunlitTable::sum(std::size_t surface) const {
    double steps = 0;
    for (const std::size_t line : lines_) steps += shares_[line + surface];
    return steps / steps_in_one;
}

void SunlitTable::set(std::size_t sun, std::size_t surface, double share) {
    shares_[lines_[sun] + surface] = static_cast<std::uint16_t>(std::lround(share * steps_in_one));
}

SunlitTable sunlit_table(const Screen& screen, std::vector<SkyDirection> suns, const Progress& progress,
                         const HostShape* host) {
    const Scene scene = scene_of(screen);
    SunlitTable table(screen, std::move(suns));
    std::vector<std::optional<Ray>> rays;
    for (const SkyDirection sun : table.suns()) rays.push_back(sun_ray(sun, screen.site));

    const std::size_t batches = (rays.size() + suns_per_job - 1) / suns_per_job;
    JobCounter jobs(progress, batches * scene.facades.size());
    share_out(scene.facades.size(), [&](std::size_t facade) {
        const Outlook outlook = outlook_of(scene, screen, facade, host);
        share_out(batches, [&](std::size_t batch) {
            Lighting lighting(outlook);
            for (std::size_t sun = batch * suns_per_job; sun < std::min((batch + 1) * suns_per_job, rays.size());
                 ++sun) {
                if (!rays[sun]) continue;
                std::size_t surface = table.surface_of(facade);
                table.set(sun, surface, lighting.sunlit_share(outlook.surfaces.cells, *rays[sun]));
                for (const Surface& window : outlook.surfaces.windows)
                    table.set(sun, ++surface, lighting.sunlit_share(window, *rays[sun]));
            }
            jobs.count();
        });
    });
    return table;
}

}  // namespace slatwright
