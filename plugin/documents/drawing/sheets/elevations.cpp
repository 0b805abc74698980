#include <fmt/format.h>

#include "plugin/documents/drawing/sheets/elevation_view.hpp"
#include "plugin/documents/drawing/sheets/segments.hpp"
#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/strip.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"
#include "slatwright/base.hpp"

namespace slatwright::drawing {
namespace {

constexpr char elevation_series = 'E';

/// Where a sheet stands among those of its facade.
struct Sibling {
    std::size_t first_sheet = 0;
    std::size_t index = 0;
    std::size_t count = 0;
};

std::string about(const Board& board, const Part& part, const Sibling& sibling) {
    const Facade& facade = board.screen.facades[part.facade];
    const std::string seen = is_bent(facade.path) ? "Unrolled, seen from outside" : "Seen from outside";
    const double coverage = 100 * board.coverage.facades[part.facade].coverage;
    if (sibling.count == 1) {
        return fmt::format("{}  ·  {} rows × {} columns  ·  {} slats  ·  coverage {:.2f} %, limit {} %", seen,
                           facade.rows, facade.columns, grouped(static_cast<std::int64_t>(facade.slat_count)), coverage,
                           numeral(100 * facade.max_coverage, 2));
    }
    return fmt::format(
        "{}  ·  rows {} to {} of {}, columns {} to {} of {}  ·  the axis of column {} is {} from the left end  ·  the "
        "whole wall is {} × {}, on {}",
        seen, two_digits(part.first_row), two_digits(part.last_row), facade.rows, two_digits(part.first_column),
        two_digits(part.last_column), facade.columns, two_digits(part.first_column),
        in_millimetres(axis_of(facade, part.first_column)), in_millimetres(length(facade.path)),
        in_millimetres(facade.height), sheet_range(elevation_series, sibling.first_sheet, sibling.count));
}

std::vector<std::string> notes_for(const Facade& facade, Point2 squeeze) {
    std::vector<std::string> notes{
        "Dimensions are in millimetres, along the wall and to the slats' axes. Levels are in metres.",
        "A letter's plate points to the slat's outer edge. Check it against the plan and D-01 before mounting.",
        fmt::format("Slats are {} long. A slat's tag is facade.row.column.", in_millimetres(facade.grid.slat_height))};
    if (squeeze != Point2{1, 1})
        notes.push_back(fmt::format("{} are drawn shortened.", squeeze.y < 1 ? "Heights" : "Lengths"));
    return notes;
}

Strip strip_for(const ElevationView& view, Point2 squeeze) {
    const Artwork& artwork = view.canvas.artwork;
    Strip strip{.key_plan = Stretch{view.part.facade, view.part.window.low.x, view.part.window.high.x},
                .legend_title = "Slats on this sheet",
                .counts = std::vector<std::size_t>(view.board.screen.types.size()),
                .notes = notes_for(view.facade, squeeze)};
    for (const Stamp& stamp : artwork.stamps) ++strip.counts[stamp.type];
    for (const Layer layer : {Layer::opening, Layer::window, Layer::vacant_cell, Layer::bay, Layer::cut}) {
        if (std::ranges::count(artwork.figure.shapes, layer, &Shape::layer) > 0) strip.signs.push_back(layer);
    }
    if (view.facade.path.size() > 2) strip.signs.push_back(Layer::axis);
    return strip;
}

void stamp_slats(ElevationView& view) {
    const Screen& screen = view.board.screen;
    for (int row = view.part.last_row; row >= view.part.first_row; --row) {
        for (const Slat& slat : slats_in(screen, view.part, row)) {
            const auto index = static_cast<std::uint32_t>(&slat - screen.slats.data());
            view.canvas.artwork.stamps.push_back({index, slat.type, view.foot_of(slat)});
        }
    }
}

Draft draw_elevation(const Board& board, const ElevationScales& scales, const Part& part, const Sibling& sibling,
                     double letter_height) {
    const double em = board.paper.em;
    const Box& area = board.paper.area;
    ElevationView view(board, scales, part);
    draw_wall(view, letter_height / part.scale);
    stamp_slats(view);
    draw_surround(view);
    draw_side_notes(view, size_of(area).x - scales.size(part).x);

    std::string title = "Elevation " + view.facade.name;
    if (sibling.count > 1) title += fmt::format(", part {} of {}", sibling.index + 1, sibling.count);
    Draft draft{title, board.canvas(), part.scale, part.facade};
    draw_view_title(draft.canvas, top_left(area), size_of(area).x, title, about(board, part, sibling), em);
    draw_strip(draft.canvas, board, strip_for(view, scales.squeeze()));
    const Point2 middle = centre_of({area.low, area.high - Point2{0, view_title_height * em}});
    const Point2 shift = middle - centre_of(view.canvas.extent());
    // On whole millimetres of the paper, the wall's corner has round coordinates in CAD.
    draft.canvas.add(std::move(view.canvas), {std::round(shift.x), std::round(shift.y)});
    return draft;
}

}  // namespace

Elevations draw_elevations(const Board& board, const ElevationScales& scales) {
    std::vector<std::vector<Part>> parts;
    double coarsest = 0;
    for (std::size_t facade = 0; facade < board.screen.facades.size(); ++facade) {
        parts.push_back(scales.parts_of(facade));
        coarsest = std::max(coarsest, parts.back().front().scale);
    }
    const Grid& grid = board.grid();
    const Point2 metre = scales.factor(1);
    const double letter_height = std::min({1.2 * board.paper.em * coarsest, grid.pitch * metre.x / letter_plate_room.x,
                                           grid.cell_height() * metre.y / letter_plate_room.y});
    Elevations elevations{{elevation_series}};
    for (std::size_t type = 0; type < board.screen.types.size(); ++type) {
        Canvas canvas = board.canvas();
        draw_slat(canvas, board.screen, type, {}, metre.x, grid.slat_height * metre.y, letter_height);
        elevations.slat_figures.push_back(std::move(canvas.artwork.figure));
    }
    std::vector<Draft>& drafts = elevations.series.drafts;
    for (const std::vector<Part>& of_facade : parts) {
        for (Sibling sibling{drafts.size(), 0, of_facade.size()}; sibling.index < sibling.count; ++sibling.index) {
            drafts.push_back(draw_elevation(board, scales, of_facade[sibling.index], sibling, letter_height));
        }
    }
    return elevations;
}

}  // namespace slatwright::drawing
