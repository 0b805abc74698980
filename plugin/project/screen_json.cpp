#include <nlohmann/json.hpp>

#include "geometry/supports/pieces.hpp"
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
    if (type.corner_radius > 0) json["corner_radius"] = type.corner_radius;
    if (!type.drawn_in.empty()) json["drawn_in"] = type.drawn_in;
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
    if (grid.foot > 0) json["grid"]["foot"] = grid.foot;
    if (facade.anchor) json["anchor"] = {facade.anchor->rows, facade.anchor->columns};
    if (!facade.row_tops.empty()) json["row_tops"] = facade.row_tops;
    for (const auto& [cell, heights] : facade.cut_cells)
        json["cut_cells"].push_back({cell.first, cell.second, heights.low, heights.high});
    return json;
}

OrderedJson supports_json(const Supports& supports) {
    const SupportSystem& system = supports.system;
    OrderedJson json{{"rail", {system.rail_depth, system.rail_height, system.rail_wall}},
                     {"rail_length", system.rail_length},
                     {"bracket_spacing", system.bracket_spacing},
                     {"end_plate", system.end_plate},
                     {"gap", system.gap},
                     {"material", system.material},
                     {"finish", system.finish},
                     {"mitres", supports.mitres}};
    if (system.panel_width) json["panel_width"] = *system.panel_width;
    return json;
}

/// Adds parallel arrays of the things' tags, positions and rotations.
void add_places(std::string& json, const auto& things) {
    const auto add = [&](std::string_view name, const auto& field) {
        add_member(json, name, list(things, field).dump());
    };
    add("tag", [](const auto& thing) { return thing.tag; });
    add("x", [](const auto& thing) { return thing.position.x; });
    add("y", [](const auto& thing) { return thing.position.y; });
    add("z", [](const auto& thing) { return thing.position.z; });
    add("rotation", [](const auto& thing) { return thing.rotation; });
}

std::string pieces_json(const Screen& screen) {
    const auto [shapes, pieces] = supports::pieces_of(screen);
    const auto shape_json = [&](const supports::PieceShape& shape) {
        OrderedJson json{{"name", shape.name}, {"outline", list(shape.plan, point_json)}, {"height", shape.height}};
        if (shape.part.kind != supports::PartKind::rail) return json;
        json["wall"] = screen.supports->system.rail_wall;
        json["hollow"] =
            list(supports::plan_of(supports::hollow_ribs(shape.ribs, screen.supports->system)), point_json);
        return json;
    };
    std::string json = "{}";
    add_member(json, "colour", json_string(hex(supports::support_colour)));
    add_member(json, "shapes", list(shapes, shape_json).dump());
    add_member(json, "shape", list(pieces, [](const supports::Piece& piece) { return piece.shape; }).dump());
    add_places(json, pieces);
    return json;
}

/// One item to a line.
std::string lines(const OrderedJson& items) {
    std::string text;
    for (const OrderedJson& item : items) text += (text.empty() ? "\n    " : ",\n    ") + item.dump();
    return '[' + text + ']';
}

}  // namespace

std::string note_json(const RevisionNote& line) {
    return OrderedJson{{"name", line.name},       {"date", line.date},   {"note", line.note},
                       {"changed", line.changed}, {"added", line.added}, {"removed", line.removed},
                       {"retyped", line.retyped}}
        .dump();
}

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
    if (screen.supports) add_member(json, "supports", supports_json(*screen.supports).dump());
    return json;
}

std::string screen_json(const Screen& screen) {
    std::string slats = "{}";
    add_places(slats, screen.slats);
    add_member(slats, "type", list(screen.slats, [](const Slat& slat) { return slat.type; }).dump());
    add_member(slats, "length", list(screen.slats, [&](const Slat& slat) { return slat_length(screen, slat); }).dump());
    std::string json = layout_json(screen);
    add_member(json, "slats", slats);
    if (screen.supports) add_member(json, "pieces", pieces_json(screen));
    return json;
}

}  // namespace slatwright
