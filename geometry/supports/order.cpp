#include "geometry/supports/order.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "geometry/supports/pieces.hpp"
#include "geometry/supports/section.hpp"
#include "slatwright/base.hpp"

namespace slatwright::supports {
namespace {

bool is_same_bar(const SlatType& a, const SlatType& b) {
    return a.profile == b.profile && a.holes == b.holes && a.material == b.material && a.finish == b.finish &&
           a.density == b.density && a.modulus == b.modulus && a.strength == b.strength;
}

double in_mm(double metres) { return rounded(1000 * metres, 100); }

/// `thickness` metres of a section, without a mark or a count.
OrderPart made_of(const SlatType& type, double thickness) {
    const double mass = material_of(type).density * section_area(type) * thickness;
    return {.material = type.material,
            .finish = type.finish,
            .mass = mass > 0 ? std::optional(mass) : std::nullopt,
            .coated_area = perimeter(type.profile) * thickness};
}

/// A plate of the supports' material, coated all over.
OrderPart plate_of(const Polygon& plan, double thickness, const SupportSystem& system) {
    OrderPart part = made_of({.profile = plan, .material = system.material, .finish = system.finish}, thickness);
    part.coated_area += 2 * signed_area(plan);
    return part;
}

double centre_length(const Rail& rail) { return on_rail(rail, far_end_of(rail)).x; }

/// What is done to a rail besides cutting it square: ", bent, mitred 45° at its left end".
std::string shaping_of(const Rail& rail) {
    std::string words = rail.ribs.size() > 2 ? ", bent" : "";
    const auto add_end = [&](const Rib& end, const Rib& next, std::string_view side) {
        const Point2 across = end.front - end.back;
        const Point2 along = next.front - end.front;
        const double angle = std::abs(degrees(std::asin(dot(across, along) / length(across) / length(along))));
        if (angle > (words.starts_with(", bent") ? 5 : 0.05))
            words += fmt::format(", mitred {:g}° at its {} end", rounded(angle, 10), side);
    };
    add_end(rail.ribs.front(), rail.ribs[1], "left");
    add_end(rail.ribs.back(), rail.ribs[rail.ribs.size() - 2], "right");
    return words;
}

class Orderer {
public:
    explicit Orderer(const Screen& screen) : screen_(screen) {
        for (const SlatType& type : screen.types) {
            const auto is_alike = [&](const SlatType& other) { return is_same_bar(type, other); };
            bar_of_type_.push_back(std::ranges::find_if(screen.types, is_alike) - screen.types.begin());
        }
    }

    Order take() && {
        add_slats();
        if (screen_.supports) {
            add_rails(*screen_.supports);
            add_brackets(*screen_.supports);
            add_plates(screen_.supports->system);
            add_fixings(*screen_.supports);
        }
        for (OrderPart& part : order_.parts) {
            const double spares = screen_.fabrication.spares * static_cast<double>(part.count);
            // One spare of each length would double a gable's order.
            part.spares = static_cast<std::size_t>(is_one_off(part) ? spares : std::ceil(spares - 1e-9));
        }
        return std::move(order_);
    }

private:
    using Likeness = std::vector<std::int64_t>;

    [[nodiscard]] bool is_one_off(const OrderPart& part) const {
        const auto [first, end] = std::ranges::equal_range(order_.parts, part.kind, {}, &OrderPart::kind);
        return part.section > 0 && part.count < 10 && end - first > 1;
    }

    /// Makes a part of each set of things that are alike, in the order of their likeness. Returns each thing's part.
    template <class LikenessOf, class Make>
    std::vector<std::size_t> add(PartKind kind, std::size_t count, const LikenessOf& likeness_of, const Make& make) {
        std::map<Likeness, std::vector<std::size_t>> sets;
        for (std::size_t thing = 0; thing < count; ++thing) sets[likeness_of(thing)].push_back(thing);
        std::vector<std::size_t> parts(count);
        std::size_t number = 0;
        for (const auto& [likeness, things] : sets) {
            for (const std::size_t thing : things) parts[thing] = order_.parts.size();
            OrderPart& part = order_.parts.emplace_back(make(things));
            part.kind = kind;
            part.mark = fmt::format("{}{}", "SRBEF"[static_cast<int>(kind)], ++number);
            if (part.count == 0) part.count = things.size();
        }
        return parts;
    }

    [[nodiscard]] std::string symbols_among(const std::vector<std::size_t>& slats) const {
        std::string symbols(screen_.types.size(), ' ');
        for (const std::size_t slat : slats)
            symbols[screen_.slats[slat].type] = screen_.types[screen_.slats[slat].type].symbol;
        std::erase(symbols, ' ');
        return symbols;
    }

    void add_slats() {
        const auto likeness = [&](std::size_t index) {
            const Slat& slat = screen_.slats[index];
            return Likeness{bar_of_type_[slat.type], -micrometres(slat_length(screen_, slat))};
        };
        std::map<std::size_t, OrderPart> by_metre;
        order_.of_slats = add(PartKind::slat, screen_.slats.size(), likeness, [&](const auto& slats) {
            const Slat& slat = screen_.slats[slats.front()];
            const auto bar = static_cast<std::size_t>(bar_of_type_[slat.type]);
            if (!by_metre.contains(bar)) by_metre[bar] = metre_of(screen_.types[bar], "Slat ", bar);
            OrderPart part = cut_from(by_metre[bar], slat_length(screen_, slat), slat_length(screen_, slat));
            part.first = bar;
            part.symbols = symbols_among(slats);
            return part;
        });
    }

