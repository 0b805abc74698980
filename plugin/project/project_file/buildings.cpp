#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "plugin/project/project_file/quantities.hpp"
#include "plugin/project/project_file/rows.hpp"
#include "plugin/project/project_file/sections.hpp"
#include "plugin/project/project_file/shapes.hpp"
#include "slatwright/base.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::project_file {
namespace {

std::string name_or(const Value& table, const std::string& otherwise) {
    const auto name = table.find("name");
    return name ? read_name(*name) : otherwise;
}

std::vector<Level> read_levels(const std::vector<Value>& tables) {
    std::map<double, std::string> by_elevation;
    std::set<std::string> names;
    for (const Value& table : tables) {
        const Value name = table.need("name", "\"First floor\"");
        const Value elevation = table.need("elevation", "3.5");
        if (!names.insert(read_name(name)).second) name.refuse("as is another level's. Rename one.");
        if (!by_elevation.emplace(read_elevation(elevation), read_name(name)).second) {
            elevation.refuse("as is another level's. Remove one of the two.");
        }
    }
    std::vector<Level> levels;
    levels.reserve(tables.size());
    for (const auto& [elevation, name] : by_elevation) levels.push_back({name, elevation});
    return levels;
}

void read_limits(const Value& table, Facade& facade) {
    if (const auto value = table.find("window_max_coverage")) facade.window_max_coverage = read_share(*value);
    if (const auto value = table.find("max_coverage")) {
        const double band = facade.max_coverage - facade.min_coverage;
        facade.max_coverage = read_share(*value);
        facade.min_coverage = std::max(0., std::round((facade.max_coverage - band) * 1e12) / 1e12);
        facade.own_limit = true;
    }
    if (const auto value = table.find("min_coverage")) {
        facade.min_coverage = read_share(*value);
        if (facade.min_coverage > facade.max_coverage) value->refuse("which is above the facade's limit. Lower it.");
    }
}

class BuildingReader {
public:
    BuildingReader(const Value& top, const Facade& defaults, Screen& plan, Warnings& warnings)
        : top_(top), defaults_(defaults), plan_(plan), warnings_(warnings), levels_(read_levels(top.tables("level"))) {}

    void read() {
        for (const Value& table : top_.tables("building")) read_building(table);
        std::size_t count = 0;
        for (const Value& table : top_.tables("facade")) read_single_facade(table, ++count);
        for (Building& building : plan_.buildings) {
            if (building.levels.empty()) building.levels = levels_;
            if (building.levels.empty()) building.levels = {{"Ground floor", building.bottom}};
        }
        if (plan_.facades.empty()) {
            top_.fail(
                "there is no facade to put slats on. Add a [[building]] or a [[facade]]; `slatwright init` "
                "writes an example.");
        }
        if (cells_ == 0)
            refuse_grid(
                *std::ranges::max_element(plan_.facades, {}, [](const Facade& facade) { return length(facade.path); }));
        adopt_commonest_slat(plan_.facades);
    }

private:
    void read_building(const Value& table) {
        const std::size_t index = plan_.buildings.size();
        Building building{name_or(
            table, index < 26 ? std::string(1, static_cast<char>('A' + index)) : fmt::format("B{}-", index + 1))};
        if (!buildings_.emplace(building.name, index).second) {
            table.find("name").value_or(table).fail(
                fmt::format("two buildings are named {}. Rename one.", building.name));
        }
        const auto sides = sides_of(read_footprint(table.need("footprint", "[[0, 0], [20, 0], [20, 12], [0, 12]]")));
        for (const Path& side : sides) building.footprint.push_back(side.front());
        building.footprint.push_back(sides.back().back());

        Facade common = defaults_;
        common.building = index;
        building.levels = read_levels(table.tables("levels"));
        const RowRules rules = rules_for(table, building.levels);
        read_facade(table, common, rules);
        const auto ground = table.find("ground");
        building.bottom = ground ? read_elevation(*ground) : std::min(0., common.base);
        if (building.bottom > common.base)
            ground->refuse("which is above the building's base. Lower it, or raise the base.");
        building.top = common.base + common.height;
        plan_.buildings.push_back(building);
        read_sides(table, building.name, sides, common, rules);
    }

    void read_sides(const Value& table, const std::string& building, const std::vector<Path>& sides,
                    const Facade& common, const RowRules& rules) {
        std::map<std::string, Value> changes;
        for (const Value& change : table.tables("facade")) {
            const auto side = change.find("side");
            const Value which = side ? *side : change.need("name", fmt::format("\"{}1\"", building));
            const std::string name =
                side ? fmt::format("{}{}", building, read_whole(*side, 1, std::ssize(sides))) : read_name(which);
            if (!changes.emplace(name, change).second) which.refuse("as in an earlier table. Join the two.");
        }
        for (std::size_t side = 0; side < sides.size(); ++side) {
            Facade facade = common;
            facade.name = fmt::format("{}{}", building, side + 1);
            facade.path = sides[side];
            const auto change = changes.extract(facade.name);
            if (change) {
                if (const auto skip = change.mapped().find("skip"); skip && skip->flag()) continue;
                facade.name = name_or(change.mapped(), facade.name);
                read_facade(change.mapped(), facade, rules);
            }
            add(table, std::move(facade));
        }
        if (changes.empty()) return;
        changes.begin()
            ->second.need("name", {})
            .refuse(
                fmt::format("but the sides of this building are {0}1 to {0}{1}. To name one, add its number: side = 1.",
                            building, sides.size()));
    }

