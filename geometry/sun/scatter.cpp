#include "geometry/sun/scatter.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geometry/shapes/space.hpp"

namespace slatwright::sunlight {
namespace {

using shapes::operator+, shapes::operator*, shapes::dot, shapes::cross;

/// Most paths leave the screen at each bounce, so only one that is caught in a crack comes to this.
constexpr int most_bounces = 40;
constexpr int suns_at_first_bounce = 6;

constexpr std::size_t guide_steps = 8192;

/// Metres from a surface at which a path starts.
constexpr double lift = 1e-6;

/// The sines of altitudes that matter equally to a wall, from below to above.
const std::vector<double>& even_sines() {
    static const std::vector<double> sines = [] {
        constexpr int count = 2048;
        std::vector<double> all;
        for (int i = 1 - count; i < count; i += 2)
            all.push_back(std::copysign(std::sin(altitude_below(std::abs(i) / (count + 0.0))), i));
        return all;
    }();
    return sines;
}

/// Two even numbers from 0 up to 1 give directions as a matt surface scatters. Off an upright one, `aside` alone sets
/// the azimuth, on which most depends among upright slats.
Point3 matt_direction(Point3 normal, double aside, double up) {
    const Point3 upwards = normal.z == 0 ? Point3{0, 0, 1} : Point3{1, 0, 0};
    const double rise = even_sines()[static_cast<std::size_t>(up * static_cast<double>(even_sines().size()))];
    const double level = std::sqrt(1 - rise * rise);
    const double sine = 2 * aside - 1;
    return level * std::sqrt(1 - sine * sine) * normal + level * sine * cross(upwards, normal) + rise * upwards;
}

/// The panel of a wall that holds a point in facade coordinates.
const Panel* panel_at(const std::vector<Panel>& wall, Point2 point) {
    auto panel = std::ranges::partition_point(wall, [&](const Panel& each) { return each.shape.x.right < point.x; });
    for (; panel != wall.end() && panel->shape.x.left <= point.x; ++panel) {
        const Trapezoid line = panel->shape.part({point.x, point.x});
        if (point.y >= line.low.left && point.y <= line.high.left) return &*panel;
    }
    return nullptr;
}

}  // namespace

double Scattered::in(std::size_t month, const Sources& sources) const {
    double energy = sun[month];
    for (std::size_t k = 0; k < glow.size(); ++k) energy += glow[k] * sources.monthly[month][k];
    return energy;
}

Scattered& Scattered::operator+=(const Scattered& more) {
    for (std::size_t k = 0; k < glow.size(); ++k) glow[k] += more.glow[k];
    for (std::size_t month = 0; month < months; ++month) sun[month] += more.sun[month];
    return *this;
}

SunLottery::SunLottery(const Sources& sources, const Surface& wall) {
    // A sun behind the wall lights only the slats at its ends. A dim month is drawn more often than is its due.
    const auto weight_of = [&](const Ticket& ticket) {
        const auto faces = [&](const Panel& panel) { return dot(panel.outward(), in_plan(ticket.towards)) > 0; };
        return ticket.energy * (std::ranges::any_of(wall.panels, faces) ? 1 : 0.25);
    };
    for (const HourLight& hour : sources.hours) {
        const double energy = hour.beam.strength + hour.beam.halo;
        if (hour.sun && energy > 0)
            tickets_.push_back({hour.sun->level * shapes::at_height(hour.sun->plan, hour.sun->rise), energy, &hour});
    }
    std::ranges::stable_sort(tickets_, {}, [](const Ticket& ticket) { return angle_of(in_plan(ticket.towards)); });
    std::vector<double> weights;
    std::array<double, months> monthly{};
    for (const Ticket& ticket : tickets_) monthly[ticket.hour->month] += weights.emplace_back(weight_of(ticket));
    double sum = 0;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        weights[i] /= std::sqrt(monthly[tickets_[i].hour->month]);
        ends_.push_back(sum += weights[i]);
    }
    for (std::size_t i = 0; i < weights.size(); ++i) tickets_[i].energy *= sum / weights[i];
    for (double& end : ends_) end /= sum;
    for (std::uint32_t i = 0; i < ends_.size(); ++i)
        guide_.resize(std::min(guide_steps, static_cast<std::size_t>(ends_[i] * guide_steps) + 1), i);
}

