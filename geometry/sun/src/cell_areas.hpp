#pragma once

#include <span>
#include <vector>

#include "slatwright/layout/screen.hpp"
#include "trapezoid.hpp"

namespace slatwright {

/// Shares out patches of a facade's wall among its cells. It keeps its memory from one panel to the next.
class CellAreas {
public:
    explicit CellAreas(const Facade& facade);

    /// Calls `add(row, column, area)`, both from 0, for each cell that `panel` reaches into, with the area that
    /// `patches` of that panel cover in it.
    template <class Add>
    void measure(const Trapezoid& panel, std::span<const Trapezoid> patches, Add&& add) {
        if (patches.empty()) return;
        start(panel);
        for (const Trapezoid& patch : patches) add_patch(patch);
        for (int column = 0; column < columns_; ++column) {
            double covered = 0;
            for (int row = rows_ - 1; row >= 0; --row) {
                const Tally& tally = tally_at(row, column);
                add(first_row_ + row, first_column_ + column, (covered + tally.area) * cell_.x * cell_.y);
                covered += tally.width;
            }
        }
    }

private:
    /// What the edges in a cell add up to, in cells: upper edges count for, and lower edges against.
    struct Tally {
        double area = 0;   ///< Under them in this cell.
        double width = 0;  ///< Which they cover of each cell below.
    };

    Tally& tally_at(int row, int column) { return tallies_[static_cast<std::size_t>(column) * rows_ + row]; }
    void start(const Trapezoid& panel);
    void add_patch(const Trapezoid& patch);
    void add_edge(int column, double width, Ends edge);

    Point2 cell_;
    Point2 scale_;  ///< Cells a metre.
    double margin_;
    int facade_rows_;
    int facade_columns_;

    // The cells of the present panel.
    int first_row_ = 0;
    int first_column_ = 0;
    int rows_ = 0;
    int columns_ = 0;
    std::vector<Tally> tallies_;
};

}  // namespace slatwright
