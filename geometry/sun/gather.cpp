#include "geometry/sun/gather.hpp"

#include <algorithm>

namespace slatwright::sunlight {
namespace {

/// Which of `count` cells holds `position`, given in cells. Rounding may have put it just outside them.
int cell_at(double position, int count) { return std::clamp(static_cast<int>(position), 0, count - 1); }

void add_light(Light& sum, double area, Beam on_wall) {
    sum.area += area * on_wall.hours;
    sum.power += area * on_wall.strength;
    sum.halo += area * on_wall.halo;
}

Beam slanted(Beam beam, double cosine) { return {beam.strength * cosine, beam.hours, beam.halo * cosine}; }

std::size_t cell_count(const Facade& facade) {
    return static_cast<std::size_t>(facade.rows) * static_cast<std::size_t>(facade.columns);
}

}  // namespace

CellAreas::CellAreas(const Facade& facade) : facade_(facade), scale_(1 / facade.grid.pitch) {}

void CellAreas::start(const Trapezoid& panel) {
    first_column_ = cell_at(scale_ * (panel.x.left - facade_.margin), facade_.columns);
    columns_ = cell_at(scale_ * (panel.x.right - facade_.margin), facade_.columns) - first_column_ + 1;
    first_row_ = row_at(facade_, panel.low.least()) - 1;
    rows_ = row_at(facade_, panel.high.most()) - first_row_;
    edges_.resize(rows_ + 1);
    for (int row = 0; row <= rows_; ++row) edges_[row] = top_of_row(facade_, first_row_ + row);
    rows_a_metre_ = rows_ / (edges_.back() - edges_.front());
    tallies_.assign(static_cast<std::size_t>(rows_) * static_cast<std::size_t>(columns_), {});
}

inline int CellAreas::row_of(double y) const {
    int row = cell_at(rows_a_metre_ * (y - edges_.front()), rows_);
    if (facade_.row_tops.empty()) return row;
    while (row > 0 && y < edges_[row]) --row;
    while (row + 1 < rows_ && y >= edges_[row + 1]) ++row;
    return row;
}

void CellAreas::add_patch(const Trapezoid& patch) {
    const Trapezoid cells{scale_ * (patch.x + -facade_.margin) + -first_column_, patch.low, patch.high};
    const auto add = [&](int column, const Trapezoid& part) {
        add_edge(column, part.width(), part.high);
        add_edge(column, -part.width(), part.low);
    };
    const int first = cell_at(cells.x.left, columns_);
    const int last = cell_at(cells.x.right, columns_);
    if (first == last) return add(first, cells);
    for (int column = first; column <= last; ++column) {
        add(column, cells.part(overlap(cells.x, {column + 0.0, column + 1.0})));
    }
}

inline void CellAreas::add_edge(int column, double width, Ends edge) {
    const auto add = [&](int row, double own_width, Ends heights) {
        Tally& tally = tally_at(row, column);
        tally.area += own_width * ((heights.left + heights.right) / 2 - edges_[row]);
        tally.width += own_width;
    };
    const Ends heights{edge.least(), edge.most()};
    const int first = row_of(heights.left);
    const int last = row_of(heights.right);
    if (first == last) return add(first, width, heights);
    const double run = width / (heights.right - heights.left);
    for (int row = first; row <= last; ++row) {
        const Ends part{row == first ? heights.left : edges_[row], row == last ? heights.right : edges_[row + 1]};
        add(row, run * (part.right - part.left), part);
    }
}

WallAreas wall_areas(const Facade& facade, const Surface& wall) {
    WallAreas areas{std::vector<double>(facade.rows), std::vector<double>(cell_count(facade))};
    CellAreas cells(facade);
    for (const Panel& panel : wall.panels) {
        cells.measure(panel.shape, {&panel.shape, 1}, [&](std::size_t row, std::size_t column, double area) {
            areas.rows[row] += area;
            areas.cells[row * facade.columns + column] += area;
        });
    }
    return areas;
}

Gatherer::Gatherer(const Outlook& outlook)
    : surfaces_(outlook.surfaces),
      columns_(outlook.facade.columns),
      lighting_(outlook),
      areas_(outlook.facade),
      latest_(1 + surfaces_.windows.size()) {
    gathered_.rows.resize(outlook.facade.rows);
    gathered_.windows.resize(surfaces_.windows.size());
    gathered_.cells.resize(cell_count(outlook.facade));
}

const std::vector<BySetting<Light>>& Gatherer::add(const Ray& ray, Beam beam) {
    latest_[0] = add_to_cells(ray, beam);
    for (std::size_t window = 0; window < surfaces_.windows.size(); ++window) {
        latest_[1 + window] = light_on(surfaces_.windows[window], ray, beam);
        gathered_.windows[window] += latest_[1 + window];
    }
    return latest_;
}

BySetting<Light> Gatherer::add_to_cells(const Ray& ray, Beam beam) {
    BySetting<Light> whole{};
    for (const Panel& panel : surfaces_.cells.panels) {
        const auto light = lighting_.on(panel, ray);
        if (!light) continue;
        const Beam on_wall = slanted(beam, light->cosine);
        for (std::size_t i = 0; i < whole.size(); ++i) {
            add_light(whole[i], area_of(light->patches[i]), on_wall);
            areas_.measure(panel.shape, light->patches[i], [&](std::size_t row, std::size_t column, double area) {
                add_light(gathered_.rows[row][i], area, on_wall);
                if (i == setting::shaded)
                    gathered_.cells[row * columns_ + column] += area * (on_wall.strength + on_wall.halo);
            });
        }
    }
    return whole;
}

BySetting<Light> Gatherer::light_on(const Surface& window, const Ray& ray, Beam beam) {
    BySetting<Light> whole{};
    for (const Panel& panel : window.panels) {
        const auto light = lighting_.on(panel, ray);
        if (!light) continue;
        for (std::size_t i = 0; i < whole.size(); ++i) {
            add_light(whole[i], area_of(light->patches[i]), slanted(beam, light->cosine));
        }
    }
    return whole;
}

}  // namespace slatwright::sunlight
