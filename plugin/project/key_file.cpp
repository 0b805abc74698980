#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "geometry/supports/rails.hpp"
#include "slatwright/base.hpp"
#include "slatwright/message.hpp"
#include "slatwright/project.hpp"
#include "slatwright/reports.hpp"
#include "slatwright/screen.hpp"

namespace slatwright {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

constexpr std::size_t key_bytes = std::size_t{256} << 20U;

void require(bool holds, std::string_view what) {
    if (!holds) throw std::domain_error(std::string(what));
}

double stored_number(const Json& value, double least = -1e8, double most = 1e8) {
    const auto result = value.get<double>();
    require(result >= least && result <= most, "a number is out of range");
    return result;
}

int count(const Json& value, double least, double most) { return static_cast<int>(stored_number(value, least, most)); }

Point2 stored_point(const Json& value) { return {stored_number(value.at(0)), stored_number(value.at(1))}; }

Box stored_box(const Json& value) {
    return {stored_point(value), {stored_number(value.at(2)), stored_number(value.at(3))}};
}

template <class Read>
auto read_list(const Json& list, Read read) {
    require(list.is_array(), "a list is missing");
    std::vector<decltype(read(list))> result;
    for (const Json& item : list) result.push_back(read(item));
    return result;
}

PathVertex read_vertex(const Json& value) { return {stored_point(value), stored_number(value.at(2), -1e3, 1e3)}; }

SlatType stored_type(const Json& json) {
    SlatType type{json.at("name"), json.at("symbol").get<std::string>().at(0),
                  read_list(json.at("profile"), stored_point), stored_number(json.at("angle")),
                  stored_number(json.at("weight"), 0)};
    require(signed_area(type.profile) > 0 && perimeter(type.profile) < 1e5, "a profile is not a polygon");
    const auto colour = std::stoul(json.at("colour").get<std::string>().substr(1), nullptr, 16);
    type.colour = {static_cast<std::uint8_t>(colour >> 16U), static_cast<std::uint8_t>(colour >> 8U),
                   static_cast<std::uint8_t>(colour)};
    type.material = json.at("material");
    if (json.contains("density")) type.density = stored_number(json.at("density"), 0);
    if (json.contains("holes"))
        type.holes = read_list(json.at("holes"), [](const Json& hole) { return read_list(hole, stored_point); });
    require(std::ranges::all_of(type.holes, [](const Polygon& hole) { return signed_area(hole) > 0; }),
            "a hole is not a polygon");
    type.finish = json.value("finish", "");
    type.corner_radius = stored_number(json.value("corner_radius", Json(0)), 0);
    type.drawn_in = json.value("drawn_in", "");
    if (json.contains("modulus")) type.modulus = stored_number(json.at("modulus"), 0, 1e13);
    if (json.contains("strength")) type.strength = stored_number(json.at("strength"), 0, 1e13);
    return type;
}

Building read_building(const Json& json) {
    Building building{json.at("name"), read_list(json.at("footprint"), read_vertex), stored_number(json.at("bottom")),
                      stored_number(json.at("top"))};
    building.levels = read_list(json.at("levels"), [](const Json& level) {
        return Level{level.at("name"), stored_number(level.at("elevation"))};
    });
    return building;
}

void read_uneven_cells(const Json& json, Facade& facade) {
    const double least = facade.grid.row_gap + 0.001;
    for (const Json& top : json.value("row_tops", Json::array()))
        facade.row_tops.push_back(stored_number(top, (facade.row_tops.empty() ? 0 : facade.row_tops.back()) + least));
    require(facade.row_tops.empty() || std::ssize(facade.row_tops) == facade.rows, "a row has no height");
    for (const Json& cut : json.value("cut_cells", Json::array())) {
        const int row = count(cut.at(0), 1, facade.rows);
        const double low = stored_number(cut.at(2), top_of_row(facade, row - 1) - 1e-5);
        facade.cut_cells[{row, count(cut.at(1), 1, facade.columns)}] = {
            low, stored_number(cut.at(3), low + least, top_of_row(facade, row) + 1e-4)};
    }
}

Facade read_facade(const Json& json) {
    const Json& grid = json.at("grid");
    Facade facade{.name = json.at("name"),
                  .building = static_cast<std::size_t>(count(json.at("building"), 0, 1e8)),
                  .path = read_list(json.at("path"), read_vertex),
                  .base = stored_number(json.at("base")),
                  .height = stored_number(json.at("height"), 0),
                  .grid = {stored_number(grid.at("pitch"), 1e-3, 1e4), stored_number(grid.at("slat_height"), 1e-2, 100),
                           stored_number(grid.at("row_gap"), 0, 10), stored_number(grid.at("offset"), 0, 10)},
                  .rows = count(json.at("rows"), 1, size_limits::slats),
                  .outline = read_list(json.at("outline"), stored_point),
                  .openings = read_list(json.at("openings"), stored_box),
                  .windows = read_list(
                      json.at("windows"),
                      [](const Json& window) { return Window{window.at("name"), stored_box(window.at("area"))}; }),
                  .max_coverage = stored_number(json.at("max_coverage"), 0, 1),
                  .min_coverage = stored_number(json.at("min_coverage"), 0, 1),
                  .own_limit = json.at("own_limit"),
                  .columns = count(json.at("columns"), 1, size_limits::slats),
                  .margin = stored_number(json.at("margin"))};
    if (json.contains("window_max_coverage"))
        facade.window_max_coverage = stored_number(json.at("window_max_coverage"), 0, 1);
    require(facade.path.size() >= 2, "a path is too short");
    facade.grid.foot = stored_number(grid.value("foot", Json(0)), 0, facade.grid.row_gap);
    if (json.contains("anchor"))
        facade.anchor = {count(json.at("anchor").at(0), -1e6, 1e6), count(json.at("anchor").at(1), -1e6, 1e6)};
    read_uneven_cells(json, facade);
    return facade;
}

Supports stored_supports(const Json& json, const std::vector<Facade>& facades) {
    const Json& rail = json.at("rail");
    Supports supports{{stored_number(rail.at(0), 0.02, 1),
                       stored_number(rail.at(1), 0.01, 0.3),
                       stored_number(rail.at(2), 0.0005, 0.15),
                       stored_number(json.at("rail_length"), 0.001, 1e5),
                       stored_number(json.at("bracket_spacing"), 0.25, 20),
                       stored_number(json.at("end_plate"), 0, 0.05),
                       stored_number(json.at("gap"), 0, 0.5),
                       {},
                       json.at("material"),
                       json.at("finish")}};
    if (json.contains("panel_width")) supports.system.panel_width = stored_number(json.at("panel_width"), 0.001, 1e5);
    const auto last = static_cast<double>(facades.size()) - 1;
    for (const Json& mitre : json.at("mitres"))
        supports.mitres.emplace_back(count(mitre.at(0), 0, last), count(mitre.at(1), 0, last));
    for (const Facade& facade : facades) {
        require(facade.columns <= whole_cells(length(facade.path), facade.grid.pitch) &&
                    std::abs(facade.margin) < facade.grid.pitch,
                "cells lie off their wall");
    }
    return supports;
}

RevisionNote stored_revision(const Json& json) {
    const auto slats = [&](const char* name) {
        return static_cast<std::size_t>(count(json.at(name), 0, size_limits::slats));
    };
    return {json.at("name"), json.at("date"),  json.at("note"), slats("changed"),
            slats("added"),  slats("removed"), slats("retyped")};
}

FacadeSequence read_cells(const Facade& facade, const Json& empty_runs) {
    FacadeSequence cells{facade.name, std::vector(facade.rows, std::string(facade.columns, unknown_slat))};
    for (const Json& run : empty_runs) {
        const int first = count(run.at(1), 1, facade.columns);
        const int size = count(run.at(2), first, facade.columns) - first + 1;
        cells.rows[facade.rows - count(run.at(0), 1, facade.rows)].replace(first - 1, size, size, empty_cell);
    }
    return cells;
}

Screen read_layout(const Json& json) {
    const Json& zone = json.at("zone");
    Screen screen{.identity = {json.at("name"), json.at("id")},
                  .zoning = {Per::facade, count(zone.at("bay").at(0), 0, 1e6), count(zone.at("bay").at(1), 0, 1e6)},
                  .types = read_list(json.at("types"), stored_type),
                  .buildings = read_list(json.at("buildings"), read_building),
                  .facades = read_list(json.at("facades"), read_facade)};
    for (const Per per : {Per::project, Per::row, Per::bay}) {
        if (zone.at("per").get<std::string>() == name_of(per)) screen.zoning.per = per;
    }
    require(screen.zoning.per != Per::bay || (screen.zoning.bay_columns > 0 && screen.zoning.bay_rows > 0),
            "a bay is empty");
    require(!screen.types.empty() && screen.types.size() <= size_limits::slat_types, "the slat types are wrong");
    Sequence blank;
    std::uint64_t cells = 0;
    for (const Facade& facade : screen.facades) {
        cells += static_cast<std::uint64_t>(facade.rows) * facade.columns;
        require(cells <= size_limits::slats, "it is past the limit of 500,000 slats");
        require(facade.building < screen.buildings.size(), "a building is missing");
        blank.push_back(read_cells(facade, json.at("facades").at(blank.size()).at("empty")));
    }
    if (json.contains("supports")) screen.supports = stored_supports(json.at("supports"), screen.facades);
    screen = place(std::move(screen), blank);
    supports::hang_rails(screen);
    return screen;
}

}  // namespace

