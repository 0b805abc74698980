/// The light that slats and supports scatter onto the wall, by following paths back from the wall.
#pragma once

#include <vector>

#include "geometry/sun/sky.hpp"
#include "geometry/sun/tracer.hpp"

namespace slatwright::sunlight {

/// What reaches some area by way of slats and supports, summed over it.
struct Scattered {
    ByGlow<double> glow{};             ///< As `Light::power` from the patches.
    std::array<double, months> sun{};  ///< Wh that came from the sun and its halo.

    /// All of it in a month, in Wh.
    [[nodiscard]] double in(std::size_t month, const Sources& sources) const;
    Scattered& operator+=(const Scattered& more);
};

/// The suns of a year, to be drawn by how much they matter to one facade.
class SunLottery {
public:
    SunLottery(const Sources& sources, const Surface& wall);

    struct Ticket {
        Point3 towards;
        double energy = 0;  ///< Wh/m2 square to it, over its chance.
        const HourLight* hour = nullptr;
    };

    [[nodiscard]] bool is_empty() const { return tickets_.empty(); }
    /// `place` is from 0 up to 1. Places that are near each other draw suns of like azimuth.
    [[nodiscard]] const Ticket& draw(double place) const;

private:
    std::vector<Ticket> tickets_;
    std::vector<double> ends_;          ///< The sum of the chances up to each.
    std::vector<std::uint32_t> guide_;  ///< For even steps of the place, the first ticket that it can draw.
};

/// Each thread needs one of its own.
class Scatterer {
public:
    Scatterer(const Outlook& outlook, const SunLottery& suns) : outlook_(outlook), suns_(suns), tracer_(outlook) {}

    /// Follows `paths` from the wall within `area`, in facade coordinates. The same area gives the same paths.
    [[nodiscard]] Scattered on(const Box& area, std::size_t paths);

    /// The sun's part of all that so far, in Wh.
    [[nodiscard]] const MonthByHour& sun_by_hour() const { return sun_by_hour_; }

private:
    class Draws;
    void follow(Hit from, double weight, Draws& draws, Scattered& sum);
    void add_suns(const Hit& hit, double weight, int count, double place, Scattered& sum);

    const Outlook& outlook_;
    const SunLottery& suns_;
    Tracer tracer_;
    MonthByHour sun_by_hour_{};
};

}  // namespace slatwright::sunlight
