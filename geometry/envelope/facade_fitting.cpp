#include "geometry/envelope/facade_fitting.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "geometry/shapes/median.hpp"
#include "slatwright/base.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::envelope {
namespace {

double to_millimetres(double metres) { return rounded(metres, 1000); }

/// Rounding the ends of a turned wall must not cost it a column, so it may grow by a fraction of a millimetre.
Path rounded_path(const Course& course, const Box& extent, Point2 origin, double pitch) {
    const int columns = whole_cells(width(extent) + 0.0005, pitch);
    for (double more = 0;; more += 0.0001) {
        Path path = course.between(extent.low.x - more, extent.high.x + more);
        const bool closed = path.size() > 2 && length(path.back().point - path.front().point) < 0.01;
        if (closed) path.back().point = path.front().point;
        for (auto& [point, bulge] : path)
            point = {rounded(point.x + origin.x, 10'000), rounded(point.y + origin.y, 10'000)};
        if (closed || more > 0.0005 || whole_cells(length(path), pitch) >= columns) return path;
    }
}

/// Takes points of an elevation to a facade's own coordinates.
struct Frame {
    Point2 corner;
    Point2 size;

    [[nodiscard]] Point2 operator()(Point2 point) const {
        const auto within = [](double value, double most) {
            return value < 0.002 ? 0 : value > most - 0.002 ? most : to_millimetres(value);
        };
        return {within(point.x - corner.x, size.x), within(point.y - corner.y, size.y)};
    }
    [[nodiscard]] Box operator()(const Box& box) const { return {(*this)(box.low), (*this)(box.high)}; }
};

bool holds(const Box& outer, const Box& inner) {
    return outer.low.x <= inner.low.x && outer.low.y <= inner.low.y && outer.high.x >= inner.high.x &&
           outer.high.y >= inner.high.y;
}

void add_openings_and_windows(Facade& facade, const Frame& frame, const Elevation& elevation, const Region& wall) {
    const auto shows = [&](const Box& box) {
        return std::min(width(frame(box)), height(frame(box))) > 0.0015 && !common({corners(box)}, wall).empty();
    };
    for (Box opening : elevation.openings) {
        if (!shows(opening)) continue;
        if (std::min(width(opening), height(opening)) < 0.004)
            opening = {opening.low - Point2{0.002, 0.002}, opening.high + Point2{0.002, 0.002}};
        const Box box = frame(opening);
        if (std::ranges::any_of(facade.openings, [&](const Box& other) { return holds(other, box); })) continue;
        std::erase_if(facade.openings, [&](const Box& other) { return holds(box, other); });
        facade.openings.push_back(box);
    }
    for (const auto& [name, box] : elevation.windows) {
        if (shows(box)) facade.windows.push_back({name, frame(box)});
    }
    const auto by_storey = [](const Box& box) { return std::pair(std::lround(box.low.y / 0.05), box.low.x); };
    std::ranges::stable_sort(facade.openings, {}, by_storey);
    std::ranges::stable_sort(facade.windows, {}, [&](const Window& window) { return by_storey(window.area); });
}

/// A project's outline must not touch itself. One that does is drawn a little farther in, or else is empty.
Polygon outline_of(const Region& wall, const Frame& frame) {
    for (const auto& tried : {wall, grown(wall, -0.01)}) {
        if (tried.empty()) continue;
        Polygon ring;
        for (const auto corner : simplified(std::ranges::max(tried, {}, signed_area), 0.005))
            ring.push_back(frame(corner));
        ring.push_back(ring.front());
        ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
        if (ring.size() > 3 && is_simple(ring)) return {ring.begin(), ring.end() - 1};
    }
    return {};
}

/// The facade on what `outline` has above `base`, if that is one piece and large enough for a cell.
std::optional<Facade> facade_from(double base, const Course& course, const Polygon& outline, const Elevation& elevation,
                                  const Grid& grid, Point2 origin) {
    const Box whole = bounds(outline);
    const auto pieces = components(common({outline}, {corners({{whole.low.x, base}, whole.high})}));
    if (pieces.size() != 1) return std::nullopt;
    const Region& wall = pieces.front();
    const Box extent = bounds(wall.front());
    Facade facade{.path = rounded_path(course, extent, origin, grid.pitch), .base = to_millimetres(base), .grid = grid};
    facade.height = to_millimetres(extent.high.y - facade.base);
    facade.rows = whole_cells(facade.height, grid.cell_height());
    if (facade.rows == 0 || whole_cells(length(facade.path), grid.pitch) == 0) return std::nullopt;
    if (facade.path.size() > 2 && !is_simple(flattened(facade.path, 0.01))) return std::nullopt;

    const Frame frame{{extent.low.x, facade.base}, {rounded(length(facade.path), 100'000), facade.height}};
    const bool is_rectangle = without({corners(extent)}, grown(wall, 0.01)).empty();
    if (!is_rectangle) {
        facade.outline = outline_of(wall, frame);
        if (facade.outline.empty()) return std::nullopt;
    }
    add_openings_and_windows(facade, frame, elevation, wall);
    return facade;
}

std::size_t slats_on(const Facade& facade) {
    Screen screen;
    screen.facades = {facade};
    return lay_out(std::move(screen)).slats.size();
}

/// A box for each run of cells that hold a slat.
Region filled_cells(const Facade& facade) {
    const Screen screen = lay_out({.facades = {facade}});
    Region runs;
    const Slat* before = nullptr;
    for (const Slat& slat : screen.slats) {
        const Box cell = cell_of(screen.facades.front(), slat.row, slat.column);
        const bool goes_on = before != nullptr && before->row == slat.row && before->column + 1 == slat.column;
        if (goes_on) runs.back() = corners({runs.back().front(), cell.high});
        if (!goes_on) runs.push_back(corners(cell));
        before = &slat;
    }
    return runs;
}

}  // namespace

std::optional<Facade> fitted_facade(const Course& course, const Polygon& outline, const Elevation& elevation,
                                    const Grid& grid, Point2 origin) {
    // Rows start at the base. Where the foot of the wall steps, the lowest step may not be the best one for it.
    constexpr std::size_t most_bases = 8;
    const double lowest = bounds(outline).low.y;
    std::set<double> bases;
    for (const auto corner : outline) {
        if (corner.y < lowest + grid.cell_height() && bases.size() < most_bases) bases.insert(corner.y);
    }
    bases.insert(lowest);
    // Rows may also start on a terrace or a step, or over an open storey.
    for (const Box& opening : elevation.openings) {
        const bool is_step =
            opening.high.y > lowest && opening.low.y < lowest + 0.35 && near(opening, bounds(outline), 0);
        if (is_step && bases.size() < 2 * most_bases) bases.insert(opening.high.y);
    }
    std::optional<Facade> best;
    std::size_t most = 0;
    for (const double base : bases) {
        auto facade = facade_from(base, course, outline, elevation, grid, origin);
        if (const auto slats = facade ? slats_on(*facade) : 0; slats > most) {
            facade->slat_count = most = slats;
            best = std::move(facade);
        }
    }
    return best;
}

double height_that_fits(const std::vector<Piece>& pieces, const std::vector<Level>& levels, Grid grid) {
    constexpr double shortest = 1;
    constexpr double longest = 2.6;
    constexpr double glass_counts = 3;  // Times as much as wall.
    const double usual = grid.slat_height;
    std::map<double, double> area_by_span;
    std::vector<double> bases;
    for (const Piece& piece : pieces) {
        const Box box = bounds(piece.outline);
        const auto facade = fitted_facade(piece.course, piece.outline, *piece.elevation, grid, {});
        bases.push_back(facade ? facade->base : box.low.y);
        area_by_span[rounded(box.high.y - bases.back(), 1000)] += signed_area(piece.outline);
    }
    std::vector<std::pair<double, double>> spans(area_by_span.begin(), area_by_span.end());
    std::ranges::stable_sort(spans, std::greater{}, &std::pair<double, double>::second);
    spans.resize(std::min<std::size_t>(spans.size(), 4));
    for (std::size_t i = 1; i < std::min<std::size_t>(levels.size(), 5); ++i)
        spans.emplace_back(levels[i].elevation - levels[i - 1].elevation, 0);
    std::set heights{usual};
    for (const auto& [span, weight] : spans) {
        const double rows = std::round(span / (usual + grid.row_gap));
        for (const double count : {rows - 1, rows, rows + 1}) {
            const double each = std::floor(1000 * (span / std::max(count, 1.) - grid.row_gap) + 1e-3) / 1000;
            if (each >= shortest && each <= longest) heights.insert(each);
        }
    }
    const auto merit = [&](double each) {
        grid.slat_height = each;
        double sum = 0;
        for (const Piece& piece : pieces) {
            const auto facade =
                facade_from(bases[&piece - pieces.data()], piece.course, piece.outline, *piece.elevation, grid, {});
            if (!facade) continue;
            const Region cells = filled_cells(*facade);
            sum += area(cells);
            for (const Window& window : facade->windows)
                sum += glass_counts * area(common(cells, {corners(window.area)}));
        }
        // Shorter slats always fit a little better, and are more to make.
        return sum * (1 - 0.1 * std::abs(std::log(each / usual)));
    };
    const std::vector<double> merits = shapes::each(heights, merit);
    return *std::next(heights.begin(), std::ranges::max_element(merits) - merits.begin());
}

}  // namespace slatwright::envelope
