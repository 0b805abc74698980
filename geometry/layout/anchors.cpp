#include "geometry/layout/anchors.hpp"

#include <algorithm>
#include <unordered_map>

#include "geometry/layout/cells.hpp"
#include "geometry/shapes/region.hpp"
#include "geometry/shapes/space.hpp"
#include "slatwright/base.hpp"

namespace slatwright::layout {
namespace {

/// x of the place on `path`, or on its ends' extensions, that lies square before `point`.
double x_before(const Path& path, Point2 point) {
    const double extent = length(path);
    const int samples = 8 * static_cast<int>(path.size());
    const std::vector<Station> stations = stations_at(path, 0, extent / samples, samples + 1);
    const auto nearest =
        std::ranges::min_element(stations, {}, [&](const Station& at) { return length(at.point - point); });
    double x = static_cast<double>(nearest - stations.begin()) * extent / samples;
    for (int step = 0; step < 12; ++step) {
        const Station at = station_at(path, x);
        x += dot(point - at.point, at.tangent);
    }
    return x;
}

/// x of the left edge of the issued column 1, on today's path. A wall that has only moved takes its columns along.
double issued_margin(const Facade& facade, const Facade& issued) {
    const double extent = length(facade.path);
    if (std::abs(extent - length(issued.path)) < 1e-6) return issued.margin;
    const std::vector<Station> stations = column_stations(issued);
    std::pair<double, double> best{1e9, issued.margin};
    const std::size_t step = std::max<std::size_t>(1, stations.size() / 16);
    for (std::size_t i = 0; i < stations.size(); i += step) {
        const double x = x_before(facade.path, stations[i].point);
        const Station now = station_at(facade.path, x);
        const double gap = length(now.point - stations[i].point);
        const bool is_before_wall = x >= 0 && x <= extent && dot(now.tangent, stations[i].tangent) > 0.9;
        if (is_before_wall && gap < best.first - 1e-6)
            best = {gap, x - (static_cast<double>(i) + 0.5) * facade.grid.pitch};
    }
    return best.second;
}

/// How many rows the facade has gained below the issued row 1, where their edges still agree.
int rows_gained(const Facade& facade, const Facade& issued) {
    const bool is_lower = facade.base < issued.base;
    const Facade& lower = is_lower ? facade : issued;
    const double rise = std::abs(facade.base - issued.base);
    const int below = row_at(lower, rise + 1e-4) - 1;
    if (std::abs(top_of_row(lower, below) - rise) > 1e-4) return 0;
    return is_lower ? below : -below;
}

std::unordered_map<std::string_view, std::size_t> by_name(const std::vector<Facade>& facades) {
    std::unordered_map<std::string_view, std::size_t> indices;
    for (const Facade& facade : facades) indices.emplace(facade.name, indices.size());
    return indices;
}

}  // namespace

void anchor(Screen& plan, const Screen& issued) {
    const auto indices = by_name(issued.facades);
    for (Facade& facade : plan.facades) {
        const auto found = indices.find(facade.name);
        if (found == indices.end()) continue;
        const Facade& old = issued.facades[found->second];
        const double margin = issued_margin(facade, old);
        const double gained = std::floor((margin + forgiven) / facade.grid.pitch);
        const bool stays = gained == 0 && std::abs(margin - old.margin) < 1e-7;
        facade.margin = stays ? old.margin : rounded(margin - gained * facade.grid.pitch, 1e9);
        facade.anchor = {old.row_number(0) - rows_gained(facade, old), old.column_number(0) - static_cast<int>(gained)};
    }
}

std::vector<std::optional<std::size_t>> places_in(const Screen& screen, const Screen& issued) {
    std::unordered_map<std::string_view, std::optional<std::size_t>> by_tag(screen.slats.size());
    for (std::size_t i = 0; i < screen.slats.size(); ++i) by_tag.emplace(screen.slats[i].tag, i);
    std::vector<std::optional<std::size_t>> places;
    places.reserve(issued.slats.size());
    for (const Slat& slat : issued.slats) places.push_back(by_tag[slat.tag]);
    return places;
}

bool has_moved(const Slat& before, const Slat& after) {
    return shapes::distance(before.position, after.position) >= 1e-4 ||
           std::abs(std::remainder(before.rotation - after.rotation, 360)) >= 0.01;
}

void mark_changes(Screen& screen, const Screen& issued, RevisionNote& note) {
    const auto indices = by_name(screen.facades);
    std::vector<bool> is_new(screen.slats.size(), true);
    const auto mark = [&](const Slat& slat) {
        screen.facades[slat.facade].revised_cells.insert({slat.row, slat.column});
    };
    const auto places = places_in(screen, issued);
    for (std::size_t i = 0; i < places.size(); ++i) {
        const Slat& old = issued.slats[i];
        if (!places[i]) {
            ++note.removed;
            const Facade& was = issued.facades[old.facade];
            const auto found = indices.find(was.name);
            if (found == indices.end()) continue;
            Facade& facade = screen.facades[found->second];
            facade.revised_cells.insert(
                {std::clamp(was.row_number(old.row) - facade.row_number(0), 1, facade.rows),
                 std::clamp(was.column_number(old.column) - facade.column_number(0), 1, facade.columns)});
            continue;
        }
        const Slat& slat = screen.slats[*places[i]];
        is_new[*places[i]] = false;
        const SlatType& type = screen.types[slat.type];
        const SlatType& old_type = issued.types[old.type];
        const bool is_retyped = type.symbol != old_type.symbol;
        const bool is_remade = type.profile != old_type.profile || type.holes != old_type.holes ||
                               type.angle != old_type.angle || type.material != old_type.material ||
                               type.finish != old_type.finish ||
                               micrometres(slat_length(screen, slat)) != micrometres(slat_length(issued, old));
        if (!is_retyped && !is_remade && !has_moved(old, slat)) continue;
        ++note.changed;
        note.retyped += is_retyped ? 1 : 0;
        mark(slat);
    }
    for (std::size_t i = 0; i < is_new.size(); ++i) {
        if (!is_new[i]) continue;
        ++note.added;
        mark(screen.slats[i]);
    }
}

}  // namespace slatwright::layout
