#include <algorithm>

#include "geometry/coverage/hidden.hpp"
#include "geometry/coverage/shade.hpp"

namespace slatwright {
namespace {

using covering::Shade;
using shapes::Region;

constexpr std::size_t every_zone = SIZE_MAX;

/// A rectangle on the unrolled wall, in micrometres.
struct Patch {
    Micrometres left = 0;
    Micrometres bottom = 0;
    Micrometres right = 0;
    Micrometres top = 0;
    std::size_t zone = every_zone;  ///< A slat counts in its own zone alone.

    [[nodiscard]] double area() const { return static_cast<double>(right - left) * static_cast<double>(top - bottom); }
};

Patch patch_of(const Box& box) {
    return {micrometres(box.low.x), micrometres(box.low.y), micrometres(box.high.x), micrometres(box.high.y)};
}

Box box_of(const Patch& patch) {
    const auto metres = [](Micrometres x, Micrometres y) {
        return 1e-6 * Point2{static_cast<double>(x), static_cast<double>(y)};
    };
    return {metres(patch.left, patch.bottom), metres(patch.right, patch.top)};
}

/// What `patches` cover of `area`, as patches that do not overlap.
std::vector<Patch> tiles_of(std::vector<Patch> patches, const Patch& area) {
    for (Patch& patch : patches) {
        patch = {std::max(patch.left, area.left), std::max(patch.bottom, area.bottom),
                 std::min(patch.right, area.right), std::min(patch.top, area.top)};
    }
    std::erase_if(patches, [](const Patch& patch) { return patch.left >= patch.right || patch.bottom >= patch.top; });
    if (patches.size() < 2) return patches;
    std::vector<Micrometres> levels;
    for (const Patch& patch : patches) levels.insert(levels.end(), {patch.bottom, patch.top});
    std::ranges::sort(levels);
    std::ranges::sort(patches, {}, &Patch::left);
    std::vector<Patch> tiles;
    for (std::size_t i = 1; i < levels.size(); ++i) {
        if (levels[i] == levels[i - 1]) continue;
        Micrometres reached = area.left;
        for (const Patch& patch : patches) {
            if (patch.bottom >= levels[i] || patch.top < levels[i] || patch.right <= reached) continue;
            tiles.push_back({std::max(patch.left, reached), levels[i - 1], patch.right, levels[i]});
            reached = patch.right;
        }
    }
    return tiles;
}

/// Something of any shape that hides the wall.
struct Blot {
    Box box;
    const Region* shape = nullptr;
};

/// What stands before a row, or before one cell.
struct Cover {
    std::vector<Patch> patches;
    std::vector<Blot> blots;

    /// The square micrometres that it hides of `area`.
    [[nodiscard]] double of(const Patch& area) const {
        const std::vector<Patch> tiles = tiles_of(patches, area);
        double hidden = 0;
        for (const Patch& tile : tiles) hidden += tile.area();
        Region shade;
        for (const Blot& blot : blots) {
            if (shapes::near(blot.box, box_of(area), 0))
                shade.insert(shade.end(), blot.shape->begin(), blot.shape->end());
        }
        if (shade.empty()) return hidden;
        Region clear{corners(box_of(area))};
        for (const Patch& tile : tiles) {
            clear.push_back(corners(box_of(tile)));
            std::ranges::reverse(clear.back());
        }
        return hidden + 1e12 * shapes::common_area(shade, clear);
    }

    /// By column, from 1.
    [[nodiscard]] std::vector<Cover> by_cell(const Facade& facade) const {
        std::vector<Cover> cells(facade.columns + 1);
        const auto spread = [&](const Box& box, const auto& add) {
            const auto [first, last] = covering::columns_under(facade, box);
            for (int column = first; column <= last; ++column) add(cells[column]);
        };
        for (const Patch& patch : patches) spread(box_of(patch), [&](Cover& cell) { cell.patches.push_back(patch); });
        for (const Blot& blot : blots) spread(blot.box, [&](Cover& cell) { cell.blots.push_back(blot); });
        return cells;
    }
};

struct Tally {
    std::size_t slats = 0;
    std::size_t cells = 0;
    Micrometres width = 0;  ///< That slats of the grid's length would have if they hid as much.
    double hidden_area = 0;
    double cell_area = 0;

    void add_cell(const Patch& cell, double hidden, const Grid& grid) {
        ++cells;
        width += std::llround(hidden / static_cast<double>(micrometres(grid.slat_height)));
        hidden_area += hidden;
        cell_area += cell.area();
    }

    void add(const Tally& other) {
        slats += other.slats;
        cells += other.cells;
        width += other.width;
        hidden_area += other.hidden_area;
        cell_area += other.cell_area;
    }

