#include <fmt/format.h>

#include <map>
#include <set>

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
    const Words& words = board.words;
    const Facade& facade = board.screen.facades[part.facade];
    const std::string seen = words(is_bent(facade.path) ? "Unrolled, seen from outside" : "Seen from outside");
    const double coverage = 100 * board.coverage.facades[part.facade].coverage;
    if (sibling.count == 1) {
        return as_list({seen, words("{1} rows × {2} columns", facade.rows, facade.columns),
                        words("{1} slats", facade.slat_count),
                        words("coverage {1} %, limit {2} %", words.fixed(coverage, 2),
                              words.number(100 * facade.max_coverage, 2))});
    }
    return as_list(
        {seen,
         words("rows {1} to {2} of {3}, columns {4} to {5} of {6}", two_digits(facade.row_number(part.first_row)),
               two_digits(facade.row_number(part.last_row)), facade.rows,
               two_digits(facade.column_number(part.first_column)), two_digits(facade.column_number(part.last_column)),
               facade.columns),
         words("the axis of column {1} is {2} from the left end", two_digits(facade.column_number(part.first_column)),
               words.millimetres(axis_of(facade, part.first_column))),
         words("the whole wall is {1} × {2}, on {3}", words.millimetres(length(facade.path)),
               words.millimetres(facade.height),
               sheet_range(words, elevation_series, sibling.first_sheet, sibling.count))});
}

/// "01: S1 4120; 02 to 03: S2 3520", for the whole slats of the rows shown. Empty if that would be a long list.
std::string whole_slats(const ElevationView& view) {
    constexpr std::size_t most_runs = 6;
    const Words& words = view.board.words;
    std::vector<std::string> entries;
    for (const auto& [first, count, height] : runs_of_rows(view.facade, view.part.first_row, view.part.last_row)) {
        std::set<std::string> marks;
        for (int row = first; row < first + count; ++row) {
            for (const Slat& slat : slats_in(view.board.screen, view.part, row)) {
                if (!view.facade.cut_cells.contains({row, slat.column})) marks.insert(view.board.mark_of(slat));
            }
        }
        if (marks.empty()) continue;
        const std::string rows = range_of(words, two_digits(view.facade.row_number(first)),
                                          two_digits(view.facade.row_number(first + count - 1)));
        entries.push_back(fmt::format("{}: {} ({})", rows, words.millimetres(height - view.facade.grid.row_gap),
                                      fmt::join(marks, ", ")));
    }
    return entries.size() > most_runs ? "" : fmt::format("{}", fmt::join(entries, "; "));
}

/// The one length and part of the shortened slats shown, or else where to find them. Empty if there are none.
std::string about_short_slats(const ElevationView& view) {
    const Words& words = view.board.words;
    std::map<std::string, double> lengths;
    for (const Stamp& stamp : view.canvas.artwork.stamps) {
        const Slat& slat = view.board.screen.slats[stamp.slat];
        if (view.facade.cut_cells.contains({slat.row, slat.column}))
            lengths[view.board.mark_of(slat)] = slat_length(view.board.screen, slat);
    }
    if (lengths.size() != 1)
        return lengths.empty() ? "" : words("A shortened slat has its own mark, where there is room.");
    return words("Shortened slats: {1} ({2}).", words.millimetres(lengths.begin()->second), lengths.begin()->first);
}

std::vector<std::string> notes_for(const ElevationView& view, Point2 squeeze) {
    const Words& words = view.board.words;
    const Facade& facade = view.facade;
    auto notes = words.each(
        {"Dimensions are in millimetres, along the wall and to the slats' axes. Levels are in metres.",
         "A letter's plate points to the slat's outer edge. Check it against the plan and D-01 before mounting.",
         "A slat's tag is facade.row.column."});
    if (const std::string lengths = whole_slats(view); !lengths.empty())
        notes.push_back(words("Slat lengths and parts by row: {1}.", lengths));
    if (const std::string note = about_short_slats(view); !note.empty()) notes.push_back(note);
    if (view.board.screen.supports) {
        notes.push_back(
            words("A plate gives the tag of a rail (R, H) or panel (P), then the rail's part. The workbook has those "
                  "that lack room here."));
    }
    if (view.part.first_row == 1 && !view.shows_ground()) {
        notes.push_back(words("The ground is {1} below row 01.",
                              words.millimetres(facade.base - ground_of(view.board.screen, facade))));
    }
    if (std::ranges::count(view.canvas.artwork.marks.shapes, Layer::revision, &Shape::layer) > 0)
        notes.push_back(words("Clouds mark the cells that revision {1} changes, adds or empties.",
                              view.board.screen.revisions.back().name));
    if (facade.row_number(0) != 0 || facade.column_number(0) != 0) {
        notes.push_back(
            words("Rows and columns keep their issued numbers. Here they begin with row {1} and column {2}.",
                  two_digits(facade.row_number(1)), two_digits(facade.column_number(1))));
    }
    if (squeeze != Point2{1, 1})
        notes.push_back(words(squeeze.y < 1 ? "Heights are drawn shortened." : "Lengths are drawn shortened."));
    return notes;
}

