#include "geometry/envelope/naming.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "geometry/envelope/course.hpp"
#include "geometry/envelope/tolerances.hpp"

namespace slatwright::envelope {
namespace {

/// Of each building above the ground, from the largest.
std::vector<Polygon> footprints_of(const std::vector<Band>& bands, double lowest) {
    Region all;
    const Section* last = nullptr;
    for (const auto& band : bands) {
        if (band.top < lowest + 1 || std::exchange(last, band.low.get()) == band.low.get()) continue;
        all = united(all, band.low->enclosed);
    }
    auto footprints = filled(grown(all, probe));
    std::ranges::stable_sort(footprints, {}, [](const Polygon& footprint) {
        return std::pair(-std::lround(signed_area(footprint)), bounds(footprint).low.x);
    });
    return footprints;
}

Course course_round(const Polygon& footprint) {
    Path path;
    for (const auto corner : footprint) path.push_back({corner});
    path.push_back(path.front());
    return Course(path);
}

/// "A" to "Z", then "AA".
std::string letters(std::size_t index) {
    return (index < 26 ? "" : letters(index / 26 - 1)) + static_cast<char>('A' + index % 26);
}

/// In reading order.
enum class Tier { outermost, set_back, courtyard };

struct Standing {
    Facade facade;
    Station middle;
    Tier tier = Tier::outermost;
    double round = 0;  ///< How far round its building it lies.
};

/// Facades are read from left to right, which is anticlockwise round a building and clockwise round a courtyard.
void sort_round(std::vector<Standing>& standings, const Course& ring, Point2 origin) {
    constexpr double deepest_eaves = 2;
    for (auto& one : standings) {
        const bool is_set_back = ring.locate(one.middle.point).depth < -deepest_eaves;
        if (one.tier == Tier::outermost && is_set_back) one.tier = Tier::set_back;
    }
    const auto& first = std::ranges::min(standings, {}, [](const Standing& one) {
        return std::tuple(one.tier, std::lround(one.middle.outward().y * 100), std::lround(one.middle.point.y),
                          one.facade.base, one.middle.point.x);
    });
    const double start = ring.locate(station_at(first.facade.path, probe).point - origin).along;
    for (auto& one : standings) {
        const double heading = angle_of(one.middle.tangent) * (one.tier == Tier::courtyard ? -1 : 1);
        one.round = one.tier == Tier::outermost
                        ? std::fmod(ring.locate(one.middle.point).along - start + ring.length(), ring.length())
                        : std::round(std::fmod(405 + heading, 360));
    }
    std::ranges::stable_sort(standings, {}, [](const Standing& one) {
        return std::tuple(one.tier, std::lround(one.round * 10), one.facade.base,
                          dot(one.middle.point, one.middle.tangent));
    });
}

}  // namespace

void name_facades(Envelope& envelope, const std::vector<Band>& bands, Point2 origin) {
    if (envelope.facades.empty()) return;
    const auto footprints = footprints_of(bands, std::ranges::min(envelope.facades, {}, &Facade::base).base);
    std::vector<std::vector<Standing>> buildings(std::max<std::size_t>(footprints.size(), 1));
    for (auto& facade : std::exchange(envelope.facades, {})) {
        auto middle = station_at(facade.path, length(facade.path) / 2);
        middle.point = middle.point - origin;
        const auto own = std::ranges::find_if(footprints, [&](const Polygon& footprint) {
            return std::ranges::any_of(std::array{0.0, relief, 1.0}, [&](double depth) {
                return contains({footprint}, middle.point - depth * middle.outward());
            });
        });
        const bool in_courtyard = contains(section_at(bands, facade.base + facade.height / 2).enclosed,
                                           middle.point + widest_gap * middle.outward());
        buildings[own == footprints.end() ? 0 : own - footprints.begin()].push_back(
            {std::move(facade), middle, in_courtyard ? Tier::courtyard : Tier::outermost});
    }
    for (std::size_t i = 0; i < buildings.size(); ++i) {
        if (buildings[i].empty()) continue;
        if (!footprints.empty()) sort_round(buildings[i], course_round(footprints[i]), origin);
        const auto& building = envelope.buildings.emplace_back(letters(envelope.buildings.size()));
        for (int number = 0; auto& standing : buildings[i]) {
            auto& facade = envelope.facades.emplace_back(std::move(standing.facade));
            facade.building = envelope.buildings.size() - 1;
            facade.name = fmt::format("{}{}", building, ++number);
        }
    }
}

}  // namespace slatwright::envelope