    [[nodiscard]] double share() const { return cell_area > 0 ? hidden_area / cell_area : 0; }
};

/// Projects profiles square onto the wall behind their cells.
class Projection {
public:
    Projection(const Screen& screen, const Facade& facade, const std::vector<Polygon>& profiles)
        : screen_(screen), facade_(facade), profiles_(profiles), stations_(column_stations(facade)) {}

    [[nodiscard]] Patch cell(int row, int column) const {
        const Micrometres pitch = micrometres(facade_.grid.pitch);
        const Micrometres x = micrometres(facade_.margin) + (column - 1) * pitch;
        const Box room = room_of(facade_, row, column);
        return {x, micrometres(room.low.y), x + pitch, micrometres(room.low.y) + micrometres(size_of(room).y)};
    }

    [[nodiscard]] Patch of(const Slat& slat) const {
        const Station& wall = stations_[slat.column - 1];
        const Box extent = bounds(placed(profiles_[slat.type], slat.rotation - angle_of(wall.tangent)));
        const double shift = dot(in_plan(slat.position) - wall.point, wall.tangent);
        const Micrometres x =
            cell(slat.row, slat.column).left + micrometres(facade_.grid.pitch / 2 + extent.low.x) + micrometres(shift);
        const auto [foot, head] = covering::heights_hidden(screen_, slat);
        return {x, micrometres(foot), x + micrometres(extent.high.x - extent.low.x),
                micrometres(foot) + micrometres(head - foot)};
    }

private:
    const Screen& screen_;
    const Facade& facade_;
    const std::vector<Polygon>& profiles_;
    std::vector<Station> stations_;
};

WindowCoverage measure_window(const Window& window, const Facade& facade, const std::vector<Cover>& rows) {
    const Patch glass = patch_of(window.area);
    const int last = std::min(row_at(facade, window.area.high.y), facade.rows);
    double hidden = 0;
    for (int row = row_at(facade, window.area.low.y); row <= last; ++row) {
        const Micrometres top = row < last ? micrometres(top_of_row(facade, row)) : glass.top;
        hidden += rows[row - 1].of(
            {glass.left, std::max(glass.bottom, micrometres(top_of_row(facade, row - 1))), glass.right, top});
    }
    // Each slat's place is rounded to a micrometre.
    const double share = hidden / std::max(1., glass.area());
    return {window.name, share, facade.window_max_coverage, share <= facade.window_max_coverage.value_or(1) + 1e-5};
}

/// Walks the filled cells in reading order, adding each row to its facade, its zones and the whole.
class Measurement {
public:
    Measurement(const Screen& screen, const Sequence& cells, const Shade& shade)
        : screen_(screen),
          cells_(cells),
          shade_(shade),
          limits_(covering::even_limits_of(screen)),
          zones_(zones_of(cells, limits_)),
          faces_(covering::support_faces(screen)),
          is_uneven_(covering::is_uneven(screen)) {
        for (const SlatType& type : screen.types) profiles_.push_back(turned_profile(type));
        for (std::size_t zone = 0; zone < zones_.size(); ++zone) {
            zone_of_.resize(std::max<std::size_t>(zone_of_.size(), zones_[zone].slats.back() + 1));
            for (const std::uint32_t slat : zones_[zone].slats) zone_of_[slat] = zone;
        }
        zone_tallies_.resize(zones_.size());
    }

    Coverage run() {
        Coverage result{.counts = std::vector<std::size_t>(screen_.types.size())};
        std::vector<std::size_t> ends;
        for (std::size_t index = 0; index < screen_.facades.size(); ++index) {
            result.facades.push_back(measure_facade(index));
            ends.push_back(next_cell_);
        }
        for (std::size_t zone = 0; zone < zones_.size(); ++zone) result.zones.push_back(judge(zone));
        std::size_t cell = 0;
        for (std::size_t index = 0; index < ends.size(); ++index) {
            FacadeCoverage& facade = result.facades[index];
            for (; cell < ends[index]; ++cell) facade.passed = facade.passed && result.zones[zone_of_[cell]].passed;
            for (std::size_t type = 0; type < facade.counts.size(); ++type) result.counts[type] += facade.counts[type];
            result.slats += facade.slats;
            result.passed = result.passed && facade.passed;
            result.reaches_min = result.reaches_min && facade.reaches_min;
        }
        result.coverage = total_.share();
        return result;
    }

private:
    /// Of a share, where slats differ in length and so widths alone cannot decide.
    static constexpr double rounding = 1e-7;

    [[nodiscard]] ZoneCoverage judge(std::size_t index) const {
        const Zone& zone = zones_[index];
        const Tally& tally = zone_tallies_[index];
        const double limit = screen_.facades[zone.facade].max_coverage;
        const bool passed = is_uneven_ ? tally.share() <= limit + rounding : tally.width <= zone.max_width;
        return {zone.name, zone.facade, tally.slats, tally.share(), limit, passed};
    }

