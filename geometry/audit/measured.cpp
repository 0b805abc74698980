#include <algorithm>
#include <tuple>

#include "geometry/audit/findings.hpp"
#include "geometry/audit/shape.hpp"
#include "geometry/coverage/shade.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::auditing {
namespace {

constexpr std::size_t max_types = 64;
constexpr Colour grey{128, 128, 128};

bool has_type(const Found& found) { return found.likeness != Likeness::other && found.likeness != Likeness::mirrored; }

/// The type that shows a shape which the design does not know. Shapes of equal dimensions share one.
std::uint8_t type_for(const Found& found, std::vector<SlatType>& types) {
    const std::string name = dimensions_of(found.outline);
    const auto same = std::ranges::find(types, name, &SlatType::name);
    if (same != types.end()) return static_cast<std::uint8_t>(same - types.begin());
    if (types.size() < max_types) {
        const Polygon around_axis = placed(found.outline, 0, Point2{} - in_plan(found.slat.position));
        types.push_back({.name = name,
                         .symbol = unknown_slat,
                         .profile = placed(around_axis, -found.slat.rotation),
                         .colour = grey});
    }
    return static_cast<std::uint8_t>(types.size() - 1);
}

bool is_as_its_type(const Found& found, const Facade& facade) {
    const double foot = facade.base + room_of(facade, found.slat.row, found.slat.column).low.y + facade.grid.foot;
    return found.outline.empty() && found.shade.empty() && found.excess_width == 0 &&
           std::abs(found.excess_length) < rounding && std::abs(found.slat.position.z - foot) < rounding;
}

void count_types(Coverage& coverage, const Screen& screen) {
    coverage.counts.assign(screen.types.size(), 0);
    for (FacadeCoverage& facade : coverage.facades) facade.counts = coverage.counts;
    for (const Slat& slat : screen.slats) {
        ++coverage.counts[slat.type];
        ++coverage.facades[slat.facade].counts[slat.type];
    }
}

}  // namespace

Sequence sequence_found(const std::vector<Found>& found, const Screen& design) {
    Sequence sequence = blank_of(design);
    for (const Found& one : found) {
        if (!one.designed || !has_type(one) || one.likeness == Likeness::unseen || !one.has_type) continue;
        std::vector<std::string>& rows = sequence[one.slat.facade].rows;
        rows[rows.size() - one.slat.row][one.slat.column - 1] = design.types[one.slat.type].symbol;
    }
    return sequence;
}

shapes::Region shade_of(const Found& found, const Screen& screen, double end_plate) {
    if (!found.shade.empty()) return found.shade;
    const Facade& facade = screen.facades[found.slat.facade];
    const double middle = centre_of(cell_of(facade, 1, found.slat.column)).x;
    const Station wall = station_at(facade.path, middle);
    const Polygon outline = found.outline.empty() ? footprint_of(screen, found.slat) : found.outline;
    const Box plan = bounds(placed(placed(outline, 0, Point2{} - wall.point), -angle_of(wall.tangent)));
    const double foot = found.slat.position.z - facade.base - end_plate;
    const double top = foot + std::max(0., slat_length(screen, found.slat) + found.excess_length) + 2 * end_plate;
    return {corners(
        {{middle + plan.low.x - found.excess_width / 2, foot}, {middle + plan.high.x + found.excess_width / 2, top}})};
}

Audit measured(Screen frame, const std::vector<Found>& found, const Sequence& cells, const Bystanders& bystanders) {
    std::vector<const Found*> in_order;
    for (const Found& one : found) {
        if (one.on_facade) in_order.push_back(&one);
    }
    std::ranges::stable_sort(in_order, {}, [](const Found* one) {
        return std::tuple(one->slat.facade, -one->slat.row, one->slat.column, !one->designed);
    });
    Audit audit{.screen = std::move(frame)};
    audit.screen.slats.clear();
    covering::Shade shade{bystanders.shapes};
    shade.shapes.resize(audit.screen.facades.size());
    const double end_plate = audit.screen.supports ? audit.screen.supports->system.end_plate : 0;
    for (const Found* one : in_order) {
        shade.stands_for.push_back(!is_as_its_type(*one, audit.screen.facades[one->slat.facade]));
        if (shade.stands_for.back()) shade.shapes[one->slat.facade].push_back(shade_of(*one, audit.screen, end_plate));
        audit.screen.slats.push_back(one->slat);
        if (!has_type(*one)) audit.screen.slats.back().type = type_for(*one, audit.screen.types);
    }
    index_slats(audit.screen);
    audit.coverage = covering::measure_coverage(audit.screen, cells, shade);
    count_types(audit.coverage, audit.screen);
    return audit;
}

}  // namespace slatwright::auditing