Strip strip_for(const ElevationView& view, Point2 squeeze) {
    const Artwork& artwork = view.canvas.artwork;
    Strip strip{.key_plan = Stretch{view.part.facade, view.part.window.low.x, view.part.window.high.x},
                .legend_title = "Slats on this sheet",
                .counts = std::vector<std::size_t>(view.board.screen.types.size()),
                .notes = notes_for(view, squeeze)};
    for (const Stamp& stamp : artwork.stamps) ++strip.counts[stamp.type];
    for (const Layer layer : {Layer::opening, Layer::window, Layer::vacant_cell, Layer::bay, Layer::cut, Layer::ground,
                              Layer::rail, Layer::panel}) {
        if (std::ranges::count(artwork.figure.shapes, layer, &Shape::layer) > 0) strip.signs.push_back(layer);
    }
    if (view.facade.path.size() > 2) strip.signs.push_back(Layer::axis);
    if (view.board.screen.supports) strip.signs.insert(strip.signs.end(), {Layer::bracket, Layer::fixing});
    return strip;
}

/// One figure for each type and length, at full size. The types at the grid's length come first.
class SlatFigures {
public:
    SlatFigures(const Board& board, Point2 metre, double cap) : letter_height(cap), board_(board), metre_(metre) {
        for (std::size_t type = 0; type < board.screen.types.size(); ++type) index_of(type, board.grid().slat_height);
    }

    std::uint32_t index_of(std::size_t type, double length) {
        const auto [entry, is_new] = known_.try_emplace({type, micrometres(length)}, figures.size());
        if (is_new) {
            Canvas canvas = board_.canvas();
            draw_slat(canvas, board_.screen, type, {}, metre_.x, length * metre_.y, letter_height);
            figures.push_back(std::move(canvas.artwork.figure));
        }
        return entry->second;
    }

    double letter_height;
    std::vector<Figure> figures;

private:
    const Board& board_;
    Point2 metre_;
    std::map<std::pair<std::size_t, Micrometres>, std::uint32_t> known_;
};

void stamp_slats(ElevationView& view, SlatFigures& figures) {
    const Screen& screen = view.board.screen;
    for (int row = view.part.last_row; row >= view.part.first_row; --row) {
        for (const Slat& slat : slats_in(screen, view.part, row)) {
            const auto index = static_cast<std::uint32_t>(&slat - screen.slats.data());
            const std::uint32_t figure = figures.index_of(slat.type, slat_length(screen, slat));
            view.canvas.artwork.stamps.push_back(
                {index, slat.type, view.foot_of(slat), figure == slat.type ? std::nullopt : std::optional(figure)});
        }
    }
}

Draft draw_elevation(const Board& board, const ElevationScales& scales, const Part& part, const Sibling& sibling,
                     SlatFigures& figures) {
    const double em = board.paper.em;
    const Box& area = board.paper.area;
    ElevationView view(board, scales, part);
    draw_wall(view, figures.letter_height / part.scale);
    draw_parts(view, figures.letter_height / part.scale);
    stamp_slats(view, figures);
    draw_surround(view);
    draw_clouds(view);
    draw_side_notes(view, size_of(area).x - scales.size(part).x);

    std::string title = board.words("Elevation {1}", view.facade.name);
    if (sibling.count > 1) title = board.words("{1}, part {2} of {3}", title, sibling.index + 1, sibling.count);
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
                                           row_heights_of(board.screen.facades).low * metre.y / letter_plate_room.y});
    Elevations elevations{{elevation_series}};
    SlatFigures figures(board, metre, letter_height);
    std::vector<Draft>& drafts = elevations.series.drafts;
    for (const std::vector<Part>& of_facade : parts) {
        elevations.first_sheets.push_back(sheet_number(elevation_series, drafts.size()));
        for (Sibling sibling{drafts.size(), 0, of_facade.size()}; sibling.index < sibling.count; ++sibling.index) {
            drafts.push_back(draw_elevation(board, scales, of_facade[sibling.index], sibling, figures));
        }
    }
    elevations.slat_figures = std::move(figures.figures);
    return elevations;
}

}  // namespace slatwright::drawing