std::string format_key_file(const Key& key, const Screen& screen) {
    std::string text = format_key(key);
    add_member(text, "layout", layout_json(screen));
    std::string lines;
    for (const RevisionNote& line : screen.revisions) lines += (lines.empty() ? "" : ", ") + note_json(line);
    if (!lines.empty()) add_member(text, "revisions", '[' + lines + ']');
    return text;
}

KeyFile parse_key_file(std::string_view json, std::string_view place) {
    KeyFile file{parse_key(json, place)};
    const auto refusal = [&](const std::exception& error) {
        return InputError(fmt::format(
            "{}: its layout is damaged ({}). Use the key.json that the build wrote, unchanged.", place, error.what()));
    };
    try {
        const Json top = Json::parse(json);
        if (top.contains("layout")) file.layout = read_layout(top.at("layout"));
        if (top.contains("revisions")) file.layout.revisions = read_list(top.at("revisions"), stored_revision);
    } catch (const Json::exception& error) {
        throw refusal(error);
    } catch (const std::logic_error& error) {
        throw refusal(error);
    }
    return file;
}

KeyFile read_key_file(const fs::path& path, Warnings& warnings) {
    return parse_key_file(read_text(path, "a key", key_bytes, warnings), path.string());
}

std::optional<Key> key_that_reads(const Sequence& sequence, const fs::path& folder) {
    try {
        Warnings ignored;
        KeyFile file = read_key_file(folder / "key.json", ignored);
        if (!decode(in_shape_of(blank_of(file.layout), sequence, {}), file.key).intact) return std::nullopt;
        return std::move(file.key);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

Screen read_build(const fs::path& folder, Warnings& warnings) {
    Screen screen = read_key_file(folder / "key.json", warnings).layout;
    const fs::path path = folder / "sequence.txt";
    const std::string text = read_text(path, "a sequence", size_limits::project_bytes, warnings);
    const Sequence sequence =
        in_shape_of(blank_of(screen), parse_sequence(text, alphabet_of(screen.types), path.string()), path.string());
    for (const FacadeSequence& facade : sequence) {
        for (const std::string& row : facade.rows) {
            if (row.find(unknown_slat) == std::string::npos) continue;
            throw InputError(fmt::format("{}: facade {} has a \"?\". Use the sequence.txt that the build wrote.",
                                         path.string(), facade.name));
        }
    }
    return place(std::move(screen), sequence);
}

}  // namespace slatwright
