#include "plugin/documents/drawing/sheets/elevation_parts.hpp"

#include <fmt/format.h>

#include <cmath>

#include "plugin/documents/drawing/numerals.hpp"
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

}  // namespace

ElevationScales::ElevationScales(const Board& board) : board_(board), envelope_(envelope_of(board.screen.types)) {
    const Point2 cell{board.grid().pitch, board.grid().cell_height()};
    coarsest_ = standard_scales().front();
    for (const double scale : standard_scales()) {
        if (fits_in(board.paper.em * letter_plate_room, 1000.001 / scale * cell)) coarsest_ = scale;
    }
    Point2 squeeze = squeeze_;
    for (const Facade& facade : board.screen.facades) {
        const Point2 free = coarsest_ / 1000 * (room(facade, coarsest_) - Point2{0, headroom * board.paper.em});
        squeeze = {std::min(squeeze.x, free.x / (2 * cell.x)), std::min(squeeze.y, free.y / cell.y)};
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
    const double level =
        std::max(ruler.width(as_level(facade.base), {em}), ruler.width(as_level(facade.base + facade.height), {em}));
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
    if (part.last_row == facade.rows) {
        part.window.high.y =
            std::min(facade.height, part.window.high.y + headroom * board_.paper.em / factor(part.scale).y);
    }
    return part;
}

std::vector<Part> ElevationScales::parts_of(std::size_t index) const {
    const Facade& facade = board_.screen.facades[index];
    const Point2 wall{length(facade.path), facade.height};
    for (const double scale : standard_scales()) {
        if (scale * most_enlargement < coarsest_ || scale > coarsest_) continue;
        const Point2 metre = factor(scale);
        if (fits_in({wall.x * metre.x, wall.y * metre.y}, room(facade, scale))) {
            return {{index, 1, facade.rows, 1, facade.columns, scale, {{}, wall}}};
        }
    }
    const Point2 metre = factor(coarsest_);
    const Point2 free = room(facade, coarsest_);
    const double above_rows =
        std::min((wall.y - facade.rows * facade.grid.cell_height()) * metre.y, headroom * board_.paper.em);
    const auto columns = starts_of_runs(facade.columns, (free.x / metre.x - 2 * facade.margin) / facade.grid.pitch);
    const auto rows = starts_of_runs(facade.rows, (free.y - above_rows) / metre.y / facade.grid.cell_height());
    std::vector<Part> parts;
    for (std::size_t row = rows.size() - 1; row > 0; --row) {
        for (std::size_t column = 1; column < columns.size(); ++column) {
            parts.push_back(with_window(
                {index, rows[row - 1], rows[row] - 1, columns[column - 1], columns[column] - 1, coarsest_}));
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

double axis_of(const Facade& facade, int column) { return centre_of(cell_of(facade, 1, column)).x; }

std::string two_digits(int number) { return fmt::format("{:02}", number); }

}  // namespace slatwright::drawing
