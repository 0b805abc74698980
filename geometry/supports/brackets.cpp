#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "core/base/wording.hpp"
#include "geometry/layout/cells.hpp"
#include "geometry/shapes/space.hpp"
#include "geometry/supports/pieces.hpp"
#include "geometry/supports/rails.hpp"

namespace slatwright::supports {
namespace {

/// From a web to the edge of the wall or of a window, so that the anchors hold.
constexpr double edge_distance = Bracket::flange / 2 + 0.02;
constexpr double usual_overhang = 0.25;
constexpr double longest_overhang = 0.3;

using Places = std::vector<Interval>;

/// Where the webs of one rail's brackets may stand.
struct Choice {
    std::vector<double> webs;
    bool is_under = false;
    bool has_wall = true;
};

double nearest_to(const Places& places, double x) {
    const auto at = [&](const Interval& place) { return std::clamp(x, place.low, place.high); };
    return at(std::ranges::min(places, {}, [&](const Interval& place) { return std::abs(at(place) - x); }));
}

/// The last place within `spacing` of `from`, or else the first beyond. There is one after `from`.
double step_from(const Places& places, double from, double spacing) {
    double last = from;
    for (const auto& [low, high] : places) {
        if (low > from + spacing) return last >= from + Bracket::flange ? last : low;
        last = std::max(last, std::min(high, from + spacing));
    }
    return last;
}

double widest_gap(const std::vector<double>& webs) {
    double widest = 0;
    for (std::size_t i = 1; i < webs.size(); ++i) widest = std::max(widest, webs[i] - webs[i - 1]);
    return widest;
}

/// Evenly where that keeps the spacing, and else as far apart as it allows. None unless two find a place.
std::vector<double> webs_in(const Places& places, Interval ends, double spacing) {
    if (places.empty()) return {};
    double first = nearest_to(places, ends.low);
    double last = nearest_to(places, ends.high);
    // An end bracket that must move goes outward if it can.
    for (const Interval& place : places) {
        if (first > ends.low && place.high < ends.low) first = place.high;
    }
    for (const Interval& place : places | std::views::reverse) {
        if (last < ends.high && place.low > ends.high) last = place.low;
    }
    if (last - first < Bracket::flange) std::tie(first, last) = std::pair(places.front().low, places.back().high);
    if (last - first < Bracket::flange) return {};
    const auto spans = static_cast<int>(std::ceil((last - first) / spacing - 1e-9));
    std::vector<double> webs{first};
    const auto add = [&](double x) {
        if (x >= webs.back() + Bracket::flange && x <= last - Bracket::flange) webs.push_back(x);
    };
    for (int i = 1; i < spans; ++i)
        add(nearest_to(places, rounded(std::lerp(first, last, static_cast<double>(i) / spans), 1000)));
    webs.push_back(last);
    if (widest_gap(webs) <= spacing + 0.001) return webs;
    webs = {first};
    for (double x = first; last - x > spacing + 0.001;) add(x = step_from(places, x, spacing));
    webs.push_back(last);
    return webs;
}

class Placer {
public:
    Placer(const Screen& screen, const RailLine& line, const Rail& rail)
        : screen_(screen),
          facade_(screen.facades[rail.facade]),
          system_(screen.supports->system),
          line_(line),
          rail_(rail),
          cells_{cell_of(facade_, 1, rail.first_column).low.x, cell_of(facade_, 1, rail.last_column).high.x} {}

    [[nodiscard]] Choice choose() const {
        Choice behind{webs_in(places(on_wall(false)), ends(), system_.bracket_spacing)};
        if (excess(behind) <= 0) return behind;
        const Choice under{webs_in(places(between_slats(on_wall(true))), ends(), system_.bracket_spacing), true};
        const Choice& better = excess(under) < excess(behind) - 0.1 ? under : behind;
        if (!better.webs.empty() && overhang_of(better) < std::max(system_.bracket_spacing, 1.)) return better;
        std::vector<double> webs = webs_in(places({}), ends(), system_.bracket_spacing);
        if (webs.empty()) webs = {(cells_.low + cells_.high) / 2};
        return {webs, false, false};
    }

