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

/// A part of a ring that no fold stiffens. The material is on its left.
struct Flat {
    Segment ends;
    Segment longest;  ///< Of its edges.
    double width = 0;
};

/// A flat ends where it has turned by 10 degrees.
std::vector<Flat> flats_of(const Polygon& ring) {
    const std::size_t count = ring.size();
    const auto run = [&](std::size_t i) { return ring[(i + 1) % count] - ring[i % count]; };
    const auto straightness = [&](std::size_t i, std::size_t k) {
        return dot(run(i), run(k)) / (length(run(i)) * length(run(k)));
    };
    std::size_t start = 1;  // After the sharpest corner.
    for (std::size_t i = 2; i <= count; ++i) {
        if (straightness(i - 1, i) < straightness(start - 1, start)) start = i;
    }
    std::vector<Flat> flats;
    for (std::size_t i = start, first = start; i < start + count; ++i) {
        const Segment edge{ring[i % count], ring[(i + 1) % count]};
        if (i == start || straightness(first, i) < std::cos(radians(10))) {
            flats.push_back({edge, edge});
            first = i;
        }
        Flat& flat = flats.back();
        if (length(run(i)) > length(flat.longest[1] - flat.longest[0])) flat.longest = edge;
        flat.ends[1] = edge[1];
        flat.width += length(run(i));
    }
    return flats;
}

/// How far the material reaches from a point of its edge, and the ring at which it ends.
std::pair<double, std::size_t> reach_of(const Region& region, Point2 point, Point2 inwards) {
    std::pair<double, std::size_t> nearest{1e9, 0};
    for (std::size_t i = 0; i < region.size(); ++i) {
        for (std::size_t k = 0; k < region[i].size(); ++k) {
            const Point2 from = region[i][k] - point;
            const Point2 to = region[i][(k + 1) % region[i].size()] - point;
            if (cross(inwards, from) > 0 || cross(inwards, to) <= 0) continue;
            const double reach = cross(from, to) / cross(inwards, to - from);
            if (reach > 1e-7) nearest = std::min(nearest, {reach, i});
        }
    }
    return nearest;
}

/// The share of a pressed wall that buckling leaves, by its width over its thickness and epsilon. An open section's
/// walls all count as outstands, which is on the safe side.
double share_left(double slenderness, bool is_open) {
    if (slenderness <= (is_open ? 6 : 22)) return 1;
    return ((is_open ? 10 : 32) - (is_open ? 24 : 220) / slenderness) / slenderness;
}

/// The least that is left when the walls on one side of the weak axis are pressed, and the slender ones buckle.
double effective_modulus_of(const Region& region, double strength, double side) {
    const double epsilon = std::sqrt(250e6 / strength);
    const Moments gross(region);
    double area = gross.area;
    double first = 0;
    double second = gross.second.y;
    for (std::size_t ring = 0; ring < region.size(); ++ring) {
        for (const auto& [ends, longest, width] : flats_of(region[ring])) {
            const Point2 middle = 0.5 * (longest[0] + longest[1]);
            const Point2 inwards = direction(angle_of(longest[1] - longest[0]) + 90);
            const auto [thickness, beyond] = reach_of(region, middle, inwards);
            const bool lies_on_axis = std::abs(inwards.y) > 0.7 && middle.y * (middle.y + thickness * inwards.y) < 0;
            const double from = side * (ends[0].y + thickness / 2 * inwards.y);
            const double to = side * (ends[1].y + thickness / 2 * inwards.y);
            const double most = std::max(from, to);
            // A tube's wall is measured from within.
            if (lies_on_axis || most <= 0 || (ring == 0 && beyond != 0)) continue;
            const double ratio = std::min(from, to) / most;
            const double gradient = ring == 0 ? 1 : ratio >= -1 ? 0.7 + 0.3 * ratio : 0.8 / (1 - ratio);
            const double faces = ring != 0 && beyond == 0 ? 1 : 2;
            const double pressed = width / std::max(1., 1 - ratio);
            const double lost =
                (1 - share_left(gradient * width / thickness / epsilon, ring == 0)) * pressed * thickness / faces;
            const double least = std::max(0., ratio) * most;
            area -= lost;
            first -= lost * side * (least + most) / 2;
            second -= lost * ((least * least + least * most + most * most) / 3 + thickness * thickness / 12);
        }
    }
    const double shift = first / area;
    const Box box = bounds(region.front());
    return std::max(second - area * shift * shift, 1e-3 * gross.second.y) /
           std::max(box.high.y - shift, shift - box.low.y);
}