    void read_single_facade(const Value& table, std::size_t number) {
        Facade facade = defaults_;
        facade.name = name_or(table, fmt::format("F{}", number));
        facade.path = read_path(table.need("path", "[[0, 0], [10, 0]]"));
        const auto owner = table.find("building");
        const auto [entry, is_new] =
            buildings_.emplace(owner ? read_name(*owner) : plan_.identity.name, plan_.buildings.size());
        read_facade(table, facade, rules_for(table, is_new ? levels_ : plan_.buildings[entry->second].levels));
        if (is_new)
            plan_.buildings.push_back({.name = entry->first, .bottom = std::min(0., facade.base), .top = facade.base});
        facade.building = entry->second;
        add(table, std::move(facade));
    }

    [[nodiscard]] RowRules rules_for(const Value& table, const std::vector<Level>& levels) const {
        const auto grid = top_.find("grid");
        const auto own = table.find("row_heights");
        return {own || !grid ? own : grid->find("row_heights"), levels.empty() ? levels_ : levels};
    }

    void read_facade(const Value& table, Facade& facade, const RowRules& rules) {
        read_rows(table, rules, facade, warnings_);
        if (facade.height <= 0)
            table.fail(fmt::format("this {} has no rows. Add rows = 4, or the wall's height.", table.name()));
        if (std::abs(facade.base) > 1000 && table.find("base")) {
            warnings_.push_back(
                fmt::format("{}: the base is {:g} m high. Lengths are in metres.", table.place(), facade.base));
        }
        read_limits(table, facade);
        if (const auto openings = table.find("openings")) {
            for (const Value& item : openings->items("[[5, 0, 7.5, 3.4]]"))
                facade.openings.push_back(read_area(item, facade));
        }
        const auto windows = table.find("windows");
        if (!windows) return;
        std::set<std::string> names;
        for (const Value& item : windows->items("[[1, 1, 4, 2.5]]")) {
            const std::string name = name_or(item, fmt::format("W{}", facade.windows.size() + 1));
            if (!names.insert(name).second)
                item.fail(fmt::format("two windows of {} are named {}. Rename one.", facade.name, name));
            facade.windows.push_back(
                {name, read_area(item.is_table() ? item.need("area", "[1, 1, 4, 2.5]") : item, facade)});
        }
    }

    static Box read_area(const Value& value, const Facade& facade) {
        const Box box = read_box(value);
        const double extent = length(facade.path);
        if (box.low.x >= extent || box.high.x <= 0 || box.low.y >= facade.height + 100 || box.high.y <= -100) {
            value.refuse(
                fmt::format("which lies off facade {} ({:g} x {:g} m). Measure in metres from the facade's lower "
                            "left corner.",
                            facade.name, extent, facade.height));
        }
        return box;
    }

    void add(const Value& table, Facade facade) {
        if (!facades_.insert(facade.name).second) {
            table.find("name").value_or(table).fail(fmt::format("two facades are named {}. Rename one.", facade.name));
        }
        const double extent = length(facade.path);
        const int columns = whole_cells(extent, facade.grid.pitch);
        if (columns == 0) facade.rows = 0;
        cells_ += std::int64_t{columns} * facade.rows;
        if (cells_ > std::int64_t{size_limits::slats} || columns > int{size_limits::slats}) {
            table.fail(
                fmt::format("facade {} ({:g} m long, {} rows) brings the project to {} cells, and the limit is {} "
                            "slats. Check that lengths are in metres, or split the project.",
                            facade.name, extent, grouped(facade.rows), grouped(std::max<std::int64_t>(cells_, columns)),
                            grouped(size_limits::slats)));
        }
        if (extent >= 1000 || facade.height >= 1000) {
            warnings_.push_back(
                fmt::format("{}: facade {} is {:g} m long and {:g} m high. Lengths are in metres: for millimetres, "
                            "write \"{:g} mm\".",
                            table.place(), facade.name, extent, facade.height, std::max(extent, facade.height)));
        }
        Building& building = plan_.buildings[facade.building];
        if (building.footprint.empty() || table.find("footprint")) {
            building.bottom = std::min(building.bottom, facade.base);
            building.top = std::max(building.top, facade.base + facade.height);
        }
        plan_.facades.push_back(std::move(facade));
    }

    /// No facade holds a single cell.
    [[noreturn]] void refuse_grid(const Facade& longest) const {
        const double extent = length(longest.path);
        const Grid& grid = longest.grid;
        const bool too_wide = whole_cells(extent, grid.pitch) == 0;
        const double size = too_wide ? grid.pitch : grid.cell_height();
        std::string why = fmt::format("which is {} than facade {} ({:g} m). Lengths are in metres",
                                      too_wide ? "wider" : "taller", longest.name, too_wide ? extent : longest.height);
        why +=
            size >= 50 ? fmt::format(": write {:g} or \"{:g} mm\".", size / 1000, size) : ": make the cells smaller.";
        if (too_wide && size < 50 && plan_.facades.size() > 12) {
            why +=
                " Each side of a footprint is a facade, so draw a curve with arcs, or as the path of one [[facade]].";
        }
        const auto table = top_.find("grid");
        if (const auto value = table ? table->find(too_wide ? "pitch" : "slat_height") : std::nullopt)
            value->refuse(why);
        top_.fail(fmt::format("grid.{} is {:g}, {}", too_wide ? "pitch" : "slat_height", size, why));
    }

    const Value& top_;
    const Facade& defaults_;
    Screen& plan_;
    Warnings& warnings_;
    std::vector<Level> levels_;
    std::map<std::string, std::size_t> buildings_;
    std::set<std::string> facades_;
    std::int64_t cells_ = 0;
};

}  // namespace

void read_buildings(const Value& top, const Facade& defaults, Screen& plan, Warnings& warnings) {
    BuildingReader(top, defaults, plan, warnings).read();
}

}  // namespace slatwright::project_file
