#include <fmt/format.h>

#include <map>

#include "geometry/supports/cutting.hpp"
#include "plugin/documents/drawing/sheets/series.hpp"
#include "plugin/documents/drawing/sheets/slat_figure.hpp"
#include "plugin/documents/drawing/sheets/strip.hpp"
#include "plugin/documents/drawing/sheets/table.hpp"

namespace slatwright::drawing {
namespace {

std::string or_dash(const std::string& text) { return text.empty() ? "–" : text; }

Table parts_to_order(const Board& board) {
    const Words& words = board.words;
    Table table{words("Parts to order"),
                words("Slats that differ only in their angle are one part. Mass and coating are without spares."),
                "lllllrrrrrr",
                words.each({"Mark", "Part", "Material", "Finish", "Mounted as", "Cut length", "Count", "Spares",
                            "kg each", "kg", "Coated m²"}),
                {},
                true};
    double mass = 0;
    double coating = 0;
    bool is_weighed = true;
    for (const supports::OrderPart& part : board.order.parts) {
        const auto count = static_cast<double>(part.count);
        const bool is_fixing = part.kind == supports::PartKind::fixing;
        table.rows.push_back(
            {part.mark, described(words, part.description),
             is_fixing ? words(part.material) : name_of_material(words, part.material), or_dash(part.finish),
             or_dash(fmt::format("{}", fmt::join(in_capitals(part.symbols), ", "))),
             part.section > 0 ? words.millimetres(part.length) : "–", words.count(part.count), words.count(part.spares),
             part.mass ? words.fixed(*part.mass, 2) : "–", part.mass ? words.whole(count * *part.mass) : "–",
             is_fixing ? "–" : words.whole(count * part.coated_area)});
        mass += count * part.mass.value_or(0);
        coating += count * part.coated_area;
        is_weighed &= part.mass || is_fixing;
    }
    table.rows.push_back(
        {"", words("All"), "", "", "", "", "", "", "", is_weighed ? words.whole(mass) : "–", words.whole(coating)});
    return table;
}

/// "2 × S1 (3520) + S4 (1200)"
std::string pieces_text(const Board& board, const supports::Cut& cut) {
    std::vector<std::string> terms;
    for (const auto& [index, count] : cut.pieces) {
        const supports::OrderPart& part = board.order.parts[index];
        terms.push_back(fmt::format("{} × {} ({})", count, part.mark, board.words.millimetres(part.length)));
    }
    return fmt::format("{}", fmt::join(terms, " + "));
}

Table cutting(const Board& board, const supports::CutList& list) {
    const Words& words = board.words;
    const Fabrication& shop = board.screen.fabrication;
    const auto summary = [&](std::string_view phrase, const supports::Cutting& cutting) {
        return words(phrase, cutting.bars, words.millimetres(cutting.stock), words.number(100 * cutting.waste, 1));
    };
    std::vector<std::string> sentences{summary("Bars: {1} × {2}, with {3} % waste.", list.from_stock)};
    if (list.from_special_bars)
        sentences.push_back(
            summary("Special bars would do better: {1} × {2}, with {3} % waste.", *list.from_special_bars));
    sentences.push_back(words("With spares, a kerf of {1} and a trim of {2} at each end.", words.millimetres(shop.kerf),
                              words.millimetres(shop.trim)));
    Table table{words("Cutting: {1}", described(words, list.profile)), fmt::format("{}", fmt::join(sentences, " ")),
                "lrr", words.each({"Pieces from each bar", "Bars", "Rest of each"})};
    for (const supports::Cut& cut : list.from_stock.cuts)
        table.rows.push_back({pieces_text(board, cut), words.count(cut.bars), words.millimetres(cut.rest)});
    return table;
}

Table spans(const Board& board) {
    const Words& words = board.words;
    Table table{words("Preliminary wind check"),
                words("A peak pressure of {1} Pa at {2} m, and a corner factor of {3}.",
                      words.number(board.wind->peak_pressure, 0), words.number(board.wind->height, 2),
                      words.number(board.screen.wind->corner_factor, 3)),
                "lrrrrrrl",
                words.each({"Mark", "Span", "Deflection", "Stress N/mm²", "Frequency Hz", "Wind at each end N",
                            "Weight N", "Result"})};
    for (const supports::Span& span : board.wind->spans) {
        const bool is_slat = span.rail.empty();
        table.rows.push_back(
            {is_slat ? span.part : words("{1} as {2}", span.part, span.rail),
             span.is_overhang ? words("{1} overhang", words.millimetres(span.length)) : words.millimetres(span.length),
             words("{1} of {2}", words.millimetres(span.deflection), words.millimetres(span.deflection_limit)),
             words("{1} of {2}", words.number(span.stress / 1e6, 0), words.number(span.stress_limit / 1e6, 0)),
             words.number(span.frequency, 1), is_slat ? words.number(span.reaction(), 0) : "–",
             is_slat ? words.number(span.weight, 0) : "–",
             span.passed() ? words("Passes") : words("FAILS. {1}", words.matched(span.advice))});
    }
    return table;
}

Table bracket_loads(const Board& board) {
    const Words& words = board.words;
    std::map<std::size_t, supports::BracketLoad> largest;
    for (std::size_t i = 0; i < board.wind->brackets.size(); ++i) {
        const auto& [wind, weight, moment] = board.wind->brackets[i];
        supports::BracketLoad& most = largest[board.order.of_brackets[i]];
        most = {std::max(most.wind, std::abs(wind)), std::max(most.weight, std::abs(weight)),
                std::max(most.moment, std::abs(moment))};
    }
    Table table{
        words("Loads on the building"),
        words("The largest on each kind of bracket, unfactored. The bracket plans give those of every bracket."),
        "llrrrr", words.each({"Mark", "Part", "Count", "Wind kN", "Weight kN", "Moment kNm"})};
    for (const auto& [index, load] : largest) {
        const supports::OrderPart& part = board.order.parts[index];
        table.rows.push_back({part.mark, described(words, part.description), words.count(part.count),
                              words.fixed(load.wind / 1000, 2), words.fixed(load.weight / 1000, 2),
                              words.fixed(load.moment / 1000, 2)});
    }
    return table;
}

Table assumptions(const Board& board) {
    Table table{.title = board.words("What the check assumes"), .alignment = "l"};
    for (const std::string& sentence : supports::wind_assumptions(board.screen))
        table.rows.push_back({board.words.matched(sentence)});
    return table;
}

}  // namespace

Series draw_order(const Board& board) {
    const Words& words = board.words;
    const Box& area = board.paper.area;
    const std::vector<Box> column{{area.low, {std::min(area.high.x, area.low.x + 190 * board.paper.em), area.high.y}}};
    TableFlow flow(board, column, column);
    flow.add(parts_to_order(board));
    for (const supports::CutList& list : supports::cut_lists(board.order, board.screen.fabrication))
        flow.add(cutting(board, list));
    if (board.wind) {
        for (const Table& table : {spans(board), bracket_loads(board), assumptions(board)}) flow.add(table);
    }
    const Strip strip{
        .counts = board.coverage.counts,
        .notes = words.each(
            {"Lengths are in millimetres.",
             board.screen.supports
                 ? "The workbook places each slat, rail and bracket by its tag, and has the drilling and packing lists."
                 : "Rails, brackets and fixings are not designed here, and are not in this order."})};
    Series series{'P'};
    for (Canvas& page : std::move(flow).pages()) {
        draw_strip(page, board, strip);
        series.drafts.push_back({words(board.wind ? "Parts, cutting and wind" : "Parts and cutting"), std::move(page)});
    }
    return series;
}

}  // namespace slatwright::drawing
