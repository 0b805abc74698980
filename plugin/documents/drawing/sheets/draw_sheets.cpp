#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/strip.hpp"
#include "slatwright/drawings.hpp"

namespace slatwright {

using namespace drawing;

namespace {

void extend(Series& series, std::vector<Draft> more) { std::ranges::move(more, std::back_inserter(series.drafts)); }

std::vector<Series> all_series(const Board& board, const ElevationScales& scales, Elevations& elevations) {
    const bool has_supports = board.screen.supports && !board.screen.supports->rails.empty();
    std::vector<Series> all;
    if (has_supports) all.push_back(draw_level_plans(board, elevations.first_sheets));
    all.push_back(std::move(elevations.series));
    Series details = draw_details(board);
    Series parts = draw_order(board);
    if (has_supports) {
        all.push_back(draw_bracket_plans(board));
        extend(details, draw_sections(board, scales));
        extend(details, draw_fixing_details(board));
        extend(details, draw_junctions(board));
        extend(parts, draw_part_drawings(board));
        extend(parts, draw_rail_drawings(board));
    } else {
        details.drafts.push_back(draw_typical_section(board, scales));
    }
    all.push_back(std::move(details));
    all.push_back(std::move(parts));
    all.push_back(draw_reading_key(board));
    all.insert(all.begin(), draw_overview(board, all, elevations.first_sheets));
    return all;
}

}  // namespace

DrawingSet draw_sheets(const Screen& screen, const Key& key, const Coverage& coverage, const DrawingOptions& options) {
    Typesetter typesetter;
    const Board board{screen,
                      key,
                      coverage,
                      paper_of(options.paper),
                      typesetter,
                      Words(options),
                      supports::order_of(screen),
                      screen.wind ? std::optional(supports::check_wind(screen)) : std::nullopt};
    const ElevationScales scales(board);

    Elevations elevations = draw_elevations(board, scales);
    std::vector<Series> all = all_series(board, scales, elevations);

    std::size_t count = 0;
    for (const Series& series : all) count += series.drafts.size();
    DrawingSet set{board.paper.size, std::move(elevations.slat_figures), {}, board.words.decimal_mark()};
    for (Series& series : all) {
        for (std::size_t i = 0; i < series.drafts.size(); ++i) {
            Draft& draft = series.drafts[i];
            const std::string number = sheet_number(series.letter, i);
            draw_title_block(draft, board, number, set.sheets.size(), count);
            set.sheets.push_back({number, draft.title, draft.scale, draft.facade, std::move(draft.canvas.artwork)});
        }
    }
    return set;
}

std::span<const Sheet> elevations_of(const DrawingSet& set, std::size_t facade) {
    const auto is_elevation = [](const Sheet& sheet) { return sheet.facade.has_value(); };
    const auto first = std::ranges::find_if(set.sheets, is_elevation);
    const auto end = std::partition_point(first, set.sheets.end(), is_elevation);
    return std::ranges::equal_range(first, end, std::optional(facade), {}, &Sheet::facade);
}

}  // namespace slatwright
