#include <nlohmann/json.hpp>

#include "slatwright/reports.hpp"

namespace slatwright {
namespace {

using OrderedJson = nlohmann::ordered_json;

template <class Items, class Convert>
OrderedJson list(const Items& items, const Convert& convert) {
    OrderedJson result = OrderedJson::array();
    for (const auto& item : items) result.push_back(convert(item));
    return result;
}

OrderedJson point_json(Point2 point) { return {point.x, point.y}; }
OrderedJson vertex_json(const PathVertex& vertex) { return {vertex.point.x, vertex.point.y, vertex.bulge}; }
OrderedJson box_json(const Box& box) { return {box.low.x, box.low.y, box.high.x, box.high.y}; }

OrderedJson type_json(const SlatType& type) {
    OrderedJson json{{"name", type.name},
                     {"symbol", std::string(1, type.symbol)},
                     {"profile", list(type.profile, point_json)},
                     {"angle", type.angle},
                     {"outline", list(turned_profile(type), point_json)},
                     {"width", width(type)},
                     {"weight", type.weight},
                     {"colour", hex(type.colour)},
                     {"material", type.material}};
    if (type.density) json["density"] = *type.density;
    for (const Polygon& hole : type.holes) {
        json["holes"].push_back(list(hole, point_json));
        json["outline_holes"].push_back(list(placed(hole, type.angle), point_json));
    }
    if (!type.finish.empty()) json["finish"] = type.finish;
    if (type.modulus) json["modulus"] = *type.modulus;
    if (type.strength) json["strength"] = *type.strength;
    return json;
}

OrderedJson building_json(const Building& building) {
    const auto level_json = [](const Level& level) {
        return OrderedJson{{"name", level.name}, {"elevation", level.elevation}};
    };
    return {{"name", building.name},
            {"footprint", list(building.footprint, vertex_json)},
            {"bottom", building.bottom},
            {"top", building.top},
            {"levels", list(building.levels, level_json)}};
}

/// Each run of empty cells as [row, first column, last column].
OrderedJson empty_runs(const FacadeSequence& cells) {
    OrderedJson runs = OrderedJson::array();
    for (std::size_t line = 0; line < cells.rows.size(); ++line) {
        const std::string& row = cells.rows[line];
        for (std::size_t first = row.find(empty_cell); first != std::string::npos;) {
            const std::size_t end = std::min(row.find_first_not_of(empty_cell, first), row.size());
            runs.push_back({cells.rows.size() - line, first + 1, end});
            first = row.find(empty_cell, end);
        }
    }
    return runs;
}

OrderedJson facade_slats_json(const Facade& facade, const FacadeSequence& cells) {
    const auto window_json = [](const Window& window) {
        return OrderedJson{{"name", window.name}, {"area", box_json(window.area)}};
    };
    const Grid& grid = facade.grid;
    OrderedJson json{{"name", facade.name},
                     {"building", facade.building},
                     {"path", list(facade.path, vertex_json)},
                     {"base", facade.base},
                     {"height", facade.height},
                     {"grid",
                      {{"pitch", grid.pitch},
                       {"slat_height", grid.slat_height},
                       {"row_gap", grid.row_gap},
                       {"offset", grid.offset}}},
                     {"rows", facade.rows},
                     {"columns", facade.columns},
                     {"margin", facade.margin},
                     {"outline", list(facade.outline, point_json)},
                     {"openings", list(facade.openings, box_json)},
                     {"windows", list(facade.windows, window_json)},
                     {"max_coverage", facade.max_coverage},
                     {"min_coverage", facade.min_coverage},
                     {"own_limit", facade.own_limit},
                     {"empty", empty_runs(cells)}};
    if (facade.window_max_coverage) json["window_max_coverage"] = *facade.window_max_coverage;
    return json;
}

/// One item to a line.
std::string lines(const OrderedJson& items) {
    std::string text;
    for (const OrderedJson& item : items) text += (text.empty() ? "\n    " : ",\n    ") + item.dump();
    return '[' + text + ']';
}

}  // namespace

std::string layout_json(const Screen& screen) {
    const Sequence blank = blank_of(screen);
    const Zoning& zoning = screen.zoning;
    std::size_t index = 0;
    std::string json = "{}";
    add_member(json, "name", json_string(screen.identity.name));
    add_member(json, "id", json_string(screen.identity.id));
    add_member(json, "zone",
               OrderedJson{{"per", name_of(zoning.per)}, {"bay", {zoning.bay_columns, zoning.bay_rows}}}.dump());
    add_member(json, "types", lines(list(screen.types, type_json)));
    add_member(json, "buildings", lines(list(screen.buildings, building_json)));
    add_member(
        json, "facades",
        lines(list(screen.facades, [&](const Facade& facade) { return facade_slats_json(facade, blank[index++]); })));
    return json;
}

std::string screen_json(const Screen& screen) {
    std::string slats = "{}";
    const auto add = [&](std::string_view name, const std::function<OrderedJson(const Slat&)>& field) {
        add_member(slats, name, list(screen.slats, field).dump());
    };
    add("tag", [](const Slat& slat) { return slat.tag; });
    add("type", [](const Slat& slat) { return slat.type; });
    add("x", [](const Slat& slat) { return slat.position.x; });
    add("y", [](const Slat& slat) { return slat.position.y; });
    add("z", [](const Slat& slat) { return slat.position.z; });
    add("rotation", [](const Slat& slat) { return slat.rotation; });
    std::string json = layout_json(screen);
    add_member(json, "slats", slats);
    return json;
}

}  // namespace slatwright
