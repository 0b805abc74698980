#include "geometry/supports/section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "geometry/shapes/region.hpp"
#include "slatwright/base.hpp"

namespace slatwright::supports {
namespace {

using namespace shapes;

/// Integrals over a region: of 1, of x and y, and of their squares and product.
struct Moments {
    double area = 0;
    Point2 first;
    Point2 second;
    double product = 0;

    explicit Moments(const Region& region) {
        for (const Polygon& ring : region) {
            for (std::size_t i = 0; i < ring.size(); ++i) {
                const Point2 a = ring[i];
                const Point2 b = ring[(i + 1) % ring.size()];
                const double twice = cross(a, b);
                area += twice / 2;
                first = first + twice / 6 * (a + b);
                second =
                    second + twice / 12 * Point2{a.x * a.x + a.x * b.x + b.x * b.x, a.y * a.y + a.y * b.y + b.y * b.y};
                product += twice / 24 * (a.x * b.y + 2 * a.x * a.y + 2 * b.x * b.y + b.x * a.y);
            }
        }
    }
};

/// Around its centroid, with its weak axis along X.
Region on_principal_axes(const SlatType& type) {
    Region region{type.profile};
    for (const Polygon& hole : type.holes) region.emplace_back(hole.rbegin(), hole.rend());
    const Moments given(region);
    for (Polygon& ring : region) ring = placed(ring, 0, (-1 / given.area) * given.first);
    const Moments centred(region);
    const Point2 spread{centred.second.x - centred.second.y, 2 * centred.product};
    const double turn = length(spread) < 1e-4 * centred.second.x ? 0 : angle_of(spread) / 2;
    for (Polygon& ring : region) ring = placed(ring, -turn);
    return region;
}

/// From `point` to the nearest edge of a ring other than `own`.
double thickness_at(Point2 point, const Region& region, std::size_t own) {
    double least = 1e9;
    for (std::size_t i = 0; i < region.size(); ++i) {
        for (std::size_t k = 0; i != own && k < region[i].size(); ++k) {
            least = std::min(least, distance(point, {region[i][k], region[i][(k + 1) % region[i].size()]}));
        }
    }
    return least;
}

/// The least that is left when the walls on one side of the weak axis are pressed, and the slender ones buckle.
double effective_modulus_of(const Region& region, double strength, double side) {
    const double epsilon = std::sqrt(250e6 / strength);
    const Moments gross(region);
    double area = gross.area;
    double first = 0;
    double second = gross.second.y;
    for (std::size_t i = 1; i < region.size(); ++i) {
        for (std::size_t k = 0; k < region[i].size(); ++k) {
            const Point2 from = region[i][k];
            const Point2 to = region[i][(k + 1) % region[i].size()];
            if (side * from.y <= 0 || side * to.y <= 0) continue;
            const double thickness = thickness_at(0.5 * (from + to), region, i);
            const double slenderness = length(to - from) / thickness / epsilon;
            if (slenderness <= 22) continue;
            const double lost =
                (1 - 32 / slenderness + 220 / (slenderness * slenderness)) * length(to - from) * thickness;
            const double y = (from.y + to.y + side * thickness) / 2;
            area -= lost;
            first -= lost * y;
            second -= lost * (y * y + thickness * thickness / 12);
        }
    }
    const double shift = first / area;
    const Box box = bounds(region.front());
    return (second - area * shift * shift) / std::max(box.high.y - shift, shift - box.low.y);
}

}  // namespace

SectionProperties properties_of(const SlatType& type, double strength) {
    const Region region = on_principal_axes(type);
    const Moments moments(region);
    const Box box = bounds(region.front());
    return {moments.area,
            width(box),
            height(box),
            moments.second.y,
            moments.second.x,
            moments.second.y / std::max(box.high.y, -box.low.y),
            std::min(effective_modulus_of(region, strength, 1), effective_modulus_of(region, strength, -1))};
}

Material material_of(const SlatType& type) {
    const std::string name = caseless(type.material);
    const auto says = [&](std::string_view word) { return name.find(word) != std::string::npos; };
    Material known;
    if (says("alumin") || says("aw-6") || says("aw 6") || says("6060") || says("6063")) {
        // Proof strengths in N/mm2, for walls of up to 3 mm and for thicker ones.
        const bool is_t6 = says("t6") && !says("t66");
        const bool names_another = !says("t6") && name.find_first_of("0123456789") != std::string::npos;
        const std::array proof = says("6063") ? (is_t6 ? std::array{170., 160.} : std::array{200., 180.})
                                              : (is_t6 ? std::array{150., 140.} : std::array{160., 150.});
        known = {70e9, names_another ? 0 : 1e6 * proof[wall_of(type).value_or(1) < 0.00305 ? 0 : 1], 2700};
    }
    return {type.modulus.value_or(known.modulus), type.strength.value_or(known.strength),
            type.density.value_or(known.density)};
}

std::optional<double> wall_of(const SlatType& type) {
    std::optional<double> least;
    for (const Polygon& hole : type.holes) {
        for (std::size_t i = 0; i < hole.size(); ++i) {
            const double thickness = thickness_at(0.5 * (hole[i] + hole[(i + 1) % hole.size()]), {type.profile}, 1);
            least = std::min(least.value_or(thickness), thickness);
        }
    }
    return least;
}

std::vector<Polygon> hollow_of(const Polygon& profile, double thickness) {
    constexpr double enlarged = 1000;  // Regions are exact to a tenth of a millimetre.
    Polygon large = profile;
    for (Point2& point : large) point = enlarged * point;
    Region holes = grown({large}, -enlarged * thickness);
    for (Polygon& hole : holes) {
        for (Point2& point : hole) point = {rounded(point.x / enlarged, 1e7), rounded(point.y / enlarged, 1e7)};
    }
    return holes;
}

Polygon with_round_corners(const Polygon& profile, double radius) {
    const std::size_t count = profile.size();
    const auto side = [&](std::size_t i) { return profile[(i + 1) % count] - profile[i % count]; };
    const auto turn_after = [&](std::size_t i) {
        return std::atan2(cross(side(i), side(i + 1)), dot(side(i), side(i + 1)));
    };
    const auto setback = [&](std::size_t i) { return radius * std::tan(std::abs(turn_after(i)) / 2); };
    Path path;
    for (std::size_t i = 0; i < count; ++i) {
        const double run = length(side(i));
        const double from = setback(i + count - 1);
        const double to = run - setback(i);
        if (to < from - 1e-9) return {};
        if (to > from + 1e-6) path.push_back({profile[i] + from / run * side(i)});
        if (setback(i) > 1e-6) path.push_back({profile[i] + to / run * side(i), std::tan(turn_after(i) / 4)});
    }
    path.push_back({path.front().point});
    return enclosed(path, chord_error);
}

std::string name_of_section(const SlatType& type) {
    const auto in_mm = [](double metres) { return rounded(1000 * metres, 10); };
    const Point2 size = size_of(bounds(type.profile));
    const auto wall = wall_of(type);
    return fmt::format("{:g} x {:g}{} mm {}", in_mm(std::max(size.x, size.y)), in_mm(std::min(size.x, size.y)),
                       wall ? fmt::format(" x {:g}", in_mm(*wall)) : "", wall ? "hollow" : "solid");
}

}  // namespace slatwright::supports
