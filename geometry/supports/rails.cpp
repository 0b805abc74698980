#include "geometry/supports/rails.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "geometry/layout/cells.hpp"
#include "geometry/shapes/region.hpp"
#include "geometry/shapes/space.hpp"

namespace slatwright {
namespace supports {
namespace {

/// The slats at one rail's height in one column, by their rows; 0 for none.
struct Seat {
    int standing = 0;
    int hanging = 0;
};

/// By the z of the rail's underside, and then by column.
using Levels = std::map<Micrometres, std::map<int, Seat>>;

Levels levels_of(const Screen& screen, const Facade& facade) {
    Levels levels;
    for (const Slat& slat : slats_of(screen, facade)) {
        const Box room = room_of(facade, slat.row, slat.column);
        levels[micrometres(facade.base + room.low.y)][slat.column].standing = slat.row;
        levels[micrometres(facade.base + room.high.y)][slat.column].hanging = slat.row;
    }
    return levels;
}

Station start_of(const Facade& facade) { return station_at(facade.path, 0); }
Station end_of(const Facade& facade) { return station_at(facade.path, length(facade.path)); }

/// Seats next to each other in one leg.
struct Run {
    std::size_t facade = 0;
    Micrometres z = 0;
    int first = 0;
    int last = 0;
};

class Hanger {
public:
    explicit Hanger(Screen& screen) : screen_(screen), supports_(*screen.supports), system_(supports_.system) {
        for (const Facade& facade : screen.facades) levels_.push_back(levels_of(screen, facade));
        for (const auto& [before, after] : supports_.mitres) {
            next_[before] = after;
            previous_[after] = before;
        }
    }

    void hang(std::size_t facade) {
        const RailLine line(screen_.facades[facade], system_);
        for (const auto& [z, seats] : levels_[facade]) {
            for (auto seat = seats.begin(); seat != seats.end();) {
                Run run{facade, z, seat->first, seat->first};
                while (++seat != seats.end() && seat->first == run.last + 1 &&
                       line.leg_of(seat->first) == line.leg_of(run.first))
                    ++run.last;
                for (Rail& rail : jointed(run, line)) add(std::move(rail), seats, line);
            }
        }
    }

private:
    /// The mitre between two facades, if both have a rail that reaches it at this height.
    [[nodiscard]] std::optional<Spoke> mitre_at(std::size_t before, std::size_t after, Micrometres z) const {
        const auto has_seat = [&](std::size_t facade, int column) {
            const auto level = levels_[facade].find(z);
            return level != levels_[facade].end() && level->second.contains(column);
        };
        if (!has_seat(before, screen_.facades[before].columns) || !has_seat(after, 1)) return std::nullopt;
        const Station corner = start_of(screen_.facades[after]);
        return mitre_of(corner.point, end_of(screen_.facades[before]).tangent, corner.tangent);
    }

    [[nodiscard]] std::vector<Spoke> spokes_of(const Run& run, const RailLine& line, Box& face) const {
        const Facade& facade = screen_.facades[run.facade];
        std::vector<Spoke> spokes = line.spokes(run.first, run.last);
        const bool is_first = run.first == 1 && previous_.contains(run.facade);
        if (const auto mitre = is_first ? mitre_at(previous_.at(run.facade), run.facade, run.z) : std::nullopt) {
            spokes.insert(spokes.begin(), *mitre);
            face.low.x = 0;
        }
        const bool is_last = run.last == facade.columns && next_.contains(run.facade);
        if (const auto mitre = is_last ? mitre_at(run.facade, next_.at(run.facade), run.z) : std::nullopt) {
            spokes.push_back(*mitre);
            face.high.x = length(facade.path);
        }
        // A spoke that bends nothing would only make one rail differ from its like.
        const auto axis = [&](std::size_t i) { return spokes[i].at(facade.grid.offset); };
        for (std::size_t i = spokes.size() - 2; i > 0; --i) {
            const bool is_idle = shapes::distance(axis(i), {axis(i - 1), axis(i + 1)}) < 1e-5;
            const bool is_crowded =
                std::min(length(axis(i) - axis(i - 1)), length(axis(i) - axis(i + 1))) <
                system_.joint() + system_.rail_depth * length(spokes[i + 1].out - spokes[i - 1].out) / 8;
            if (is_idle || (is_crowded && (i == 1 || i + 2 == spokes.size())))
                spokes.erase(spokes.begin() + static_cast<std::ptrdiff_t>(i));
        }
        shorten(spokes, system_.joint() / 2, facade.grid.offset);
        return spokes;
    }

