#include "geometry/layout/cells.hpp"

#include <algorithm>

#include "slatwright/base.hpp"

namespace slatwright {
namespace layout {
namespace {

constexpr double endless = 1e12;

/// Where a band of heights leaves `outline`: where its middle line does, and where an edge passes through it.
void add_outside(std::vector<Interval>& blocked, const Polygon& outline, Interval band) {
    std::vector<double> ends = crossings(outline, (band.low + band.high) / 2);
    ends.insert(ends.begin(), -endless);
    ends.push_back(endless);
    for (std::size_t i = 0; i + 1 < ends.size(); i += 2) blocked.push_back({ends[i], ends[i + 1]});
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Point2 a = outline[i];
        const Point2 b = outline[(i + 1) % outline.size()];
        if (std::max(a.y, b.y) <= band.low || std::min(a.y, b.y) >= band.high) continue;
        const auto clipped = [&](Point2 end) {
            const double y = std::clamp(end.y, band.low, band.high);
            return y == end.y ? end.x : a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y);
        };
        blocked.push_back({std::min(clipped(a), clipped(b)), std::max(clipped(a), clipped(b))});
    }
}

}  // namespace

std::vector<Interval> blocked_in(Interval band, const Polygon& outline, const std::vector<Box>& holes) {
    band = {band.low + forgiven, band.high - forgiven};
    std::vector<Interval> blocked;
    for (const auto& [low, high] : holes) {
        if (low.y < band.high && high.y > band.low) blocked.push_back({low.x, high.x});
    }
    if (!outline.empty()) add_outside(blocked, outline, band);
    return blocked;
}

std::vector<Interval> free_in(Interval whole, std::vector<Interval> blocked) {
    std::ranges::sort(blocked, {}, &Interval::low);
    std::vector<Interval> free;
    for (const auto& [low, high] : blocked) {
        if (std::min(low, whole.high) >= whole.low) free.push_back({whole.low, std::min(low, whole.high)});
        whole.low = std::max(whole.low, high);
        if (whole.low > whole.high) return free;
    }
    free.push_back(whole);
    return free;
}

std::vector<double> storey_tops(const std::vector<Level>& levels, double base, double height) {
    constexpr double lowest_row = 1;
    std::vector<double> tops;
    for (const Level& level : levels) {
        const double y = rounded(level.elevation - base);
        if (y >= (tops.empty() ? 0 : tops.back()) + lowest_row && y <= height - lowest_row) tops.push_back(y);
    }
    tops.push_back(rounded(height));
    return tops;
}

void cut_cell(Facade& facade, int row, int column, Interval heights) {
    const double low = rounded(heights.low);
    const double length = std::floor(1000 * (heights.high - low - facade.grid.row_gap + forgiven)) / 1000;
    facade.cut_cells[{row, column}] = {low, rounded(low + length + facade.grid.row_gap)};
}

}  // namespace layout

double top_of_row(const Facade& facade, int row) {
    const std::vector<double>& tops = facade.row_tops;
    if (tops.empty()) return row * facade.grid.cell_height();
    if (row <= 0) return row * tops.front();
    const auto rows = static_cast<int>(tops.size());
    return row <= rows ? tops[row - 1] : tops.back() + (row - rows) * (tops.back() - top_of_row(facade, rows - 1));
}

int row_at(const Facade& facade, double y) {
    const std::vector<double>& tops = facade.row_tops;
    const double below = tops.empty() ? std::floor(y / facade.grid.cell_height())
                                      : static_cast<double>(std::ranges::upper_bound(tops, y) - tops.begin());
    return static_cast<int>(std::clamp<double>(below + 1, 1, std::max(facade.rows, 1)));
}

int column_at(const Facade& facade, double x) {
    return static_cast<int>(
        std::clamp<double>((x - facade.margin) / facade.grid.pitch + 1, 1, std::max(facade.columns, 1)));
}

Box cell_of(const Facade& facade, int row, int column) {
    const double pitch = facade.grid.pitch;
    return {{facade.margin + (column - 1) * pitch, top_of_row(facade, row - 1)},
            {facade.margin + column * pitch, top_of_row(facade, row)}};
}

Box room_of(const Facade& facade, int row, int column) {
    Box room = cell_of(facade, row, column);
    if (const auto cut = facade.cut_cells.find({row, column}); cut != facade.cut_cells.end()) {
        room.low.y = cut->second.low;
        room.high.y = cut->second.high;
    }
    return room;
}

double slat_length(const Facade& facade, int row, int column) {
    if (facade.row_tops.empty() && !facade.cut_cells.contains({row, column})) return facade.grid.slat_height;
    return rounded(size_of(room_of(facade, row, column)).y - facade.grid.row_gap);
}

double slat_length(const Screen& screen, const Slat& slat) {
    return slat_length(screen.facades[slat.facade], slat.row, slat.column);
}

}  // namespace slatwright