    [[nodiscard]] Bracket bracket_at(double x, const Choice& choice) const {
        const double y = bottom(choice.is_under);
        const Station wall = line_.wall_at(x);
        // Before a curved wall it keeps clear of the arc, and of the rail's chords, by whole millimetres.
        const double curvature = line_.curvature_at(x);
        const double packing = std::ceil(1000 * std::max(-curvature, 0.) * std::pow(Bracket::flange, 2) / 8) / 1000;
        double nearer = curvature != 0 ? bend_error : 0;
        for (const double edge : {-Bracket::plate / 2, Bracket::plate / 2}) {
            const Point2 axis = wall.point + facade_.grid.offset * wall.outward() + edge * wall.tangent;
            nearer = std::max(nearer, -on_rail(rail_, axis).y);
        }
        const double side = choice.is_under ? system_.rail_depth / 2 : -system_.rail_depth / 2;
        return {.along = x,
                .face = {{x - Bracket::flange / 2, y}, {x + Bracket::flange / 2, y + system_.rail_height}},
                .position = shapes::at_height(wall.point + packing * wall.outward(), facade_.base + y),
                .rotation = angle_of(wall.tangent),
                .reach = rounded(facade_.grid.offset + side - packing - std::ceil(1000 * nearer - 0.01) / 1000),
                .is_under = choice.is_under,
                .has_wall = choice.has_wall || std::ranges::none_of(on_wall(false), [&](Interval off) {
                                return off.low < x && x < off.high;
                            })};
    }

private:
    [[nodiscard]] double bottom(bool is_under) const { return rail_.face.low.y - (is_under ? system_.rail_height : 0); }

    /// Where the outermost brackets would best stand. A mitre already overhangs.
    [[nodiscard]] Interval ends() const {
        const double overhang = std::min(usual_overhang, (cells_.high - cells_.low) / 4);
        const double by_mitre = std::min(overhang, 0.15);
        return {cells_.low + (rail_.face.low.x <= cells_.low ? by_mitre : overhang),
                cells_.high - (rail_.face.high.x >= cells_.high ? by_mitre : overhang)};
    }

    [[nodiscard]] double overhang_of(const Choice& choice) const {
        return std::max(choice.webs.front() - cells_.low, cells_.high - choice.webs.back());
    }

    /// By how much its spans and overhangs are too long.
    [[nodiscard]] double excess(const Choice& choice) const {
        if (choice.webs.empty()) return 1e9;
        return std::max(widest_gap(choice.webs) - system_.bracket_spacing - 0.001,
                        2 * (overhang_of(choice) - longest_overhang));
    }

    /// The stretches in which a web would have no wall for its flange.
    [[nodiscard]] Places on_wall(bool is_under) const {
        const Interval band{bottom(is_under), bottom(is_under) + system_.rail_height};
        std::vector<Box> holes = facade_.openings;
        for (const Window& window : facade_.windows) holes.push_back(window.area);
        Places blocked = layout::blocked_in(band, wall_of(facade_), holes);
        for (Interval& stretch : blocked) stretch = {stretch.low - edge_distance, stretch.high + edge_distance};
        return blocked;
    }

    /// With those in which a web under the rail would hit a slat, or have none beside it and so no claim to its space.
    [[nodiscard]] Places between_slats(Places blocked) const {
        Interval extent;
        double depth = 0;
        for (const SlatType& type : screen_.types) {
            const auto [low, high] = bounds(turned_profile(type));
            extent = {std::min(extent.low, low.x), std::max(extent.high, high.x)};
            depth = std::max(depth, high.y);
        }
        if (depth + 2 * Bracket::plate > facade_.grid.offset) return {cells_};
        const std::span<const Slat> slats = slats_of(screen_, facade_);
        const int row = row_at(facade_, rail_.face.low.y - layout::forgiven);
        const auto place = [](const Slat& slat) { return std::pair(-slat.row, slat.column); };
        for (int column = rail_.first_column; column <= rail_.last_column; ++column) {
            const Box room = room_of(facade_, row, column);
            const double axis = centre_of(room).x;
            const double curvature =
                std::min({line_.curvature_at(room.low.x), line_.curvature_at(axis), line_.curvature_at(room.high.x)});
            const double scale = 1 / std::clamp(1 + curvature * (facade_.grid.offset + depth), 0.01, 1.);
            const bool hangs = std::abs(room.high.y - rail_.face.low.y) < layout::forgiven &&
                               std::ranges::binary_search(slats, std::pair(-row, column), {}, place);
            double clearance = 2 * Bracket::plate;
            for (const auto& [low, high] : line_.bends_within({room.low.x, room.high.x})) {
                if (high > room.low.x && low < room.high.x)
                    clearance += 2 * (high - low);  // An inner bend draws the two together.
            }
            blocked.push_back(
                hangs ? Interval{axis + scale * (extent.low - clearance), axis + scale * (extent.high + clearance)}
                      : Interval{room.low.x - edge_distance, room.high.x + edge_distance});
        }
        return blocked;
    }