    [[nodiscard]] Rail rail_for(const Run& run, const RailLine& line) const {
        const Facade& facade = screen_.facades[run.facade];
        const double z = 1e-6 * static_cast<double>(run.z);
        const double y = rounded(z - facade.base);
        Rail rail{.facade = run.facade,
                  .face = {{cell_of(facade, 1, run.first).low.x + system_.joint() / 2, y},
                           {cell_of(facade, 1, run.last).high.x - system_.joint() / 2, y + system_.rail_height}},
                  .first_column = run.first,
                  .last_column = run.last};
        const std::vector<Spoke> spokes = spokes_of(run, line, rail.face);
        const double offset = facade.grid.offset;
        const Point2 start = spokes.front().at(offset);
        rail.position = shapes::at_height(start, rounded(z));
        rail.rotation = rounded(angle_of(spokes[1].at(offset) - start), 1e9);
        const auto local = [&](Point2 point) { return turned(point - start, direction(-rail.rotation)); };
        for (const Spoke& spoke : spokes) {
            const Rib rib{local(spoke.at(offset - system_.rail_depth / 2)),
                          local(spoke.at(offset + system_.rail_depth / 2))};
            if (!rail.ribs.empty()) {
                const Rib& last = rail.ribs.back();
                rail.length += std::max(length(rib.back - last.back), length(rib.front - last.front));
            }
            rail.ribs.push_back(rib);
        }
        rail.length = rounded(rail.length, 1000);
        return rail;
    }

    [[nodiscard]] std::vector<Rail> in_even_parts(const Run& run, const RailLine& line, int parts) const {
        const std::int64_t columns = run.last - run.first + 1;
        const auto edge = [&](int part) {
            return run.first + static_cast<int>((2 * columns * part + parts) / parts / 2);
        };
        std::vector<Rail> rails;
        rails.reserve(parts);
        for (int part = 0; part < parts; ++part)
            rails.push_back(rail_for({run.facade, run.z, edge(part), edge(part + 1) - 1}, line));
        return rails;
    }

    /// In the fewest even parts that are short enough, or in one more. Else those that a bend makes too long are
    /// divided.
    [[nodiscard]] std::vector<Rail> jointed(const Run& run, const RailLine& line) const {
        const int columns = run.last - run.first + 1;
        const int most =
            std::max(1, whole_cells(system_.longest_rail() + system_.joint(), screen_.facades[run.facade].grid.pitch));
        const int parts = (columns + most - 1) / most;
        const auto will_do = [&](const Rail& rail) {
            return rail.length <= system_.longest_rail() + 1e-9 || rail.first_column == rail.last_column;
        };
        std::vector<Rail> fewest = in_even_parts(run, line, parts);
        if (std::ranges::all_of(fewest, will_do)) return fewest;
        std::vector<Rail> more = in_even_parts(run, line, parts + 1);
        if (std::ranges::all_of(more, will_do)) return more;
        std::vector<Rail> rails;
        for (const Rail& rail : parts > 1 ? fewest : more)
            std::ranges::move(jointed({run.facade, run.z, rail.first_column, rail.last_column}, line),
                              std::back_inserter(rails));
        return rails;
    }

