#pragma once

#include <span>
#include <vector>

#include "geometry/sun/lighting.hpp"
#include "geometry/sun/trapezoid.hpp"
#include "slatwright/screen.hpp"

namespace slatwright::sunlight {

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
                add(first_row_ + row, first_column_ + column,
                    (covered * (edges_[row + 1] - edges_[row]) + tally.area) * facade_.grid.pitch);
                covered += tally.width;
            }
        }
    }

private:
    /// What the edges in a cell add up to, in pitches across and metres up: upper edges count for, and lower edges
    /// against.
    struct Tally {
        double area = 0;   ///< Under them in this cell.
        double width = 0;  ///< Which they cover of each cell below.
    };

    Tally& tally_at(int row, int column) { return tallies_[static_cast<std::size_t>(column) * rows_ + row]; }
    void start(const Trapezoid& panel);
    [[nodiscard]] int row_of(double y) const;
    void add_patch(const Trapezoid& patch);
    void add_edge(int column, double width, Ends edge);

    const Facade& facade_;
    double scale_;  ///< Columns a metre.

    // The cells of the present panel.
    int first_row_ = 0;
    int first_column_ = 0;
    int rows_ = 0;
    int columns_ = 0;
    std::vector<double> edges_;  ///< y of its rows' bottoms, and of the last one's top.
    double rows_a_metre_ = 0;
    std::vector<Tally> tallies_;
};

/// Light on a surface, summed over rays.
struct Light {
    double area = 0;   ///< m2 that are lit, times the beam's hours.
    double power = 0;  ///< m2 that are lit, times the cosine of incidence and the beam's strength.
    double halo = 0;   ///< The same with the beam's halo.
};

/// What a ray brings.
struct Beam {
    double strength = 0;  ///< Square to the ray.
    double hours = 1;     ///< Of sun that it counts for.
    double halo = 0;      ///< The strength of the bright sky round the sun, which casts the sun's shadows.
};

constexpr BySetting<Light>& operator+=(BySetting<Light>& sum, const BySetting<Light>& more) {
    for (std::size_t i = 0; i < sum.size(); ++i)
        sum[i] = {sum[i].area + more[i].area, sum[i].power + more[i].power, sum[i].halo + more[i].halo};
    return sum;
}

/// The light that one facade has gathered from some rays.
struct Gathered {
    std::vector<BySetting<Light>> rows;  ///< From the bottom.
    std::vector<BySetting<Light>> windows;
    std::vector<double> cells;  ///< Power and halo behind the screen, in the order of `FacadeSun::cells_kwh_m2`.
};

/// The areas of wall behind a facade's cells, in m2, in the same orders.
struct WallAreas {
    std::vector<double> rows;
    std::vector<double> cells;
};

[[nodiscard]] WallAreas wall_areas(const Facade& facade, const Surface& wall);

/// Adds up the light on one facade, ray by ray.
class Gatherer {
public:
    explicit Gatherer(const Outlook& outlook);

    /// Returns this ray's own light on the wall behind the cells, and then on each window, until the next call.
    const std::vector<BySetting<Light>>& add(const Ray& ray, Beam beam);

    [[nodiscard]] Gathered take() && { return std::move(gathered_); }

private:
    BySetting<Light> add_to_cells(const Ray& ray, Beam beam);
    BySetting<Light> light_on(const Surface& window, const Ray& ray, Beam beam);

    const FacadeSurfaces& surfaces_;
    std::size_t columns_;
    Lighting lighting_;
    CellAreas areas_;
    Gathered gathered_;
    std::vector<BySetting<Light>> latest_;
};

}  // namespace slatwright::sunlight
