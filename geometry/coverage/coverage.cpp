#include <algorithm>
#include <boost/geometry.hpp>
#include <map>

#include "geometry/coverage/shade.hpp"
#include "slatwright/screen.hpp"

namespace slatwright {
namespace {

namespace bg = boost::geometry;
using covering::Shade;
using shapes::Region;

/// A slat or a cell on the unrolled wall, in micrometres.
using Patch = bg::model::box<bg::model::d2::point_xy<Micrometres>>;
using Patches = std::vector<Patch>;

Micrometres left(const Patch& patch) { return patch.min_corner().x(); }
Micrometres right(const Patch& patch) { return patch.max_corner().x(); }

Patch patch_of(const Box& box) {
    return {{micrometres(box.low.x), micrometres(box.low.y)}, {micrometres(box.high.x), micrometres(box.high.y)}};
}

/// The union of patches of one row, from left to right. They are equally tall, so it is made of patches too.
Patches united(Patches patches) {
    std::ranges::sort(patches, {}, left);
    Patches result;
    for (const Patch& patch : patches) {
        if (result.empty() || bg::disjoint(result.back(), patch)) {
            result.push_back(patch);
        } else {
            bg::expand(result.back(), patch);
        }
    }
    return result;
}

/// The width of `area` that a united row of slats hides.
Micrometres hidden_width(const Patches& slats, const Patch& area) {
    Micrometres sum = 0;
    auto slat = std::ranges::upper_bound(slats, left(area), {}, right);
    for (; slat != slats.end() && left(*slat) < right(area); ++slat) {
        sum += std::min(right(*slat), right(area)) - std::max(left(*slat), left(area));
    }
    return sum;
}

Box box_of(const Patch& patch) {
    const auto metres = [](const auto& corner) {
        return 1e-6 * Point2{static_cast<double>(corner.x()), static_cast<double>(corner.y())};
    };
    return {metres(patch.min_corner()), metres(patch.max_corner())};
}

/// Something of any shape that hides the wall.
struct Blot {
    Box box;
    const Region* shape = nullptr;
};

/// The square micrometres of `area` that `blots` hide, beyond what the `slats` do.
double blotted(const std::vector<Blot>& blots, const Patches& slats, const Patch& area) {
    const Box box = box_of(area);
    Region shade;
    for (const Blot& blot : blots) {
        if (shapes::near(blot.box, box, 0)) shade.insert(shade.end(), blot.shape->begin(), blot.shape->end());
    }
    if (shade.empty()) return 0;
    Region clear{corners(box)};
    for (const Patch& slat : slats) {
        if (!shapes::near(box_of(slat), box, 0)) continue;
        clear.push_back(corners(box_of(slat)));
        std::ranges::reverse(clear.back());
    }
    return 1e12 * shapes::common_area(shade, clear);
}

/// Cells of one row, and the slats that stand in them.
struct Strip {
    Patches cells;
    Patches slats;
    std::size_t count = 0;  ///< Of the slats, with those that are blots.
};

struct Tally {
    std::size_t slats = 0;
    std::size_t cells = 0;
    Micrometres width = 0;
    double hidden_area = 0;
    double cell_area = 0;

