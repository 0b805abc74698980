#include "geometry/sun/panel.hpp"

#include <algorithm>

namespace slatwright::sunlight {
namespace {

constexpr int tile_columns = 64;
constexpr int tile_rows = 16;

void add_within(const std::vector<Panel>& wall, const Box& tile, std::vector<Panel>& panels) {
    auto panel = std::ranges::partition_point(wall, [&](const Panel& p) { return p.shape.x.right <= tile.low.x; });
    for (; panel != wall.end() && panel->shape.x.left < tile.high.x; ++panel) {
        clip(panel->shape, tile,
             [&](const Trapezoid& shape) { panels.push_back({shape, panel->origin, panel->along, panel->base}); });
    }
}

}  // namespace

std::vector<Panel> panels_of(const Facade& facade) {
    std::vector<Trapezoid> slices;
    Slicer().slice(wall_of(facade), slices);

    const std::vector<Point2> points = flattened(facade.path, curve_tolerance);
    double chords = 0;
    for (std::size_t i = 1; i < points.size(); ++i) chords += length(points[i] - points[i - 1]);
    const double stretch = length(facade.path) / chords;

    std::vector<Panel> panels;
    Ends strip;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const Point2 chord = points[i] - points[i - 1];
        strip = {strip.right, strip.right + stretch * length(chord)};
        if (!has_width(strip)) continue;
        const Point2 along = (1 / (strip.right - strip.left)) * chord;
        auto slice = std::ranges::partition_point(slices, [&](const Trapezoid& s) { return s.x.right <= strip.left; });
        for (; slice != slices.end() && slice->x.left < strip.right; ++slice) {
            const Ends common = overlap(slice->x, strip);
            if (!has_width(common)) continue;
            panels.push_back({slice->part(common), points[i - 1] - strip.left * along, along, facade.base});
        }
    }
    return panels;
}

std::vector<Panel> panels_within(const Facade& facade, const std::vector<Panel>& wall, const Box& area) {
    const Point2 tile{tile_columns * facade.grid.pitch, tile_rows * facade.grid.cell_height()};
    std::vector<Panel> panels;
    for (int column = 0; area.low.x + column * tile.x < area.high.x; ++column) {
        for (int row = 0; area.low.y + row * tile.y < area.high.y; ++row) {
            const Point2 low = area.low + Point2{column * tile.x, row * tile.y};
            const Point2 high{std::min(low.x + tile.x, area.high.x), std::min(low.y + tile.y, area.high.y)};
            add_within(wall, {low, high}, panels);
        }
    }
    return panels;
}

}  // namespace slatwright::sunlight
