#include "geometry/supports/rail_check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "geometry/supports/pieces.hpp"

namespace slatwright::supports {
namespace {

/// Newtons at `x` metres along a rail.
struct PointLoad {
    double x = 0;
    double wind = 0;
    double weight = 0;
};

/// Between two brackets, or beyond the last one. Its loads count from a bracket.
struct Stretch {
    double length = 0;
    bool is_overhang = false;
    double backspan = 0;  ///< Behind an overhang: it bends too.
    std::vector<PointLoad> loads;

    /// At `x`, under a unit load at `at`.
    [[nodiscard]] double moment(double x, double at) const {
        return is_overhang ? std::max(at - x, 0.) : std::min(x, at) * (length - std::max(x, at)) / length;
    }

    /// At the middle or the tip, under a unit load at `at`, times the stiffness.
    [[nodiscard]] double sag(double at) const {
        if (is_overhang) return at * at * (3 * length - at) / 6 + at * backspan * length / 3;
        const double near = std::min(at, length - at);
        return near * (3 * length * length - 4 * near * near) / 48;
    }
};

/// A rail's section, lying flat or on edge.
class RailBeam {
public:
    explicit RailBeam(const SupportSystem& system)
        : material_(material_of(rail_section(system))),
          section_(properties_of(rail_section(system), material_.strength)) {
        // A box buckles no sooner about its strong axis, so the weak one's loss is on the safe side.
        const double strong_modulus =
            section_.strong_inertia / (section_.breadth / 2) * section_.effective_modulus / section_.weak_modulus;
        inertia_ = {section_.strong_inertia, section_.weak_inertia};
        modulus_ = {strong_modulus, section_.effective_modulus};
        if (system.rail_depth >= system.rail_height) return;
        std::swap(inertia_.x, inertia_.y);
        std::swap(modulus_.x, modulus_.y);
    }

