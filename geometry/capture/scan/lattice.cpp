#include "geometry/capture/scan/lattice.hpp"

#include "geometry/audit/survey_frame.hpp"

namespace slatwright::scanning {

Lattice::Lattice(const Reference& reference)
    : grid(reference.screen.facades.front().grid),
      has_types(reference.has_types),
      slats(reference.screen.slats.size()),
      heights{1e9, -1e9} {
    const Screen& design = reference.screen;
    Polygon extremes;
    for (const SlatType& type : design.types) {
        outlines.emplace_back(turned_profile(type), slat_reach);
        extremes.insert(extremes.end(), {outlines.back().box().low, outlines.back().box().high});
    }
    box = bounds(extremes);
    shares.assign(outlines.size(), has_types ? 0 : 1. / static_cast<double>(outlines.size()));
    for (const Slat& slat : design.slats) shares[slat.type] += has_types ? 1. / static_cast<double>(slats) : 0;
    for (std::size_t facade = 0; facade < design.facades.size(); ++facade) add_facade(design, facade);
    index_columns();
}

Lattice Lattice::with_types(std::span<const int> types) const {
    Lattice other = *this;
    other.has_types = has_types && !types.empty();
    for (std::size_t i = 0; i < cells.size(); ++i) other.cells[i].type = types.empty() ? any_type : types[i];
    return other;
}

void Lattice::add_facade(const Screen& design, std::size_t facade) {
    const Facade& host = design.facades[facade];
    const std::vector<Station> stations = column_stations(host);
    for (int i = 0; i < host.columns; ++i) {
        const int left = std::max(i - 2, 0);
        const int right = std::min(i + 2, host.columns - 1);
        const Point2 from = stations[left].tangent;
        const Point2 to = stations[right].tangent;
        const double bend = std::atan2(cross(from, to), dot(from, to)) / std::max(right - left, 1);
        const double spacing = std::max(grid.pitch + grid.offset * bend, grid.pitch / 4);
        const Frame frame{stations[i].point + grid.offset * stations[i].outward(), stations[i].tangent};
        const std::size_t first = cells.size();
        for (int row = 1; row <= host.rows; ++row) {
            const double foot = host.base + room_of(host, row, i + 1).low.y + host.grid.foot;
            Cell cell{columns.size(), row, {foot, foot + slat_length(host, row, i + 1)}};
            cell.designed = auditing::designed_at({facade, row, i + 1}, design);
            if (cell.designed && has_types) cell.type = design.slats[*cell.designed].type;
            heights = {std::min(heights.low, cell.heights.low), std::max(heights.high, cell.heights.high)};
            cells.push_back(cell);
        }
        columns.push_back({facade, i + 1, frame, spacing, bend / spacing, first, cells.size() - first});
    }
}

void Lattice::index_columns() {
    square_ = std::max(grid.pitch / 2, 0.15);
    const double aside = std::max({-box.low.x + slat_reach, box.high.x + slat_reach, grid.pitch});
    const Box zone{{-aside, std::min(box.low.y - foreground, -grid.offset - reveal)},
                   {aside, std::max(grid.offset + reveal, box.high.y + slat_reach)}};
    const int steps = static_cast<int>(std::ceil(length(size_of(zone)) / square_));
    for (std::uint32_t index = 0; index < columns.size(); ++index) {
        const Frame& frame = columns[index].frame;
        const Point2 middle = (1 / square_) * frame.global(centre_of(zone));
        for (int y = -steps; y <= steps; ++y) {
            for (int x = -steps; x <= steps; ++x) {
                const Point2 centre = square_ * Point2{std::floor(middle.x) + x + 0.5, std::floor(middle.y) + y + 0.5};
                const Point2 off = frame.local(centre) - centre_of(zone);
                const Point2 room = 0.5 * size_of(zone) + 0.71 * Point2{square_, square_};
                if (std::abs(off.x) < room.x && std::abs(off.y) < room.y)
                    squares_[square_of(centre, square_)].push_back(index);
            }
        }
    }
}

std::span<const std::uint32_t> Lattice::columns_near(Point2 point) const {
    const auto found = squares_.find(square_of(point, square_));
    return found == squares_.end() ? std::span<const std::uint32_t>{} : found->second;
}

const Cell* Lattice::cell_at(const Column& column, double z) const {
    const auto stack = cells_of(column);
    const auto cell = std::ranges::lower_bound(stack, z, {}, [](const Cell& one) { return one.heights.high; });
    return cell != stack.end() && z >= cell->heights.low ? &*cell : nullptr;
}

const Cell* Lattice::beside(const Cell& cell, int right, int up) const {
    const auto index = static_cast<std::ptrdiff_t>(cell.column) + right;
    if (index < 0 || index >= std::ssize(columns) || columns[index].facade != columns[cell.column].facade)
        return nullptr;
    const auto stack = cells_of(columns[index]);
    const int row = cell.row + up;
    return row >= 1 && row <= std::ssize(stack) ? &stack[row - 1] : nullptr;
}

Touch Lattice::touch(Point2 local, int type) const {
    if (type != any_type) return outlines[type].touch(local);
    Touch nearest;
    for (const Outline& outline : outlines) {
        if (const Touch one = outline.touch(local); std::abs(one.gap) < std::abs(nearest.gap)) nearest = one;
    }
    return nearest;
}

Contact Lattice::contact(Point3 point, bool by_height) const {
    Contact nearest;
    for (const std::uint32_t index : columns_near(in_plan(point))) {
        const Point2 local = columns[index].frame.local(in_plan(point));
        if (!is_at_slat(local, slat_reach / 2)) continue;
        const Cell* cell = by_height ? cell_at(columns[index], point.z) : nullptr;
        if (by_height && !(cell != nullptr && cell->designed)) continue;
        const Touch one = touch(local, by_height ? cell->type : any_type);
        if (std::abs(one.gap) < std::abs(nearest.touch.gap)) nearest = {&columns[index], one};
    }
    return nearest;
}

}  // namespace slatwright::scanning