    [[nodiscard]] Places places(Places blocked) const {
        for (const auto& [low, high] : line_.bends_within(cells_))
            blocked.push_back({low - edge_distance, high + edge_distance});
        const double inset = Bracket::flange / 2 + system_.joint() / 2;
        Places free = layout::free_in({cells_.low + inset, cells_.high - inset}, std::move(blocked));
        for (Interval& place : free)
            place = {std::ceil(1000 * place.low - 1e-6) / 1000, std::floor(1000 * place.high + 1e-6) / 1000};
        std::erase_if(free, [](const Interval& place) { return place.high < place.low; });
        return free;
    }

    const Screen& screen_;
    const Facade& facade_;
    const SupportSystem& system_;
    const RailLine& line_;
    const Rail& rail_;
    Interval cells_;
};

std::string some_of(const std::vector<std::string>& tags) {
    return fmt::format("{} ({})", counted(tags.size(), "rail"), wording::first_few(tags, 5));
}

}  // namespace

void add_brackets(const Screen& screen, const RailLine& line, Supports& supports) {
    Rail& rail = supports.rails.back();
    const Placer placer(screen, line, rail);
    const Choice choice = placer.choose();
    rail.first_bracket = supports.brackets.size();
    rail.bracket_count = choice.webs.size();
    const double middle = centre_of(rail.face).x - 0.001;
    const double fixed = std::ranges::min(choice.webs, {}, [&](double x) { return std::abs(x - middle); });
    for (const double x : choice.webs) {
        Bracket& bracket = supports.brackets.emplace_back(placer.bracket_at(x, choice));
        bracket.tag = fmt::format("{}.B{}", rail.tag, supports.brackets.size() - rail.first_bracket);
        bracket.rail = supports.rails.size() - 1;
        bracket.is_fixed = x == fixed;
    }
}

Warnings warn_of_supports(const Screen& screen) {
    if (!screen.supports) return {};
    const Supports& supports = *screen.supports;
    std::vector<std::string> without_wall;
    std::vector<std::string> far_apart;
    std::vector<std::string> too_long;
    for (const Rail& rail : supports.rails) {
        std::vector<double> webs;
        const auto brackets = brackets_of(screen, rail);
        for (const Bracket& bracket : brackets) webs.push_back(bracket.along);
        const Facade& facade = screen.facades[rail.facade];
        const double overhang = std::max(webs.front() - cell_of(facade, 1, rail.first_column).low.x,
                                         cell_of(facade, 1, rail.last_column).high.x - webs.back());
        if (rail.length > supports.system.longest_rail() + 1e-6) too_long.push_back(rail.tag);
        if (brackets.size() < 2 || !std::ranges::all_of(brackets, &Bracket::has_wall)) {
            without_wall.push_back(rail.tag);
        } else if (widest_gap(webs) > supports.system.bracket_spacing + 0.002 || overhang > longest_overhang + 0.002) {
            far_apart.push_back(rail.tag);
        }
    }
    Warnings warnings;
    double longest = 0;
    for (const Slat& slat : screen.slats) longest = std::max(longest, slat_length(screen, slat));
    if (const double growth = warming_strain * longest; supports.system.gap < growth) {
        warnings.push_back(
            fmt::format("supports.gap is {:g} mm, but a slat of {:g} m grows by {:.1f} mm in the sun, and floors move "
                        "too. Raise the gap.",
                        1000 * supports.system.gap, longest, 1000 * growth));
    }
    if (!without_wall.empty()) {
        warnings.push_back(
            fmt::format("No wall was found for the brackets of {}. Windows, openings or bends are in the way; or the "
                        "rail lies above the wall, and the slats leave no room under it. Their brackets are placed all "
                        "the same. Move the rows to the floors, lengthen the rails, make the wall higher than its "
                        "rows, or have steel designed for them.",
                        some_of(without_wall)));
    }
    if (!too_long.empty()) {
        warnings.push_back(fmt::format(
            "A mitre makes {} longer than the {:g} m allowed, even with a single slat. Allow longer rails or panels.",
            some_of(too_long), supports.system.longest_rail()));
    }
    if (!far_apart.empty()) {
        warnings.push_back(
            fmt::format("To keep off windows, openings and slats, the brackets of {} stand over {:g} m apart, or over "
                        "{:g} m from a "
                        "rail's end. {}",
                        some_of(far_apart), supports.system.bracket_spacing, longest_overhang,
                        screen.wind ? "The wind check takes them as they stand." : "Add [wind] to check those rails."));
    }
    return warnings;
}

}  // namespace slatwright::supports
