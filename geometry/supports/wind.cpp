#include "geometry/supports/wind.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "geometry/supports/rail_check.hpp"

namespace slatwright::supports {
namespace {

/// Section 4 of the standard, on flat ground.
double peak_pressure(const Wind& wind, double height) {
    constexpr std::array roughness{0.003, 0.01, 0.05, 0.3, 1.0};
    constexpr std::array least_height{1., 1., 2., 5., 10.};
    constexpr double air_density = 1.25;
    const double logarithm = std::log(std::max(height, least_height.at(wind.terrain)) / roughness.at(wind.terrain));
    const double mean_speed = 0.19 * std::pow(roughness.at(wind.terrain) / 0.05, 0.07) * logarithm * wind.speed;
    return (1 + 7 / logarithm) * air_density / 2 * mean_speed * mean_speed;
}

/// Of a rectangle with sharp corners, by its depth along the wind over its breadth: section 7.6.
double force_coefficient(double ratio) {
    constexpr std::array<Point2, 7> curve{{{0.2, 2}, {0.6, 2.35}, {0.7, 2.4}, {1, 2.1}, {2, 1.65}, {5, 1}, {10, 0.9}}};
    ratio = std::clamp(ratio, curve.front().x, curve.back().x);
    const auto* const to = std::ranges::lower_bound(curve.begin() + 1, curve.end(), ratio, {}, &Point2::x);
    const Point2 from = *(to - 1);
    return std::lerp(from.y, to->y, std::log(ratio / from.x) / std::log(to->x / from.x));
}

struct Beam {
    explicit Beam(const SlatType& type)
        : material(material_of(type)), section(properties_of(type, material.strength)) {}
    Material material;
    SectionProperties section;
};

Span span_of(const Beam& beam, double length, double pressure) {
    const Material& material = beam.material;
    Span span{.section = beam.section, .length = length};
    const double stiffness = material.modulus * span.section.weak_inertia;
    const double mass = material.density * span.section.area;
    span.force_coefficient = force_coefficient(span.section.depth / span.section.breadth);
    span.load = span.force_coefficient * pressure * span.section.breadth;
    span.stress = load_factor * span.load * length * length / 8 / span.section.effective_modulus;
    span.stress_limit = material.strength / material_factor;
    span.deflection = 5 * span.load * std::pow(length, 4) / (384 * stiffness);
    span.deflection_limit = deflection_limit(length);
    span.frequency = std::numbers::pi / (2 * length * length) * std::sqrt(stiffness / mass);
    span.weight = gravity * mass * length;
    return span;
}

std::string advice_for(const SlatType& type, double length, double pressure) {
    const Beam beam(type);
    int passing = 0;  // Centimetres.
    for (int failing = static_cast<int>(std::ceil(100 * length)); failing - passing > 1;) {
        const int middle = (passing + failing) / 2;
        (span_of(beam, middle / 100., pressure).passed() ? passing : failing) = middle;
    }
    std::string advice = fmt::format("A span of at most {:.2f} m would pass", passing / 100.);
    SlatType thicker = type;
    for (int halves = static_cast<int>(2000 * wall_of(type).value_or(0) + 1.1); !thicker.holes.empty() && halves <= 40;
         ++halves) {
        thicker.holes = hollow_of(type.profile, halves / 2000.);
        if (!thicker.holes.empty() && span_of(Beam(thicker), length, pressure).passed())
            return advice + fmt::format(", or a wall of {:g} mm.", halves / 2.);
    }
    return advice + "; this one needs a thicker section.";
}

double height_of(const Screen& screen) {
    double height = 0;
    for (const Facade& facade : screen.facades) {
        const double top = std::max(screen.buildings[facade.building].top, facade.base + facade.height);
        height = std::max(height, top - ground_of(screen, facade));
    }
    return height;
}

}  // namespace

WindCheck check_wind(const Screen& screen) {
    const Wind& wind = screen.wind.value();
    WindCheck check{height_of(screen), wind.pressure};
    if (wind.pressure == 0 && check.height > 200) {
        throw InputError(fmt::format(
            "the building is {:g} m high, and EN 1991-1-4 ends at 200 m. Give wind.pressure, or the building's ground.",
            check.height));
    }
    if (wind.pressure == 0) check.peak_pressure = peak_pressure(wind, check.height);
    const double pressure = wind.corner_factor * check.peak_pressure;
    const Order order = order_of(screen);
    std::map<std::size_t, Beam> beams;
    for (const OrderPart& part : order.parts) {
        if (part.kind != PartKind::slat) break;
        const SlatType& type = screen.types[part.first];
        const Beam& beam = beams.try_emplace(part.first, type).first->second;
        Span& span = check.spans.emplace_back(span_of(beam, part.length, pressure));
        span.part = part.mark;
        span.description = part.description;
        if (!span.passed()) span.advice = advice_for(type, part.length, pressure);
        check.passed = check.passed && span.passed();
    }
    if (screen.supports) check_rails(screen, order, check);
    return check;
}

std::vector<std::string> wind_assumptions(const Screen& screen) {
    std::vector<std::string> sentences{
        "This is a preliminary check, and no structural design. An engineer must design the screen and its fixings.",
        "The pressure is that of EN 1991-1-4 at the top of the tallest building. National annexes differ.",
        "Each slat is pinned at both ends, and loaded square to its broad side as a rectangle that stands alone.",
        "The corner factor holds for all slats.",
        "Stress is at 1.5 times the load, against the strength over 1.1. Slender walls are thinned for buckling.",
        "Deflection is held to L/200 up to 3 m, 5 mm + L/300 up to 7.5 m, and L/250 beyond, as in curtain walls.",
        "Aluminium is unwelded, and is EN AW-6060 T66 unless its material names 6063 or T6.",
        screen.supports ? "Not checked: brackets, end plates, screws and anchors, and the twisting of bent rails."
                        : "Not checked: rails, brackets, screws and anchors.",
        "Not checked: twisting and sideways buckling, to which open sections are prone.",
        "Not checked: vortex shedding, galloping, whistling, fatigue, ice, impact and climbing."};
    if (screen.supports) {
        sentences.insert(sentences.end() - 3,
                         "A rail takes its slats' whole wind and weight at once, in simple spans between its brackets, "
                         "and no wind of its own.");
    }
    return sentences;
}

Warnings warn_of_slender_slats(const Screen& screen) {
    constexpr double absurd = 700;  // Of its length over its radius of gyration.
    Warnings warnings;
    std::optional<std::size_t> bar;
    for (const OrderPart& part : order_of(screen).parts) {
        if (part.kind != PartKind::slat || std::exchange(bar, part.bar) == part.bar) continue;
        const SectionProperties section =
            properties_of(screen.types[part.first], 1);  // Its strength does not matter here.
        if (part.length < absurd * std::sqrt(section.weak_inertia / section.area)) continue;
        warnings.push_back(
            fmt::format("{}, {:g} m long, is far too slender to stand in wind. Add [wind] to see what would.",
                        part.description, part.length));
    }
    return warnings;
}

}  // namespace slatwright::supports