    [[nodiscard]] Span span_of(const Stretch& stretch) const {
        Span span{.section = section_, .length = stretch.length, .is_overhang = stretch.is_overhang};
        Point2 sag;
        std::vector<double> places{0};
        for (const auto& [x, wind, weight] : stretch.loads) {
            sag = sag + (stretch.sag(x) / material_.modulus) * Point2{wind / inertia_.x, weight / inertia_.y};
            span.load += wind / stretch.length;
            span.weight += weight;
            places.push_back(x);
        }
        for (const double place : places) {
            double stress = 0;
            for (const auto& [x, wind, weight] : stretch.loads)
                stress += load_factor * stretch.moment(place, x) * (wind / modulus_.x + weight / modulus_.y);
            span.stress = std::max(span.stress, stress);
        }
        span.stress_limit = material_.strength / material_factor;
        span.deflection = std::max(sag.x, sag.y);
        span.deflection_limit = deflection_limit(stretch.is_overhang ? 2 * stretch.length : stretch.length);
        const double bare_sag = gravity * material_.density * section_.area * std::pow(stretch.length, 4) /
                                material_.modulus * (stretch.is_overhang ? 1. / 8 : 5. / 384);
        // From the sag under its own weight, about the weak axis. The factor is exact for an even load between pins.
        const double own_sag = std::max(sag.y * inertia_.y, bare_sag) / section_.weak_inertia;
        span.frequency = std::numbers::pi / 2 * std::sqrt(5 * gravity / (384 * own_sag));
        return span;
    }

private:
    Material material_;
    SectionProperties section_;
    Point2 inertia_;  ///< x against wind, y against weight.
    Point2 modulus_;
};

/// Each slat's end reaction and, at its foot, its weight. The rail's own weight comes in one lump for each cell.
std::vector<PointLoad> loads_on(const Screen& screen, const Order& order, const WindCheck& check, std::size_t index,
                                const Seats& seats) {
    const Rail& rail = screen.supports->rails[index];
    std::vector<PointLoad> loads(rail.last_column - rail.first_column + 1);
    const double own =
        gravity * order.parts[order.of_rails[index]].mass.value_or(0) / static_cast<double>(loads.size());
    const auto add = [&](std::size_t slat, double mass) {
        PointLoad& load = loads[screen.slats[slat].column - rail.first_column];
        load = {on_rail(rail, in_plan(screen.slats[slat].position)).x,
                load.wind + check.spans[order.of_slats[slat]].reaction(), own + gravity * mass};
    };
    for (const std::size_t slat : seats.hanging) add(slat, 0);
    for (const std::size_t slat : seats.standing) add(slat, fitted_mass(screen, order, slat).value_or(0));
    return loads;
}

/// Cuts a rail at its brackets, and gives those their loads by the lever rule.
std::vector<Stretch> stretches_of(const Screen& screen, const Rail& rail, const std::vector<PointLoad>& loads,
                                  std::span<BracketLoad> brackets) {
    const double offset = screen.facades[rail.facade].grid.offset;
    std::vector<double> at;
    for (const Bracket& bracket : brackets_of(screen, rail))
        at.push_back(on_rail(rail, in_plan(bracket.position) + offset * direction(bracket.rotation - 90)).x);
    std::vector<Stretch> stretches{{at.front(), true, at.size() > 1 ? at[1] - at[0] : 0}};
    for (std::size_t i = 1; i < at.size(); ++i) stretches.push_back({at[i] - at[i - 1]});
    stretches.push_back(
        {on_rail(rail, far_end_of(rail)).x - at.back(), true, at.size() > 1 ? stretches.back().length : 0});

    for (const auto& [x, wind, weight] : loads) {
        const std::size_t stretch = std::ranges::upper_bound(at, x) - at.begin();
        stretches[stretch].loads.push_back({std::abs(x - at[std::max<std::size_t>(stretch, 1) - 1]), wind, weight});
        const std::size_t right = std::min(std::max<std::size_t>(stretch, 1), at.size() - 1);
        const std::size_t left = right - std::min<std::size_t>(right, 1);
        const double share = left == right ? 1 : (x - at[left]) / (at[right] - at[left]);
        for (const auto& [bracket, part] : {std::pair(left, 1 - share), std::pair(right, share)}) {
            brackets[bracket].wind += part * wind;
            brackets[bracket].weight += part * weight;
            brackets[bracket].moment += part * weight * offset;
        }
    }
    std::erase_if(stretches, [](const Stretch& stretch) { return stretch.length <= 0; });
    return stretches;
}

/// The same loads for each metre, on a shorter stretch.
Stretch scaled(Stretch stretch, double length) {
    const double factor = length / stretch.length;
    for (PointLoad& load : stretch.loads) load = {factor * load.x, factor * load.wind, factor * load.weight};
    stretch.length = length;
    return stretch;
}

std::string advice_for_rail(const Stretch& stretch, SupportSystem system) {
    const RailBeam beam(system);
    auto centimetres = static_cast<int>(100 * stretch.length);
    while (centimetres > 1 && !beam.span_of(scaled(stretch, centimetres / 100.)).passed()) --centimetres;
    const std::string advice = fmt::format("{} of at most {:.2f} m would pass",
                                           stretch.is_overhang ? "An overhang" : "A span", centimetres / 100.);
    const double thickest = std::min(0.02, std::min(system.rail_depth, system.rail_height) / 2 - 0.001);
    for (auto halves = static_cast<int>(2000 * system.rail_wall + 1.1); halves <= 2000 * thickest; ++halves) {
        system.rail_wall = halves / 2000.;
        if (RailBeam(system).span_of(stretch).passed())
            return advice + fmt::format(", or a wall of {:g} mm.", halves / 2.);
    }
    return advice + "; this one needs a thicker section.";
}

}  // namespace

void check_rails(const Screen& screen, const Order& order, WindCheck& check) {
    const Supports& supports = screen.supports.value();
    const RailBeam beam(supports.system);
    const std::vector<Seats> seats = seats_of(screen);
    check.brackets.resize(supports.brackets.size());
    std::map<std::size_t, std::pair<Span, Stretch>> worst;  // By part.
    for (std::size_t i = 0; i < supports.rails.size(); ++i) {
        const Rail& rail = supports.rails[i];
        const auto brackets = std::span(check.brackets).subspan(rail.first_bracket, rail.bracket_count);
        for (Stretch& stretch : stretches_of(screen, rail, loads_on(screen, order, check, i, seats[i]), brackets)) {
            Span span = beam.span_of(stretch);
            span.rail = rail.tag;
            span.is_held = rail.bracket_count > 1;
            const auto [known, is_new] = worst.try_emplace(order.of_rails[i]);
            if (is_new || span.use() > known->second.first.use() + 1e-9) known->second = {span, std::move(stretch)};
        }
    }
    for (auto& [part, worst_case] : worst) {
        auto& [span, stretch] = worst_case;
        span.part = order.parts[part].mark;
        span.description = order.parts[part].description;
        span.length = rounded(span.length, 1000);
        if (!span.passed())
            span.advice = span.is_held ? advice_for_rail(stretch, supports.system)
                                       : "It has room for only one bracket: allow longer rails or panels.";
        check.passed = check.passed && span.passed();
        check.spans.push_back(span);
    }
}

}  // namespace slatwright::supports
