#include "geometry/supports/pieces.hpp"
#include "geometry/supports/wind.hpp"
#include "plugin/documents/schedule/order_tables.hpp"

namespace slatwright::schedule {
namespace {

using supports::Order;

OrderValue mass_value(std::optional<double> mass) { return mass ? OrderValue(rounded(*mass, 100)) : OrderValue(""); }

/// The tag of each rail's panel, or none.
std::vector<std::string> panels_by_rail(const Supports& supports) {
    std::vector<std::string> tags(supports.rails.size());
    for (const ShopPanel& panel : supports.panels) tags[panel.rail] = panel.tag;
    return tags;
}

OrderTable rails_table(const Screen& screen, const Order& order) {
    OrderTable table{{{"rail", 0, "facade.Rrow.column of its first slat; H where that slat hangs below it."},
                      {"facade"},
                      {"mark"},
                      {"length", 3},
                      {"from", 3, "A rail's left end: along the wall from the facade's left end, in metres."},
                      {"to", 3},
                      {"level", 3, "z of the underside of a rail or a bracket, in metres."},
                      {"brackets"},
                      {"panel"},
                      {"guid"}}};
    const std::vector<std::string> panels = panels_by_rail(*screen.supports);
    for (const Rail& rail : screen.supports->rails) {
        const std::size_t i = table.rows.size();
        table.rows.push_back({rail.tag, screen.facades[rail.facade].name, order.parts[order.of_rails[i]].mark,
                              rail.length, rounded(rail.face.low.x), rounded(rail.face.high.x),
                              rounded(rail.position.z), static_cast<double>(rail.bracket_count), panels[i],
                              guid(screen.identity, "support", rail.tag)});
    }
    return table;
}

OrderTable brackets_table(const Screen& screen, const Order& order) {
    OrderTable table{{{"bracket"},
                      {"facade"},
                      {"mark"},
                      {"fixing", 0, "A rail has one fixed bracket, and slides lengthwise in the others."},
                      {"along", 3},
                      {"level", 3},
                      {"x", 4},
                      {"y", 4},
                      {"on_wall", 0, "No: the bracket stands on a window or an opening, or off the wall."},
                      {"wind_n", 0, "On a bracket, square to the wall, either way. Loads are unfactored."},
                      {"weight_n"},
                      {"moment_nm", 0, "Of the weight, at the wall."},
                      {"guid"}}};
    const auto loads = screen.wind ? supports::check_wind(screen).brackets : std::vector<supports::BracketLoad>{};
    for (const Bracket& bracket : screen.supports->brackets) {
        const std::size_t i = table.rows.size();
        const auto load = [&](double supports::BracketLoad::* part) {
            return loads.empty() ? OrderValue("") : OrderValue(rounded(loads[i].*part, 1));
        };
        table.rows.push_back({bracket.tag, screen.facades[screen.supports->rails[bracket.rail].facade].name,
                              order.parts[order.of_brackets[i]].mark, bracket.is_fixed ? "fixed" : "sliding",
                              rounded(bracket.along), rounded(bracket.position.z), rounded(bracket.position.x),
                              rounded(bracket.position.y), bracket.has_wall ? "yes" : "no",
                              load(&supports::BracketLoad::wind), load(&supports::BracketLoad::weight),
                              load(&supports::BracketLoad::moment), guid(screen.identity, "support", bracket.tag)});
    }
    return table;
}

OrderTable drilling_table(const Screen& screen, const Order& order) {
    OrderTable table{
        {{"rail"},
         {"mark"},
         {"face", 0, "Of a rail: top for a slat that stands on it, underside for the pins of the slat below."},
         {"slat"},
         {"symbol"},
         {"axis_mm", 1, "Of the slat, along the rail's centre line from its left end as seen from outside."},
         {"x1_mm", 1, "A hole of 6.6 mm, measured as axis_mm is."},
         {"y1_mm", 1, "From the rail's centre line, positive towards the wall, on either face."},
         {"x2_mm", 1},
         {"y2_mm", 1}}};
    const auto lists = supports::drillings_of(screen);
    const auto in_mm = [](double metres) { return rounded(1000 * metres, 10); };
    for (std::size_t i = 0; i < lists.size(); ++i) {
        for (const auto& [index, is_on_top, along, holes] : lists[i]) {
            const Slat& slat = screen.slats[index];
            table.rows.push_back({screen.supports->rails[i].tag, order.parts[order.of_rails[i]].mark,
                                  is_on_top ? "top" : "underside", slat.tag,
                                  std::string(1, screen.types[slat.type].symbol), in_mm(along), in_mm(holes[0].x),
                                  in_mm(holes[0].y), in_mm(holes[1].x), in_mm(holes[1].y)});
        }
    }
    return table;
}

OrderTable packing_table(const Screen& screen, const Order& order) {
    OrderTable table{
        {{"step", 0, "The fixing order: facade by facade from the bottom left, each rail after its brackets."},
         {"facade"},
         {"item"},
         {"tag"},
         {"mark"},
         {"symbol"},
         {"kg", 2, "In the packing list, a slat is weighed with its end plates, and a panel with all its parts."},
         {"panel", 0, "The panel that a part is built into in the shop."}}};
    const Supports& supports = *screen.supports;
    const std::vector<std::string> panels = panels_by_rail(supports);
    const auto masses = supports::panel_masses(screen, order);
    auto next_mass = masses.begin();
    const auto seats = supports::seats_of(screen);
    for (std::size_t i = 0; i < supports.rails.size(); ++i) {
        const Rail& rail = supports.rails[i];
        const auto add = [&](const char* item, const std::string& tag, const std::string& mark,
                             const std::string& symbol, std::optional<double> mass, const std::string& panel) {
            table.rows.push_back({static_cast<double>(i + 1), screen.facades[rail.facade].name, item, tag, mark, symbol,
                                  mass_value(mass), panel});
        };
        for (std::size_t bracket = rail.first_bracket; bracket < rail.first_bracket + rail.bracket_count; ++bracket) {
            const supports::OrderPart& part = order.parts[order.of_brackets[bracket]];
            add("bracket", supports.brackets[bracket].tag, part.mark, "", part.mass, "");
        }
        if (!panels[i].empty()) add("panel", panels[i], "", "", *next_mass++, "");
        add("rail", rail.tag, order.parts[order.of_rails[i]].mark, "", order.parts[order.of_rails[i]].mass, panels[i]);
        for (const std::size_t index : seats[i].standing) {
            const Slat& slat = screen.slats[index];
            add("slat", slat.tag, order.parts[order.of_slats[index]].mark,
                std::string(1, screen.types[slat.type].symbol), supports::fitted_mass(screen, order, index), panels[i]);
        }
    }
    return table;
}

}  // namespace

std::vector<NamedTable> fixing_tables(const Screen& screen) {
    if (!screen.supports) return {};
    return {
        {"Rails", rails_table}, {"Brackets", brackets_table}, {"Drilling", drilling_table}, {"Packing", packing_table}};
}

}  // namespace slatwright::schedule
