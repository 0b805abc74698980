#include "plugin/documents/drawing/sheets/elevation_parts.hpp"

#include <fmt/format.h>

#include <cmath>

#include "plugin/documents/drawing/sheets/segments.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"

namespace slatwright::drawing {
namespace {

/// All elevations share their slats' figures, so the letters grow with the drawing. This is as far as they may.
constexpr double most_enlargement = 5;
/// Of the wall above the top row, a facade on several sheets shows this many em.
constexpr double headroom = 4;

/// Where each of the fewest even runs of at most `most` cells starts, and where a further one would.
std::vector<int> starts_of_runs(int cells, double most) {
    const int runs = std::max(1, static_cast<int>(std::ceil(cells / std::max(1.0, std::floor(most)))));
    std::vector<int> starts;
    for (int run = 0; run <= runs; ++run) starts.push_back(1 + static_cast<int>(std::int64_t{cells} * run / runs));
    return starts;
}

double rail_height_of(const Screen& screen) { return screen.supports ? screen.supports->system.rail_height : 0; }

}  // namespace

ElevationScales::ElevationScales(const Board& board) : board_(board), envelope_(envelope_of(board.screen.types)) {
    const Interval heights = row_heights_of(board.screen.facades);
    const Point2 cell{board.grid().pitch, heights.low};
    coarsest_ = standard_scales().front();
    for (const double scale : standard_scales()) {
        if (fits_in(board.paper.em * letter_plate_room, 1000.001 / scale * cell)) coarsest_ = scale;
    }
    Point2 squeeze = squeeze_;
    for (const Facade& facade : board.screen.facades) {
        const Point2 free = coarsest_ / 1000 * (room(facade, coarsest_) - Point2{0, headroom * board.paper.em});
        squeeze = {std::min(squeeze.x, free.x / (2 * cell.x)),
                   std::min(squeeze.y, free.y / (heights.high + rail_height_of(board.screen)))};
    }
    squeeze_ = squeeze;
}

Surround ElevationScales::surround(const Facade& facade, double scale) const {
    const double em = board_.paper.em;
    const Canvas ruler = board_.canvas();
    const double metre = 1000 / scale;
    const double pitch = facade.grid.pitch * factor(scale).x;
    const double height = size_of(board_.paper.area).y;

    Surround surround;
    surround.row_numbers = ruler.width(two_digits(facade.rows), {em, true}) + 1.4 * em;
    const double number = ruler.width(two_digits(facade.columns), {em, true});
    surround.upward_numbers = number + 0.6 * em > pitch;
    surround.column_numbers = (surround.upward_numbers ? number : em) + 1.4 * em;

    Depth& depth = surround.depth;
    depth.factor = std::min(metre, height / 6 / size_of(envelope_).y);
    const double gap = std::clamp((facade.grid.offset - envelope_.high.y) * metre, 0.0,
                                  std::min(std::max(6 * em, 2 * pitch), height / 8));
    depth.axis = gap + envelope_.high.y * depth.factor;
    depth.whole = gap + size_of(envelope_).y * depth.factor;

    const double chains = is_bent(facade.path) ? 3 : 2;
    const double level = std::max(ruler.width(board_.words.level(facade.base), {em}),
                                  ruler.width(board_.words.level(facade.base + facade.height), {em}));
    surround.before = {surround.row_numbers + 7 * em, surround.column_numbers + depth.whole + (4 + 2.6 * chains) * em};
    surround.after = {level + 3 * em, surround.column_numbers};
    return surround;
}

Point2 ElevationScales::room(const Facade& facade, double scale) const {
    const Surround around = surround(facade, scale);
    return size_of(board_.paper.area) - around.before - around.after - Point2{0, view_title_height * board_.paper.em};
}

Point2 ElevationScales::size(const Part& part) const {
    const Surround around = surround(board_.screen.facades[part.facade], part.scale);
    const Point2 metre = factor(part.scale);
    const Point2 window = size_of(part.window);
    return around.before + around.after + Point2{window.x * metre.x, window.y * metre.y};
}

Part ElevationScales::with_window(Part part) const {
    const Facade& facade = board_.screen.facades[part.facade];
    part.window = {cell_of(facade, part.first_row, part.first_column).low,
                   cell_of(facade, part.last_row, part.last_column).high};
    if (part.first_column == 1) part.window.low.x = 0;
    if (part.last_column == facade.columns) part.window.high.x = length(facade.path);
    part.window.high.y += rail_height_of(board_.screen);
    if (part.last_row == facade.rows) {
        part.window.high.y = std::min(top_of(board_.screen, facade),
                                      part.window.high.y + headroom * board_.paper.em / factor(part.scale).y);
    }
    return part;
}

Part ElevationScales::with_ground(Part part) const {
    const Facade& facade = board_.screen.facades[part.facade];
    const double ground = ground_of(board_.screen, facade) - facade.base;
    const bool fits = (part.window.high.y - ground) * factor(part.scale).y <= room(facade, part.scale).y;
    if (part.first_row == 1 && fits) part.window.low.y = ground;
    return part;
}

std::vector<int> ElevationScales::starts_of_rows(const Facade& facade) const {
    const double metre = factor(coarsest_).y;
    const double above_rows =
        std::clamp(top_of(board_.screen, facade) - top_of_row(facade, facade.rows), rail_height_of(board_.screen),
                   rail_height_of(board_.screen) + headroom * board_.paper.em / metre);
    const double free = room(facade, coarsest_).y / metre - above_rows;
    const auto is_too_tall = [&](int first, int next) {
        return top_of_row(facade, next - 1) - top_of_row(facade, first - 1) > free + 1e-6;
    };
    for (int most = static_cast<int>(std::min<double>(facade.rows, free / row_heights_of({&facade, 1}).low));; --most) {
        auto starts = starts_of_runs(facade.rows, most);
        if (most <= 1 || std::ranges::adjacent_find(starts, is_too_tall) == starts.end()) return starts;
    }
}

std::vector<Part> ElevationScales::parts_of(std::size_t index) const {
    const Facade& facade = board_.screen.facades[index];
    const Point2 wall{length(facade.path), top_of(board_.screen, facade)};
    for (const double scale : standard_scales()) {
        if (scale * most_enlargement < coarsest_ || scale > coarsest_) continue;
        const Point2 metre = factor(scale);
        if (fits_in({wall.x * metre.x, wall.y * metre.y}, room(facade, scale))) {
            return {with_ground({index, 1, facade.rows, 1, facade.columns, scale, {{}, wall}})};
        }
    }
    const Point2 metre = factor(coarsest_);
    const Point2 free = room(facade, coarsest_);
    const auto columns = starts_of_runs(facade.columns, (free.x / metre.x - 2 * facade.margin) / facade.grid.pitch);
    const auto rows = starts_of_rows(facade);
    std::vector<Part> parts;
    for (std::size_t row = rows.size() - 1; row > 0; --row) {
        for (std::size_t column = 1; column < columns.size(); ++column) {
            parts.push_back(with_ground(with_window(
                {index, rows[row - 1], rows[row] - 1, columns[column - 1], columns[column] - 1, coarsest_})));
        }
    }
    return parts;
}

std::span<const Slat> slats_in(const Screen& screen, const Part& part, int row) {
    const auto slats = slats_of(screen, screen.facades[part.facade]);
    const auto first_from = [&](int column) {
        return std::ranges::lower_bound(slats, std::pair(-row, column), {},
                                        [](const Slat& slat) { return std::pair(-slat.row, slat.column); });
    };
    return {first_from(part.first_column), first_from(part.last_column + 1)};
}

std::span<const Slat> slats_in(const Screen& screen, std::size_t facade, int row) {
    return slats_in(screen, Part{.facade = facade, .last_column = screen.facades[facade].columns}, row);
}

std::vector<RowRun> runs_of_rows(const Facade& facade, int first, int last) {
    std::vector<RowRun> runs;
    for (int row = first; row <= last; ++row) {
        const double height = top_of_row(facade, row) - top_of_row(facade, row - 1);
        if (runs.empty() || std::abs(runs.back().height - height) > 1e-6) runs.push_back({row, 0, height});
        ++runs.back().count;
    }
    return runs;
}

Interval row_heights_of(std::span<const Facade> facades) {
    Interval heights{HUGE_VAL, 0};
    for (const Facade& facade : facades) {
        for (const RowRun& run : runs_of_rows(facade, 1, std::max(facade.rows, 1))) {
            heights = {std::min(heights.low, run.height), std::max(heights.high, run.height)};
        }
    }
    return heights;
}

double top_of(const Screen& screen, const Facade& facade) {
    const auto rails = rails_of(screen, &facade - screen.facades.data());
    return rails.empty() ? facade.height : std::max(facade.height, rails.back().face.high.y);
}

double axis_of(const Facade& facade, int column) { return centre_of(cell_of(facade, 1, column)).x; }

std::string two_digits(int number) { return fmt::format("{:02}", number); }

}  // namespace slatwright::drawing