    void add(Rail rail, const std::map<int, Seat>& seats, const RailLine& line) {
        const auto tag = [&](char kind, int row, int column) {
            const Facade& facade = screen_.facades[rail.facade];
            return fmt::format("{}.{}{:02}.{:02}", facade.name, kind, facade.row_number(row),
                               facade.column_number(column));
        };
        const auto [standing, hanging] = seats.at(rail.first_column);
        rail.tag = standing > 0 ? tag('R', standing, rail.first_column) : tag('H', hanging, rail.first_column);
        for (int column = rail.first_column; system_.panel_width && column <= rail.last_column; ++column) {
            if (seats.at(column).standing == 0) continue;
            supports_.panels.push_back({tag('P', seats.at(column).standing, column), supports_.rails.size()});
            break;
        }
        supports_.rails.push_back(std::move(rail));
        add_brackets(screen_, line, supports_);
    }

    const Screen& screen_;
    Supports& supports_;
    const SupportSystem& system_;
    std::vector<Levels> levels_;
    std::map<std::size_t, std::size_t> next_;
    std::map<std::size_t, std::size_t> previous_;
};

/// Around the rails of a mitre with this plan.
shapes::Space space_of(const Polygon& area, const Facade& one, const Facade& other) {
    const auto [low, high] = bounds(area);
    const double top = std::min(one.base + one.height, other.base + other.height) + one.grid.foot;
    return {shapes::at_height(low, std::max(one.base, other.base) + 0.001), shapes::at_height(high, top)};
}

/// Everything in plan that a mitre must keep clear of, with the heights between which it stands.
class Surroundings {
public:
    explicit Surroundings(const Screen& screen) {
        for (const Facade& facade : screen.facades) {
            const Interval z{facade.base, facade.base + facade.height + screen.supports->system.rail_height};
            const double depth =
                facade.grid.offset + std::max(screen.supports->system.rail_depth, facade.grid.pitch) / 2;
            add(flattened(facade.path), z, &facade, depth);
            for (std::size_t i = 1; i + 1 < facade.path.size(); ++i) {
                const Point2 reach{2 * depth, 2 * depth};  // Of its sharpest mitre.
                add_strip(corners({facade.path[i].point - reach, facade.path[i].point + reach}), z, &facade);
            }
        }
        for (const Building& building : screen.buildings)
            add(flattened(building.footprint), {building.bottom, building.top});
        for (const Neighbour& neighbour : screen.site.neighbours) {
            Polygon ring = neighbour.footprint;
            ring.push_back(ring.front());
            add(ring, {neighbour.base, neighbour.base + neighbour.height});
        }
        index_.emplace(spaces_);
    }

    /// Whether the `area` before two facades is free of all else.
    [[nodiscard]] bool leave_free(const Polygon& area, const Facade& one, const Facade& other) const {
        return std::ranges::all_of(index_->overlapping(space_of(area, one, other)), [&](std::size_t i) {
            const auto& [strip, owner] = strips_[i];
            return owner == &one || owner == &other || shapes::common_area({strip}, {area}) < 1e-7;
        });
    }

private:
    void add(const std::vector<Point2>& line, Interval z, const Facade* owner = nullptr, double depth = 0.002) {
        for (std::size_t i = 1; i < line.size(); ++i) {
            const Point2 along = line[i] - line[i - 1];
            const Point2 out = (depth / std::max(length(along), 1e-9)) * Point2{along.y, -along.x};
            add_strip({line[i - 1] + out, line[i] + out, line[i], line[i - 1]}, z, owner);
        }
    }

    void add_strip(const Polygon& strip, Interval z, const Facade* owner) {
        const auto [low, high] = bounds(strip);
        spaces_.push_back({shapes::at_height(low, z.low), shapes::at_height(high, z.high)});
        strips_.emplace_back(strip, owner);
    }