const SunLottery::Ticket& SunLottery::draw(double place) const {
    std::size_t index = guide_[std::min(static_cast<std::size_t>(place * guide_steps), guide_steps - 1)];
    while (index + 1 < ends_.size() && ends_[index] <= place) ++index;
    return tickets_[index];
}

/// The numbers from 0 up to 1 that steer the paths. A path's first few are spread more evenly than by chance: each goes
/// round by an irrational step of its own from one path to the next.
class Scatterer::Draws {
public:
    explicit Draws(std::uint64_t seed) : random_(seed) {
        for (std::uint64_t& place : places_) place = random_.next();
    }

    void start_path() {
        for (std::size_t i = 0; i < steps.size(); ++i) places_[i] += steps[i];
        drawn_ = 0;
    }

    double next() {
        return static_cast<double>((drawn_ < places_.size() ? places_[drawn_++] : random_.next()) >> 11U) * 0x1p-53;
    }

private:
    /// The fractions of the root of 11, the golden ratio, and the roots of 3, 2, 13 and 19, times 2 to the 64.
    static constexpr std::array<std::uint64_t, 6> steps{0x510e527fade682d1, 0x9e3779b97f4a7c15, 0xbb67ae8584caa73b,
                                                        0x6a09e667f3bcc908, 0x9b05688c2b3e6c1f, 0x5be0cd19137e2179};
    Random random_;
    std::array<std::uint64_t, steps.size()> places_{};
    std::size_t drawn_ = 0;
};

Scattered Scatterer::on(const Box& area, std::size_t paths) {
    const Point2 size = size_of(area);
    const auto count = static_cast<double>(paths);
    const auto millimetres = [](double metres) { return static_cast<std::uint64_t>(std::llround(1000 * metres)); };
    Draws draws(
        Random(millimetres(area.low.x) + (std::uint64_t{outlook_.index} << 40U), millimetres(area.low.y)).next());
    Scattered sum;
    for (std::size_t path = 0; path < paths; ++path) {
        draws.start_path();
        const Point2 at{area.low.x + size.x * (static_cast<double>(path) + 0.5) / count,
                        area.low.y + size.y * draws.next()};
        const Panel* panel = panel_at(outlook_.surfaces.wall, at);
        if (panel == nullptr) continue;
        const Point2 outward = (1 / length(panel->along)) * panel->outward();
        const Point2 start = panel->in_plan(at.x) + 4 * curve_tolerance * outward;
        follow({shapes::at_height(start, panel->base + at.y), shapes::at_height(outward, 0)}, size.x * size.y / count,
               draws, sum);
    }
    return sum;
}

void Scatterer::follow(Hit from, double weight, Draws& draws, Scattered& sum) {
    static const double band_sine = std::sin(band_height);
    static const double band_gain = 2 / share_below(band_height);
    for (int bounce = 0; bounce < most_bounces; ++bounce) {
        const double aside = draws.next();
        const Point3 along = matt_direction(from.normal, aside, draws.next());
        const auto hit = tracer_.first_hit(from.point, along);
        // Light that arrives with no bounce is known exactly, from the shadows.
        if (!hit && bounce > 0) {
            sum.glow[along.z > 0 ? glow::sky : glow::ground] += weight;
            if (along.z > 0 && along.z < band_sine) sum.glow[glow::horizon] += weight * band_gain;
        }
        if (!hit || hit->reflectance == 0) return;
        weight *= hit->reflectance;
        from = {hit->point + lift * hit->normal, hit->normal};
        add_suns(from, weight, bounce == 0 ? suns_at_first_bounce : 2, draws.next(), sum);
    }
}

void Scatterer::add_suns(const Hit& hit, double weight, int count, double place, Scattered& sum) {
    for (int i = 0; i < count && !suns_.is_empty(); ++i) {
        const auto& [towards, energy, hour] = suns_.draw((i + place) / count);
        const double cosine = dot(hit.normal, towards);
        if (cosine <= 0 || !tracer_.escapes(hit.point, towards)) continue;
        const double light = weight * energy * cosine / count;
        sum.sun[hour->month] += light;
        sun_by_hour_[hour->month][hour->hour] += light;
    }
}

}  // namespace slatwright::sunlight