    void add(const Strip& strip, const Grid& grid, const std::vector<Blot>& blots) {
        const Patches shade = united(strip.slats);
        const auto height = static_cast<double>(micrometres(grid.slat_height));
        for (const Patch& run : united(strip.cells)) {
            const Micrometres hidden = hidden_width(shade, run);
            const double more = blotted(blots, shade, run);
            width += hidden + std::llround(more / height);
            hidden_area += static_cast<double>(hidden) * height + more;
            cell_area += static_cast<double>(bg::area(run));
        }
        slats += strip.count;
        cells += strip.cells.size();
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
    Projection(const Facade& facade, const std::vector<Polygon>& profiles)
        : facade_(facade), profiles_(profiles), stations_(column_stations(facade)) {}

    [[nodiscard]] Patch cell(int row, int column) const {
        const Micrometres pitch = micrometres(facade_.grid.pitch);
        const Micrometres height = micrometres(facade_.grid.cell_height());
        const Micrometres x = micrometres(facade_.margin) + (column - 1) * pitch;
        return {{x, (row - 1) * height}, {x + pitch, row * height}};
    }

    [[nodiscard]] Patch of(const Slat& slat) const {
        const Station& wall = stations_[slat.column - 1];
        const Box extent = bounds(placed(profiles_[slat.type], slat.rotation - angle_of(wall.tangent)));
        const double shift = dot(in_plan(slat.position) - wall.point, wall.tangent);
        const auto corner = cell(slat.row, slat.column).min_corner();
        const Micrometres x = corner.x() + micrometres(facade_.grid.pitch / 2 + extent.low.x) + micrometres(shift);
        return {{x, corner.y()},
                {x + micrometres(extent.high.x - extent.low.x), corner.y() + micrometres(facade_.grid.slat_height)}};
    }

private:
    const Facade& facade_;
    const std::vector<Polygon>& profiles_;
    std::vector<Station> stations_;
};

WindowCoverage measure_window(const Window& window, const Facade& facade, const std::vector<Patches>& rows,
                              const std::vector<std::vector<Blot>>& blots) {
    const Patch glass = patch_of(window.area);
    const double cell_height = facade.grid.cell_height();
    double hidden = 0;
    for (auto row = static_cast<std::size_t>(std::max(0., window.area.low.y / cell_height)); row < rows.size(); ++row) {
        const double bottom = static_cast<double>(row) * cell_height;
        if (bottom >= window.area.high.y) break;
        const double height =
            std::min(window.area.high.y, bottom + facade.grid.slat_height) - std::max(window.area.low.y, bottom);
        hidden += static_cast<double>(hidden_width(rows[row], glass)) * std::max(0., height) * 1e6;
        hidden += blotted(blots[row], rows[row],
                          patch_of({{window.area.low.x, std::max(window.area.low.y, bottom)},
                                    {window.area.high.x, std::min(window.area.high.y, bottom + cell_height)}}));
    }
    // Each slat's place is rounded to a micrometre.
    const double share = hidden / std::max(1., static_cast<double>(bg::area(glass)));
    return {window.name, share, facade.window_max_coverage, share <= facade.window_max_coverage.value_or(1) + 1e-5};
}

/// Walks the filled cells in reading order, adding each row to its facade, its zones and the whole.
class Measurement {
public:
    Measurement(const Screen& screen, const Sequence& cells, const Shade& shade)
        : screen_(screen), cells_(cells), shade_(shade), limits_(limits_of(screen)), zones_(zones_of(cells, limits_)) {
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
    [[nodiscard]] ZoneCoverage judge(std::size_t index) const {
        const Zone& zone = zones_[index];
        const Tally& tally = zone_tallies_[index];
        const double limit = screen_.facades[zone.facade].max_coverage;
        return {zone.name, zone.facade, tally.slats, tally.share(), limit, tally.width <= zone.max_width};
    }

    /// Adds a row to its zones, and returns it whole.
    Strip measure_row(std::size_t index, int row, const std::vector<const Slat*>& slats, const Projection& projection,
                      const std::vector<Blot>& blots) {
        const Facade& facade = screen_.facades[index];
        const std::string& cells = cells_[index].rows[facade.rows - row];
        Strip whole;
        std::map<std::size_t, Strip> parts;
        std::vector<Strip*> part_at(cells.size());
        for (int column = 1; column <= facade.columns; ++column) {
            if (cells[column - 1] == empty_cell) continue;
            part_at[column - 1] = &parts[zone_of_[next_cell_++]];
            whole.cells.push_back(projection.cell(row, column));
            part_at[column - 1]->cells.push_back(whole.cells.back());
        }
        for (const Slat* slat : slats) {
            Strip* part = part_at[slat->column - 1];
            ++whole.count;
            if (part != nullptr) ++part->count;
            if (!shade_.stands_for.empty() && shade_.stands_for[slat - screen_.slats.data()]) continue;
            whole.slats.push_back(projection.of(*slat));
            if (part != nullptr) part->slats.push_back(whole.slats.back());
        }
        for (const auto& [zone, strip] : parts) zone_tallies_[zone].add(strip, facade.grid, blots);
        return whole;
    }

    [[nodiscard]] std::vector<std::vector<Blot>> blots_by_row(std::size_t index) const {
        const Facade& facade = screen_.facades[index];
        std::vector<std::vector<Blot>> rows(facade.rows);
        if (shade_.shapes.empty()) return rows;
        const auto row_at = [&](double y) {
            return static_cast<int>(std::clamp<double>(y / facade.grid.cell_height(), 0, facade.rows - 1));
        };
        for (const Region& shape : shade_.shapes[index]) {
            const Box box = shapes::extent_of(shape);
            for (int row = row_at(box.low.y); row <= row_at(box.high.y); ++row) rows[row].push_back({box, &shape});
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
        const Projection projection(facade, profiles_);
        std::vector<Patches> shade(facade.rows);
        const std::vector<std::vector<Blot>> blots = blots_by_row(index);
        Tally tally;
        for (int row = facade.rows; row >= 1; --row) {
            const Strip strip = measure_row(index, row, slats[row - 1], projection, blots[row - 1]);
            Tally in_row;
            in_row.add(strip, facade.grid, blots[row - 1]);
            tally.add(in_row);
            total_.add(in_row);
            result.rows.push_back({row, in_row.slats, in_row.share()});
            shade[row - 1] = united(strip.slats);
        }
        for (const Window& window : facade.windows)
            result.windows.push_back(measure_window(window, facade, shade, blots));
        result.passed = std::ranges::all_of(result.windows, &WindowCoverage::passed);
        result.coverage = tally.share();
        result.reaches_min = tally.width >= total_width(limits_.facades[index].min, tally.cells);
        return result;
    }

    const Screen& screen_;
    const Sequence& cells_;
    const Shade& shade_;
    Limits limits_;
    std::vector<Zone> zones_;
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