    static OrderPart metre_of(const SlatType& section, const std::string& noun, std::size_t bar) {
        OrderPart part = made_of(section, 1);
        part.description = noun + name_of_section(section);
        part.section = section_area(section);
        part.bar = bar;
        return part;
    }

    static OrderPart cut_from(OrderPart metre, double cut_length, double mean_length) {
        metre.length = cut_length;
        if (metre.mass) *metre.mass *= mean_length;
        metre.coated_area *= mean_length;
        return metre;
    }

    void add_rails(const Supports& supports) {
        const auto likeness = [&](std::size_t index) {
            const Rail& rail = supports.rails[index];
            Likeness numbers{-micrometres(rail.length)};
            for (const auto& [back, front] : rail.ribs) {
                for (const double each : {back.x, back.y, front.x, front.y})
                    numbers.push_back(std::llround(2e4 * each + 0.123));  // Off the round values that many have.
            }
            return numbers;
        };
        const OrderPart metre = metre_of(rail_section(supports.system), "Rail ", screen_.types.size());
        order_.of_rails = add(PartKind::rail, supports.rails.size(), likeness, [&](const auto& rails) {
            const Rail& rail = supports.rails[rails.front()];
            OrderPart part = cut_from(metre, rail.length, centre_length(rail));
            part.description += shaping_of(rail);
            part.first = rails.front();
            return part;
        });
    }

    void add_brackets(const Supports& supports) {
        const auto likeness = [&](std::size_t index) {
            const Bracket& bracket = supports.brackets[index];
            return Likeness{bracket.is_under, micrometres(bracket.reach), !bracket.is_fixed};
        };
        order_.of_brackets = add(PartKind::bracket, supports.brackets.size(), likeness, [&](const auto& brackets) {
            const Bracket& bracket = supports.brackets[brackets.front()];
            OrderPart part = plate_of(plan_of(bracket), supports.system.rail_height, supports.system);
            part.description = fmt::format(
                "Bracket, {}{}, T {:g} x {:g} x {:g} mm, {:g} mm high", bracket.is_fixed ? "fixed" : "sliding",
                bracket.is_under ? ", underslung" : "", in_mm(bracket.reach), in_mm(Bracket::flange),
                in_mm(Bracket::plate), in_mm(supports.system.rail_height));
            part.first = brackets.front();
            part.length = bracket.reach;
            return part;
        });
    }

    void add_plates(const SupportSystem& system) {
        if (system.end_plate == 0) return;
        const auto likeness = [&](std::size_t slat) { return Likeness{bar_of_type_[screen_.slats[slat].type]}; };
        const auto of_slats = add(PartKind::end_plate, screen_.slats.size(), likeness, [&](const auto& slats) {
            const auto bar = static_cast<std::size_t>(bar_of_type_[screen_.slats[slats.front()].type]);
            const Polygon plan = end_plate_of(screen_.types[bar]);
            OrderPart part = plate_of(plan, system.end_plate, system);
            const Point2 size = size_of(bounds(plan));
            part.description = fmt::format("End plate {:g} x {:g} x {:g} mm", in_mm(std::max(size.x, size.y)),
                                           in_mm(std::min(size.x, size.y)), in_mm(system.end_plate));
            part.first = bar;
            part.symbols = symbols_among(slats);
            part.count = 2 * slats.size();
            return part;
        });
        order_.of_plates.resize(screen_.types.size());
        for (std::size_t slat = 0; slat < of_slats.size(); ++slat)
            order_.of_plates[screen_.slats[slat].type] = of_slats[slat];
    }

    void add_fixings(const Supports& supports) {
        const std::size_t slats = screen_.slats.size();
        const std::size_t brackets = supports.brackets.size();
        std::vector<std::pair<std::string, std::size_t>> lines{
            {"Wall anchor M12, to suit the wall", 2 * brackets},
            {"Cleat and bolt M8 from web to rail (slotted if sliding)", brackets},
            {"Bolt M6 at the foot", 2 * slats},
            {"Sliding pin M6 at the head", 2 * slats}};
        if (supports.system.end_plate > 0) lines.emplace_back("Screw M6, four for each plate", 8 * slats);
        const auto likeness = [](std::size_t line) { return Likeness{static_cast<std::int64_t>(line)}; };
        add(PartKind::fixing, lines.size(), likeness, [&](const auto& same) {
            const auto& [description, count] = lines[same.front()];
            return OrderPart{.description = description, .material = "Stainless steel A4", .count = count};
        });
    }

    const Screen& screen_;
    std::vector<std::int64_t> bar_of_type_;  ///< The first type that comes from the same bar.
    Order order_;
};

}  // namespace

Order order_of(const Screen& screen) { return Orderer(screen).take(); }

}  // namespace slatwright::supports
