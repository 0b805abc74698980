#include <algorithm>
#include <map>
#include <tuple>

#include "geometry/audit/findings.hpp"
#include "geometry/audit/shape.hpp"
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

bool is_exact(const Found* found) { return found->outline.empty() && std::abs(found->excess_length) < 0.001; }

/// Coverage needs only how much of its cell a slat hides. So one long blade without thickness, turned until it hides as
/// much, stands in for each slat that is not exactly of its type, however many shapes and lengths there are.
Screen with_true_widths(Screen screen, const std::vector<const Found*>& found) {
    std::map<std::size_t, std::vector<Station>> stations;
    std::map<std::size_t, double> widths;
    double longest = rounding;
    for (std::size_t i = 0; i < found.size(); ++i) {
        if (is_exact(found[i])) continue;
        Slat& slat = screen.slats[i];
        const Facade& facade = screen.facades[slat.facade];
        std::vector<Station>& columns = stations[slat.facade];
        if (columns.empty()) columns = column_stations(facade);
        const double wall = angle_of(columns[slat.column - 1].tangent);
        const Box extent =
            bounds(placed(found[i]->outline.empty() ? footprint_of(screen, slat) : found[i]->outline, -wall));
        const Point2 centre = turned(0.5 * (extent.low + extent.high), direction(wall));
        const Grid& grid = facade.grid;
        const double in_cell = std::clamp(grid.slat_height + found[i]->excess_length, 0., grid.cell_height());
        widths[i] = (extent.high.x - extent.low.x) * in_cell / grid.slat_height;
        longest = std::max(longest, widths[i]);
        slat.position = {centre.x, centre.y, slat.position.z};
        slat.rotation = wall;
    }
    for (const auto& [i, width] : widths) {
        screen.slats[i].type = static_cast<std::uint8_t>(screen.types.size());
        screen.slats[i].rotation += degrees(std::acos(width / longest));
    }
    screen.types.push_back({.symbol = unknown_slat, .profile = blade(longest, 0)});
    return screen;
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
        if (!one.designed || !has_type(one) || one.likeness == Likeness::unseen) continue;
        std::vector<std::string>& rows = sequence[one.slat.facade].rows;
        rows[rows.size() - one.slat.row][one.slat.column - 1] = design.types[one.slat.type].symbol;
    }
    return sequence;
}

Audit measured(Screen frame, const std::vector<Found>& found, const Sequence& cells) {
    std::vector<const Found*> in_order;
    for (const Found& one : found) {
        if (one.on_facade) in_order.push_back(&one);
    }
    std::ranges::stable_sort(in_order, {}, [](const Found* one) {
        return std::tuple(one->slat.facade, -one->slat.row, one->slat.column, !one->designed);
    });
    Audit audit{.screen = std::move(frame)};
    audit.screen.slats.clear();
    for (const Found* one : in_order) {
        audit.screen.slats.push_back(one->slat);
        if (!has_type(*one)) audit.screen.slats.back().type = type_for(*one, audit.screen.types);
    }
    index_slats(audit.screen);
    const bool exact = std::ranges::all_of(in_order, is_exact);
    audit.coverage = exact ? measure_coverage(audit.screen, cells)
                           : measure_coverage(with_true_widths(audit.screen, in_order), cells);
    count_types(audit.coverage, audit.screen);
    return audit;
}

}  // namespace slatwright::auditing
