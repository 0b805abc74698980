#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/strip.hpp"
#include "slatwright/drawings.hpp"

namespace slatwright {

using namespace drawing;

DrawingSet draw_sheets(const Screen& screen, const Key& key, const Coverage& coverage, const DrawingOptions& options) {
    Typesetter typesetter;
    const Board board{screen, key, coverage, paper_of(options.paper), typesetter};
    const ElevationScales scales(board);

    Elevations elevations = draw_elevations(board, scales);
    std::vector<Series> all;
    all.push_back(std::move(elevations.series));
    all.emplace_back(draw_details(board)).drafts.push_back(draw_typical_section(board, scales));
    all.push_back(draw_order(board));
    all.push_back(draw_reading_key(board));
    all.insert(all.begin(), draw_overview(board, all));

    std::size_t count = 0;
    for (const Series& series : all) count += series.drafts.size();
    DrawingSet set{board.paper.size, std::move(elevations.slat_figures)};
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
