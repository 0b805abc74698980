/// Follows a scan's rays from their stations to the wall.
#pragma once

#include "geometry/capture/scan/slat_fit.hpp"

namespace slatwright::scanning {

class Rays {
public:
    /// Fewer may be strays.
    static constexpr double telling = 6;

    /// A ray counts if it passes more than `margin` metres inside a slat's edges. None does if the stations cannot be
    /// told, or if rays from them would have gone through slats that were seen. `fits` are by cell.
    Rays(const Cloud& cloud, const Registration& registration, const Lattice& lattice, const std::vector<SlatFit>& fits,
         double margin);

    /// How many reached the wall through the place of a slat of this type. For `any_type`, the least of all types.
    [[nodiscard]] double through(const Cell& cell, int type) const;

    /// Whether most of the points behind a cell have a station, so that no ray through its slat would go uncounted.
    [[nodiscard]] bool are_known_at(const Cell& cell, const View& view) const;

    /// For a cell whose points are too few to tell its type: the one type that they lie on, where rays rule out the
    /// designed one. Otherwise `any_type`.
    [[nodiscard]] int wrong_type_in(const Cell& cell, const View& view) const;

private:
    [[nodiscard]] std::size_t first_of(const Cell& cell) const;
    [[nodiscard]] std::optional<std::size_t> column_before(Point2 point) const;
    [[nodiscard]] bool agrees_with(const std::vector<SlatFit>& fits) const;
    void add(Point3 station, Point3 end);
    void add(const Column& column, Point3 station, Point3 end);

    const Lattice& lattice_;
    double margin_;
    std::vector<std::uint32_t> counts_;  ///< By cell and type.
    std::vector<std::uint32_t> ends_;    ///< By the cell that they end behind.
};

}  // namespace slatwright::scanning
