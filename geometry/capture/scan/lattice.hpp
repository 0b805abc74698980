/// The design as a scan meets it: upright columns of cells, found by their place in plan.
#pragma once

#include <optional>
#include <span>
#include <unordered_map>

#include "geometry/capture/scan/cloud.hpp"
#include "geometry/capture/scan/outline.hpp"
#include "slatwright/audit.hpp"

namespace slatwright::scanning {

inline constexpr int any_type = -1;

/// How far from its place a slat is looked for, in metres.
inline constexpr double slat_reach = 0.15;

struct Cell {
    std::size_t column = 0;  ///< In the lattice.
    int row = 0;
    Interval heights;                     ///< z of its slat's ends.
    std::optional<std::size_t> designed;  ///< None where the design leaves it empty.
    int type = any_type;
};

struct Column {
    std::size_t facade = 0;
    int number = 0;
    Frame frame;           ///< At the slats' axis.
    double spacing = 0;    ///< From axis to axis.
    double curvature = 0;  ///< Of the line of axes; positive where it is convex.
    std::size_t first_cell = 0;
    std::size_t cell_count = 0;
};

/// One number for the square of a grid that a point lies in.
[[nodiscard]] inline std::int64_t square_of(Point2 point, double size) {
    const auto index = [&](double value) {
        return static_cast<std::int64_t>(std::floor(std::clamp(value / size, -1e9, 1e9)));
    };
    return index(point.x) * (std::int64_t{1} << 32) + index(point.y);
}

/// A point at a designed slat.
struct Contact {
    const Column* column = nullptr;
    Touch touch;  ///< In the column's frame.
};

class Lattice {
public:
    explicit Lattice(const Reference& reference);

    /// The same cells with other types, by cell. With none, as a key would give it.
    [[nodiscard]] Lattice with_types(std::span<const int> types) const;

    /// Those whose slats, wall or foreground a point there may belong to.
    [[nodiscard]] std::span<const std::uint32_t> columns_near(Point2 point) const;

    [[nodiscard]] std::span<const Cell> cells_of(const Column& column) const {
        return std::span(cells).subspan(column.first_cell, column.cell_count);
    }
    [[nodiscard]] const Cell* cell_at(const Column& column, double z) const;

    /// So many columns to the right and rows up, on the same facade.
    [[nodiscard]] const Cell* beside(const Cell& cell, int right, int up = 0) const;

    /// Whether a point in a column's frame is within `margin` of the box round all types.
    [[nodiscard]] bool is_at_slat(Point2 local, double margin) const {
        return local.x > box.low.x - margin && local.x < box.high.x + margin && local.y > box.low.y - margin &&
               local.y < box.high.y + margin;
    }

    /// Against one type, or the nearest of all.
    [[nodiscard]] Touch touch(Point2 local, int type) const;

    /// With the nearest slat. Without `by_height`, any type in any column counts.
    [[nodiscard]] Contact contact(Point3 point, bool by_height) const;

    [[nodiscard]] std::size_t index_of(const Cell& cell) const { return &cell - cells.data(); }

    Grid grid;
    bool has_types;
    std::size_t slats;
    std::vector<Outline> outlines;  ///< By type.
    std::vector<double> shares;     ///< Of each type among the slats; equal where that is not known.
    Box box;                        ///< Round all types.
    Interval heights;               ///< Of all cells.
    std::vector<Column> columns;    ///< By facade, from the left.
    std::vector<Cell> cells;        ///< By column, from the bottom.

private:
    void add_facade(const Screen& design, std::size_t facade);
    void index_columns();

    std::unordered_map<std::int64_t, std::vector<std::uint32_t>> squares_;
    double square_ = 1;
};

/// How far before the slats, and behind the wall, points still tell of a cell.
inline constexpr double foreground = 0.6;
inline constexpr double reveal = 0.5;

}  // namespace slatwright::scanning
