#include "cell_areas.hpp"

#include <algorithm>

namespace slatwright {
namespace {

/// Which of `count` cells holds `position`, given in cells. Rounding may have put it just outside them.
int cell_at(double position, int count) { return std::clamp(static_cast<int>(position), 0, count - 1); }

}  // namespace

CellAreas::CellAreas(const Facade& facade)
    : cell_{facade.grid.pitch, facade.grid.cell_height()},
      scale_{1 / cell_.x, 1 / cell_.y},
      margin_(facade.margin),
      facade_rows_(facade.rows),
      facade_columns_(facade.columns) {}

void CellAreas::start(const Trapezoid& panel) {
    first_column_ = cell_at(scale_.x * (panel.x.left - margin_), facade_columns_);
    columns_ = cell_at(scale_.x * (panel.x.right - margin_), facade_columns_) - first_column_ + 1;
    first_row_ = cell_at(scale_.y * panel.low.least(), facade_rows_);
    rows_ = cell_at(scale_.y * panel.high.most(), facade_rows_) - first_row_ + 1;
    tallies_.assign(static_cast<std::size_t>(std::max(rows_, 0)) * static_cast<std::size_t>(columns_), {});
}

void CellAreas::add_patch(const Trapezoid& patch) {
    const Trapezoid cells{scale_.x * (patch.x + -margin_) + -first_column_, scale_.y * patch.low + -first_row_,
                          scale_.y * patch.high + -first_row_};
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

void CellAreas::add_edge(int column, double width, Ends edge) {
    const auto add = [&](int row, double own_width, Ends heights) {
        Tally& tally = tally_at(row, column);
        tally.area += own_width * ((heights.left + heights.right) / 2 - row);
        tally.width += own_width;
    };
    const Ends heights{edge.least(), edge.most()};
    const int first = cell_at(heights.left, rows_);
    const int last = cell_at(heights.right, rows_);
    if (first == last) return add(first, width, heights);
    const double run = width / (heights.right - heights.left);
    for (int row = first; row <= last; ++row) {
        const Ends part{row == first ? heights.left : row, row == last ? heights.right : row + 1};
        add(row, run * (part.right - part.left), part);
    }
}

}  // namespace slatwright