    /// Adds a row to its zones and its slats to `cover`, and returns it whole.
    Tally measure_row(std::size_t index, int row, const std::vector<const Slat*>& slats, const Projection& projection,
                      Cover& cover) {
        const Facade& facade = screen_.facades[index];
        const std::string& cells = cells_[index].rows[facade.rows - row];
        const std::size_t no_zone = zones_.size();
        std::vector<std::size_t> zone_at(1, no_zone);
        for (const char cell : cells) zone_at.push_back(cell == empty_cell ? no_zone : zone_of_[next_cell_++]);
        for (const Slat* slat : slats) {
            const std::size_t zone = zone_at[slat->column];
            if (zone != no_zone) ++zone_tallies_[zone].slats;
            if (!shade_.stands_for.empty() && shade_.stands_for[slat - screen_.slats.data()]) continue;
            cover.patches.emplace_back(projection.of(*slat)).zone = zone;
        }
        Tally whole{slats.size()};
        std::vector<Cover> covers = cover.by_cell(facade);
        for (int column = 1; column <= facade.columns; ++column) {
            const std::size_t zone = zone_at[column];
            if (zone == no_zone) continue;
            const Patch cell = projection.cell(row, column);
            double hidden = covers[column].of(cell);
            whole.add_cell(cell, hidden, facade.grid);
            const auto is_foreign = [&](const Patch& patch) { return patch.zone != zone && patch.zone != every_zone; };
            if (std::erase_if(covers[column].patches, is_foreign) > 0) hidden = covers[column].of(cell);
            zone_tallies_[zone].add_cell(cell, hidden, facade.grid);
        }
        return whole;
    }

    /// For each row, all but its slats.
    [[nodiscard]] std::vector<Cover> covers_of(std::size_t index) const {
        const Facade& facade = screen_.facades[index];
        std::vector<Cover> rows(facade.rows);
        for (std::size_t row = 0; row < rows.size(); ++row)
            std::ranges::transform(faces_[index][row], std::back_inserter(rows[row].patches), patch_of);
        if (shade_.shapes.empty()) return rows;
        for (const Region& shape : shade_.shapes[index]) {
            const Box box = shapes::extent_of(shape);
            for (int row = row_at(facade, box.low.y); row <= row_at(facade, box.high.y); ++row)
                rows[row - 1].blots.push_back({box, &shape});
        }
        return rows;
    }

    FacadeCoverage measure_facade(std::size_t index) {
        const Facade& facade = screen_.facades[index];
        FacadeCoverage result{.name = facade.name,
                              .slats = facade.slat_count,
                              .max = facade.max_coverage,
                              .min = facade.min_coverage,
                              .counts = std::vector<std::size_t>(screen_.types.size())};
        std::vector<std::vector<const Slat*>> slats(facade.rows);
        for (const Slat& slat : slats_of(screen_, facade)) {
            ++result.counts[slat.type];
            if (slat.row < 1 || slat.row > facade.rows || slat.column < 1 || slat.column > facade.columns) continue;
            slats[slat.row - 1].push_back(&slat);
        }
        const Projection projection(screen_, facade, profiles_);
        std::vector<Cover> covers = covers_of(index);
        Tally tally;
        for (int row = facade.rows; row >= 1; --row) {
            const Tally in_row = measure_row(index, row, slats[row - 1], projection, covers[row - 1]);
            tally.add(in_row);
            total_.add(in_row);
            result.rows.push_back({row, in_row.slats, in_row.share()});
        }
        for (const Window& window : facade.windows) result.windows.push_back(measure_window(window, facade, covers));
        result.passed = std::ranges::all_of(result.windows, &WindowCoverage::passed);
        result.coverage = tally.share();
        result.reaches_min = is_uneven_ ? tally.share() >= facade.min_coverage - rounding
                                        : tally.width >= total_width(limits_.facades[index].min, tally.cells);
        return result;
    }

    const Screen& screen_;
    const Sequence& cells_;
    const Shade& shade_;
    Limits limits_;
    std::vector<Zone> zones_;
    std::vector<std::vector<std::vector<Box>>> faces_;
    bool is_uneven_;
    std::vector<Polygon> profiles_;
    std::vector<std::size_t> zone_of_;  ///< By filled cell, in reading order.
    std::vector<Tally> zone_tallies_;
    Tally total_;
    std::size_t next_cell_ = 0;
};

}  // namespace

Coverage measure_coverage(const Screen& screen) { return measure_coverage(screen, blank_of(screen)); }

Coverage measure_coverage(const Screen& screen, const Sequence& cells) { return Measurement(screen, cells, {}).run(); }

Coverage covering::measure_coverage(const Screen& screen, const Sequence& cells, const Shade& shade) {
    return Measurement(screen, cells, shade).run();
}

}  // namespace slatwright
