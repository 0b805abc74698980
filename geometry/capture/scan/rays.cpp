#include "geometry/capture/scan/rays.hpp"

#include "geometry/capture/scan/stations.hpp"

namespace slatwright::scanning {

Rays::Rays(const Cloud& cloud, const Registration& registration, const Lattice& lattice,
           const std::vector<SlatFit>& fits, double margin)
    : lattice_(lattice),
      margin_(margin),
      counts_(lattice.cells.size() * lattice.outlines.size()),
      ends_(lattice.cells.size()) {
    for (const auto& [first, end, station] : sweeps_of(cloud, registration)) {
        for (std::size_t i = first; i < end; ++i) add(station, registration(cloud.points[i]));
    }
    if (agrees_with(fits)) return;
    std::ranges::fill(counts_, 0);
    std::ranges::fill(ends_, 0);
}

double Rays::through(const Cell& cell, int type) const {
    const auto counts = std::span(counts_).subspan(first_of(cell), lattice_.outlines.size());
    return type == any_type ? std::ranges::min(counts) : counts[type];
}

bool Rays::are_known_at(const Cell& cell, const View& view) const {
    return ends_[lattice_.index_of(cell)] > 0.7 * view.behind;
}

int Rays::wrong_type_in(const Cell& cell, const View& view) const {
    if (cell.type == any_type || view.points.size() < 5 || through(cell, cell.type) < 2 * telling) return any_type;
    std::vector<int> types;
    for (int type = 0; type < std::ssize(lattice_.outlines); ++type) {
        const auto on = std::ranges::count_if(
            view.points, [&](Spot spot) { return std::abs(lattice_.touch({spot.x, spot.y}, type).gap) < margin_; });
        if (4 * on >= 3 * std::ssize(view.points) && 10 * through(cell, type) < through(cell, cell.type))
            types.push_back(type);
    }
    return types.size() == 1 ? types.front() : any_type;
}

std::size_t Rays::first_of(const Cell& cell) const { return lattice_.index_of(cell) * lattice_.outlines.size(); }

/// For a point on the wall.
std::optional<std::size_t> Rays::column_before(Point2 point) const {
    const Grid& grid = lattice_.grid;
    const double nearest = std::max(grid.offset - 0.06, lattice_.box.high.y + margin_);
    for (const std::uint32_t index : lattice_.columns_near(point)) {
        const auto [x, y] = lattice_.columns[index].frame.local(point);
        if (std::abs(x) < grid.pitch / 2 && y > nearest && y < grid.offset + reveal) return index;
    }
    return std::nullopt;
}

bool Rays::agrees_with(const std::vector<SlatFit>& fits) const {
    std::size_t seen = 0;
    std::size_t pierced = 0;
    for (const Cell& cell : lattice_.cells) {
        const SlatFit& fit = fits[lattice_.index_of(cell)];
        if (fit.type == any_type || fit.is_off) continue;
        ++seen;
        pierced += through(cell, fit.type) >= telling + 0.05 * fit.support ? 1 : 0;
    }
    return seen >= 20 && 25 * pierced <= seen;
}

void Rays::add(Point3 station, Point3 end) {
    constexpr std::size_t reach = 2;  // Columns to each side that a slanting ray may pass.
    const auto own = column_before(in_plan(end));
    if (!own) return;
    if (const Cell* cell = lattice_.cell_at(lattice_.columns[*own], end.z)) ++ends_[lattice_.index_of(*cell)];
    const std::size_t last = std::min(*own + reach, lattice_.columns.size() - 1);
    for (std::size_t i = *own - std::min(*own, reach); i <= last; ++i) add(lattice_.columns[i], station, end);
}

void Rays::add(const Column& column, Point3 station, Point3 end) {
    const Point2 from = column.frame.local(in_plan(station));
    const Point2 to = column.frame.local(in_plan(end));
    if (from.y > lattice_.box.low.y || to.y < lattice_.box.high.y) return;
    const Point2 way = (1 / length(to - from)) * (to - from);
    const double z = std::lerp(end.z, station.z, to.y / (to.y - from.y));
    const Cell* cell = lattice_.cell_at(column, z);
    if (cell == nullptr) return;
    const auto [low, high] = cell->heights;
    if (std::min(z - low, high - z) < 0.15 * (high - low)) return;
    for (std::size_t type = 0; type < lattice_.outlines.size(); ++type)
        counts_[first_of(*cell) + type] += lattice_.outlines[type].stops(to, way, margin_) ? 1 : 0;
}

}  // namespace slatwright::scanning