/// The runs of letters and of digits in a name: "AW-6060T66" is aw, 6060, t, 66.
std::vector<std::string> words_of(const std::string& name) {
    std::vector<std::string> words;
    const auto kind = [](char letter) {
        return letter >= '0' && letter <= '9'                                  ? 1
               : std::string_view(" -,./()").find(letter) == std::string::npos ? 2
                                                                               : 0;
    };
    char before = ' ';
    for (const char letter : caseless(name)) {
        if (kind(letter) != 0 && kind(letter) != kind(before)) words.emplace_back();
        if (kind(letter) != 0) words.back() += letter;
        before = letter;
    }
    return words;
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
    using Words = std::initializer_list<std::string_view>;
    std::vector<std::string> words = words_of(type.material);
    const auto take = [&](Words wanted) {
        return std::erase_if(words, [&](const std::string& word) { return std::ranges::count(wanted, word) > 0; }) > 0;
    };
    const bool is_6063 = take({"6063"});
    const bool is_t6 = take({"6"});
    const bool names_aluminium = take({"aluminium", "aluminum", "alu", "aw", "6060"}) || is_6063;
    take({"en", "alloy", "extruded", "anodised", "anodized", "powder", "coated", "t", "66"});
    // What is left may be another alloy or temper. Any other word makes it another material.
    const auto is_code = [](const std::string& word) { return word.size() == 1 || number_in(word, '.').has_value(); };
    Material known;
    if (names_aluminium && std::ranges::all_of(words, is_code)) {
        // Proof strengths in N/mm2, for walls of up to 3 mm and for thicker ones.
        const std::array proof = is_6063 ? (is_t6 ? std::array{170., 160.} : std::array{200., 180.})
                                         : (is_t6 ? std::array{150., 140.} : std::array{160., 150.});
        known = {70e9, words.empty() ? 1e6 * proof[wall_of(type).value_or(1) < 0.00305 ? 0 : 1] : 0, 2700};
    }
    return {type.modulus.value_or(known.modulus), type.strength.value_or(known.strength),
            type.density.value_or(known.density)};
}

std::optional<double> wall_of(const SlatType& type) {
    std::optional<double> least;
    for (const Polygon& hole : type.holes) {
        for (std::size_t i = 0; i < hole.size(); ++i) {
            const Point2 middle = 0.5 * (hole[i] + hole[(i + 1) % hole.size()]);
            for (std::size_t k = 0; k < type.profile.size(); ++k) {
                const double thickness =
                    distance(middle, {type.profile[k], type.profile[(k + 1) % type.profile.size()]});
                least = std::min(least.value_or(thickness), thickness);
            }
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
    const auto in_mm = [](double metres) { return rounded(1000 * metres, 100); };
    const Point2 size = size_of(bounds(type.profile));
    std::string name = fmt::format("{:g} x {:g}", in_mm(std::max(size.x, size.y)), in_mm(std::min(size.x, size.y)));
    if (!type.drawn_in.empty()) return fmt::format("{} mm as drawn in {}", name, type.drawn_in);
    // Chords make a rounded wall a little thinner than it is.
    const auto wall = wall_of(type);
    name += wall ? fmt::format(" x {:g} mm hollow", rounded(1000 * *wall, 20)) : " mm solid";
    return type.corner_radius > 0 ? fmt::format("{}, R{:g}", name, in_mm(type.corner_radius)) : name;
}

}  // namespace slatwright::supports
