#include "plugin/documents/drawing/sheets/overview_tables.hpp"
#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/strip.hpp"
#include "plugin/documents/drawing/sheets/symbols.hpp"

namespace slatwright::drawing {
namespace {

constexpr char overview_series = 'G';
/// The least width of a column of tables, in em.
constexpr double column_width = 70;

/// Where the plan and the tables go on the first sheet, and the tables on the others.
struct Arrangement {
    Box plan;
    double scale = 0;
    std::vector<Box> first;
    std::vector<Box> later;
};

/// The plan goes above the tables or beside them, whichever lets it be larger.
Arrangement arrange(const Board& board) {
    const double em = board.paper.em;
    const Box& area = board.paper.area;
    const auto columns = columns_of(area, static_cast<int>(size_of(area).x / (column_width * em)), 5 * em);
    const Box below_title{area.low, area.high - Point2{0, view_title_height * em}};

    Arrangement beside{below_title, 0, {columns.back()}, columns};
    beside.plan.high.x = columns.back().low.x - 3 * em;
    beside.scale = site_plan_scale(board, whole_site(board), size_of(beside.plan));

    const Point2 room = size_of(below_title);
    Arrangement above{below_title, site_plan_scale(board, whole_site(board), {room.x, 0.64 * room.y}), columns,
                      columns};
    above.plan.low.y =
        below_title.high.y - std::max(site_plan_size(board, whole_site(board), above.scale).y, 0.5 * room.y);
    for (Box& column : above.first) column.high.y = above.plan.low.y - 2 * em;
    return beside.scale < above.scale ? beside : above;
}

/// Sheets that belong together take one line.
Table sheet_list(const Board& board, const std::vector<Series>& others, double scale, std::size_t own_sheets) {
    const Words& words = board.words;
    Table table{words("Sheets"), "", "llr", words.each({"Number", "Title", "Scale"})};
    table.rows.push_back({sheet_range(words, overview_series, 0, own_sheets), words("Overview"), name_of_scale(scale)});
    for (const Series& series : others) {
        for (auto first = series.drafts.begin(); first != series.drafts.end();) {
            const auto end = std::find_if(first, series.drafts.end(), [&](const Draft& draft) {
                return first->facade ? draft.facade != first->facade
                                     : draft.title != first->title || draft.scale != first->scale;
            });
            table.rows.push_back(
                {sheet_range(words, series.letter, first - series.drafts.begin(), end - first),
                 first->facade ? words("Elevation {1}", board.screen.facades[*first->facade].name) : first->title,
                 first->scale ? name_of_scale(*first->scale) : "–"});
            first = end;
        }
    }
    return table;
}

}  // namespace

Series draw_overview(const Board& board, const std::vector<Series>& others,
                     const std::vector<std::string>& first_sheets) {
    const Arrangement arrangement = arrange(board);

    const auto tables = overview_tables(board, first_sheets);
    const auto pour = [&](std::size_t own_sheets) {
        TableFlow flow(board, arrangement.first, arrangement.later);
        flow.add(tables.front());
        flow.add(sheet_list(board, others, arrangement.scale, own_sheets));
        for (const Table& table : std::span(tables).subspan(1)) flow.add(table);
        return std::move(flow).pages();
    };
    // The list of sheets names its own, so it is poured again until their number holds.
    auto pages = pour(1);
    for (std::size_t assumed = 1; assumed < pages.size();) pages = pour(assumed = pages.size());

    Series series{overview_series};
    for (Canvas& page : pages) {
        draw_strip(page, board,
                   {.counts = board.coverage.counts,
                    .notes = board.words.each(
                        {"Dimensions are in millimetres and levels in metres, unless a table says otherwise.",
                         "Left and right are as seen from outside, facing the wall.",
                         "A slat's tag is facade.row.column. Row 01 is at the bottom, column 01 at the left.",
                         "The slats' order matters: mount each type exactly where its elevation shows it."})});
        series.drafts.push_back({board.words("Overview"), std::move(page)});
    }
    Draft& first = series.drafts.front();
    first.scale = arrangement.scale;
    draw_view_title(
        first.canvas, top_left(board.paper.area), size_of(arrangement.plan).x, board.words("Plan"),
        as_list(board.words.each({"X to the right, Y up", "dashed: the slats' axes", "each facade with its sheet"})),
        board.paper.em);
    draw_site_plan(first.canvas, board, whole_site(board), arrangement.plan, arrangement.scale, first_sheets);
    return series;
}

}  // namespace slatwright::drawing
