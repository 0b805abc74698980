#include "geometry/audit/survey_frame.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "geometry/audit/motion.hpp"
#include "geometry/shapes/median.hpp"

namespace slatwright::auditing {
namespace {

/// The unit that most `ratios` of designed to given lengths point to.
LengthUnit unit_behind(std::vector<double> ratios, double leeway) {
    constexpr std::array<LengthUnit, 4> units{
        {{"feet", "ft", 0.3048}, {"millimetres", "mm", 0.001}, {"centimetres", "cm", 0.01}, {"inches", "in", 0.0254}}};
    const double ratio = median(std::move(ratios));
    const auto* const unit =
        std::ranges::find_if(units, [&](const LengthUnit& one) { return std::abs(ratio / one.metres - 1) < leeway; });
    return unit == units.end() ? LengthUnit{} : *unit;
}

/// From the distances between slats that are far apart in the list.
LengthUnit unit_of_places(const std::vector<Pair>& pairs) {
    std::vector<double> ratios;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const Pair& other = pairs[(i + pairs.size() * 3 / 7 + 1) % pairs.size()];
        const double designed = distance(pairs[i].designed, other.designed);
        if (designed > 0.01) ratios.push_back(designed / std::max(distance(pairs[i].found, other.found), 1e-9));
    }
    return unit_behind(std::move(ratios), 0.1);
}

/// Slats in one line fit either way. Then the way wins that leaves them where they are.
bool fits_better_swapped(std::vector<Pair> pairs, double tolerance) {
    const auto fitting = [&] {
        const Motion motion = fit_majority(pairs, {}, tolerance);
        const auto within = [&](const Motion& by) {
            return std::ranges::count_if(
                pairs, [&](const Pair& pair) { return distance(by(pair.found), pair.designed) <= 3 * tolerance; });
        };
        return std::pair(within(motion), within({}));
    };
    for (Pair& pair : pairs) pair.found.z = pair.designed.z = 0;
    const auto as_given = fitting();
    for (Pair& pair : pairs) std::swap(pair.found.x, pair.found.y);
    const auto swapped = fitting();
    return swapped > as_given && 2 * swapped.first > std::ssize(pairs);
}

void rescale(Sighting& sighting, const SurveyFrame& frame) {
    const double unit = frame.places.metres;
    sighting.plan = plan_of(sighting);
    sighting.level = level_of(sighting);
    sighting.position.reset();
    if (auto& plan = sighting.plan) plan = unit * (frame.swapped ? Point2{plan->y, plan->x} : *plan);
    if (sighting.level) *sighting.level *= unit;
    for (auto* size : {&sighting.length, &sighting.width}) {
        if (*size) **size *= frame.sizes.metres;
    }
    if (sighting.along) *sighting.along *= frame.sizes.metres;
}

}  // namespace

std::optional<std::size_t> designed_at(const Sighting& sighting, const Screen& design) {
    const auto cell = [](const auto& it) { return std::tuple(std::size_t{it.facade}, -it.row, it.column); };
    const auto slat = std::ranges::lower_bound(design.slats, cell(sighting), {}, cell);
    if (slat == design.slats.end() || cell(*slat) != cell(sighting)) return std::nullopt;
    return slat - design.slats.begin();
}

std::optional<Point2> plan_of(const Sighting& sighting) {
    return sighting.position ? in_plan(*sighting.position) : sighting.plan;
}
std::optional<double> level_of(const Sighting& sighting) {
    return sighting.position ? sighting.position->z : sighting.level;
}

SurveyFrame put_right(std::vector<Sighting>& sightings, const Screen& design, const Tolerance& tolerance) {
    std::vector<Pair> plans;
    std::vector<Pair> levels;
    std::vector<double> sizes;
    for (const Sighting& sighting : sightings) {
        const auto designed = designed_at(sighting, design);
        if (!designed) continue;
        const Slat& slat = design.slats[*designed];
        const Facade& facade = design.facades[slat.facade];
        if (const auto plan = plan_of(sighting))
            plans.push_back({at_height(*plan, 0), at_height(in_plan(slat.position), 0)});
        if (const auto level = level_of(sighting)) levels.push_back({{0, 0, *level}, {0, 0, slat.position.z}});
        if (sighting.length) {
            sizes.push_back(slat_length(design, slat) / std::max(*sighting.length, 1e-9));
        } else if (sighting.along) {
            sizes.push_back(centre_of(cell_of(facade, 1, slat.column)).x / std::max(*sighting.along, 1e-9));
        } else if (sighting.width) {
            sizes.push_back(slatwright::width(design.types[slat.type]) / std::max(*sighting.width, 1e-9));
        }
    }
    SurveyFrame frame{unit_of_places(plans.empty() ? levels : plans), unit_behind(std::move(sizes), 0.1)};
    for (Pair& pair : plans) pair.found = frame.places.metres * pair.found;
    frame.swapped = fits_better_swapped(std::move(plans), tolerance.distance);
    for (Sighting& sighting : sightings) rescale(sighting, frame);
    return frame;
}

}  // namespace slatwright::auditing