    std::vector<std::pair<Polygon, const Facade*>> strips_;
    std::vector<shapes::Space> spaces_;
    std::optional<shapes::SpaceIndex> index_;
};

/// The plan of what a mitre adds to the rails of two facades. Empty where they cannot have one.
Polygon corner_between(const Facade& before, const Facade& after, const SupportSystem& system) {
    const double turn = turn_between(end_of(before).tangent, start_of(after).tangent);
    if (turn < -0.01 || turn > sharpest_mitre) return {};
    const auto ends_plainly = [](const Facade& facade, int column, const Station& end) {
        return layout::wall_at_column(facade, column).segment == end.segment;
    };
    if (!ends_plainly(before, before.columns, end_of(before)) || !ends_plainly(after, 1, start_of(after))) return {};
    const std::array spokes{RailLine(before, system).spokes(before.columns, before.columns).back(),
                            mitre_of(start_of(after).point, end_of(before).tangent, start_of(after).tangent),
                            RailLine(after, system).spokes(1, 1).front()};
    Polygon area;
    for (const Spoke& spoke : spokes) area.push_back(spoke.at(after.grid.offset + system.rail_depth / 2));
    for (std::size_t i = spokes.size(); i-- > 0;)
        area.push_back(spokes[i].at(after.grid.offset - system.rail_depth / 2));
    return area;
}

std::vector<std::pair<std::size_t, std::size_t>> mitres_of(const Screen& screen) {
    std::vector<shapes::Space> starts;
    starts.reserve(screen.facades.size());
    for (const Facade& facade : screen.facades) {
        starts.push_back({shapes::at_height(facade.path.front().point, facade.base + 0.001),
                          shapes::at_height(facade.path.front().point, facade.base + facade.height)});
    }
    const shapes::SpaceIndex index(starts);
    const Surroundings surroundings(screen);
    std::vector<std::pair<std::size_t, std::size_t>> mitres;
    std::vector<bool> is_taken(starts.size());
    std::vector<Polygon> areas;
    std::vector<shapes::Space> spaces;
    for (std::size_t before = 0; before < starts.size(); ++before) {
        const Facade& facade = screen.facades[before];
        const Point3 middle = shapes::at_height(facade.path.back().point, facade.base + facade.height / 2);
        for (const std::size_t after : index.overlapping(shapes::around(middle, 0.001, facade.height / 2 - 0.001))) {
            const Polygon area = corner_between(facade, screen.facades[after], screen.supports->system);
            if (is_taken[after] || area.empty() || !surroundings.leave_free(area, facade, screen.facades[after]))
                continue;
            is_taken[after] = true;
            mitres.emplace_back(before, after);
            areas.push_back(area);
            spaces.push_back(space_of(area, facade, screen.facades[after]));
            break;
        }
    }
    const shapes::SpaceIndex others(spaces);
    std::vector<std::pair<std::size_t, std::size_t>> clear;
    for (std::size_t i = 0; i < mitres.size(); ++i) {
        const auto is_crossed = [&](std::size_t other) {
            return other != i && shapes::common_area({areas[i]}, {areas[other]}) > 1e-7;
        };
        if (std::ranges::none_of(others.overlapping(spaces[i]), is_crossed)) clear.push_back(mitres[i]);
    }
    return clear;
}

}  // namespace

void hang_rails(Screen& screen) {
    if (!screen.supports) return;
    screen.supports = Supports{screen.supports->system, screen.supports->mitres};
    Hanger hanger(screen);
    for (std::size_t facade = 0; facade < screen.facades.size(); ++facade) hanger.hang(facade);
}

}  // namespace supports

Screen with_supports(Screen screen) {
    if (!screen.supports) return screen;
    for (const std::size_t index : layout::slats_without_headroom(screen)) {
        const Slat& slat = screen.slats[index];
        Facade& facade = screen.facades[slat.facade];
        const Box room = room_of(facade, slat.row, slat.column);
        layout::cut_cell(facade, slat.row, slat.column,
                         {room.low.y, room.high.y - screen.supports->system.rail_height});
    }
    screen.supports->mitres = supports::mitres_of(screen);
    supports::hang_rails(screen);
    return screen;
}

}  // namespace slatwright
