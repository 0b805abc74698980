#include <fmt/format.h>

#include "geometry/supports/cutting.hpp"
#include "geometry/supports/wind.hpp"
#include "plugin/documents/drawing/numerals.hpp"
#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/strip.hpp"
#include "plugin/documents/drawing/sheets/table.hpp"

namespace slatwright::drawing {
namespace {

std::string how_many(std::size_t count) { return grouped(static_cast<std::int64_t>(count)); }

Table parts_to_order(const Screen& screen) {
    Table table{"Parts to order",
                "Slats that differ only in their angle are one part. Mass and coating are without spares.",
                "lllllrrrrrr",
                {"Mark", "Part", "Material", "Finish", "Mounted as", "Cut length", "Count", "Spares", "kg each", "kg",
                 "Coated m²"}};
    for (const supports::OrderPart& part : supports::order_of(screen).parts) {
        const auto count = static_cast<double>(part.count);
        table.rows.push_back(
            {part.mark, part.description, part.material, part.finish.empty() ? "–" : part.finish,
             fmt::format("{}", fmt::join(in_capitals(part.symbols), ", ")), in_millimetres(part.length),
             how_many(part.count), how_many(part.spares), part.mass ? numeral(*part.mass, 2) : "–",
             part.mass ? grouped_whole(count * *part.mass) : "–", grouped_whole(count * part.coated_area)});
    }
    return table;
}

Table cutting(const Screen& screen) {
    const Fabrication& shop = screen.fabrication;
    const supports::Order order = supports::order_of(screen);
    Table table{"Cutting",
                fmt::format("With spares, a kerf of {} and a trim of {} at each end.", in_millimetres(shop.kerf),
                            in_millimetres(shop.trim)),
                "lrrrrrl",
                {"Mark", "Bar", "Pieces from each", "Bars", "Rest of each", "Waste", "A special bar would give"}};
    for (const supports::CutList& both : supports::cut_lists(order, shop)) {
        const supports::Cutting& list = both.from_stock;
        const std::size_t first = table.rows.size();
        for (const auto& [pieces, bars, rest] : list.cuts) {
            table.rows.push_back({order.parts[pieces.front().part].mark, in_millimetres(list.stock),
                                  how_many(pieces.front().count), how_many(bars), in_millimetres(rest), "", ""});
        }
        if (list.cuts.empty()) continue;
        table.rows[first][5] = numeral(100 * list.waste, 1) + " %";
        if (const auto& best = both.from_special_bars) {
            table.rows[first][6] = fmt::format("{} of {}, with {} % waste", counted(best->bars, "bar"),
                                               in_millimetres(best->stock), numeral(100 * best->waste, 1));
        }
    }
    return table;
}

void add_wind(TableFlow& flow, const Screen& screen) {
    const supports::WindCheck check = supports::check_wind(screen);
    Table table{
        "Preliminary wind check",
        fmt::format("A peak pressure of {:.0f} Pa at {} m, and a corner factor of {:g}.", check.peak_pressure,
                    numeral(check.height, 2), screen.wind->corner_factor),
        "lrrrrrrl",
        {"Mark", "Span", "Deflection", "Stress N/mm²", "Frequency Hz", "Wind at each end N", "Weight N", "Result"}};
    for (const supports::Span& span : check.spans) {
        table.rows.push_back({span.part, in_millimetres(span.length),
                              in_millimetres(span.deflection) + " of " + in_millimetres(span.deflection_limit),
                              numeral(span.stress / 1e6, 0) + " of " + numeral(span.stress_limit / 1e6, 0),
                              numeral(span.frequency, 1), numeral(span.reaction(), 0), numeral(span.weight, 0),
                              span.passed() ? "Passes" : "FAILS. " + span.advice});
    }
    flow.add(table);
    Table assumptions{.title = "What the check assumes", .alignment = "l"};
    for (const std::string& sentence : supports::wind_assumptions(screen)) assumptions.rows.push_back({sentence});
    flow.add(assumptions);
}

}  // namespace

Series draw_order(const Board& board) {
    const Box& area = board.paper.area;
    const std::vector<Box> column{{area.low, {std::min(area.high.x, area.low.x + 170 * board.paper.em), area.high.y}}};
    TableFlow flow(board, column, column);
    flow.add(parts_to_order(board.screen));
    flow.add(cutting(board.screen));
    if (board.screen.wind) add_wind(flow, board.screen);
    Series series{'P'};
    for (Canvas& page : std::move(flow).pages()) {
        draw_strip(page, board,
                   {.counts = board.coverage.counts,
                    .notes = {"Lengths are in millimetres.",
                              "Rails, brackets and fixings are not designed here, and are not in this order."}});
        series.drafts.push_back({board.screen.wind ? "Parts, cutting and wind" : "Parts and cutting", std::move(page)});
    }
    return series;
}

}  // namespace slatwright::drawing
