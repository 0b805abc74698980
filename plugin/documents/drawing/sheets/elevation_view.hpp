#pragma once

#include "plugin/documents/drawing/sheets/elevation_parts.hpp"

namespace slatwright::drawing {

/// One part of a facade as it is being drawn, with the lower left corner of its window at the canvas's origin.
struct ElevationView {
    ElevationView(const Board& from, const ElevationScales& scales, const Part& shown);

    /// A point in facade coordinates, on the canvas.
    [[nodiscard]] Point2 at(Point2 point) const;
    [[nodiscard]] Box at(const Box& box) const { return {at(box.low), at(box.high)}; }
    [[nodiscard]] double x_of(int column) const { return at(Point2{axis_of(facade, column), 0}).x; }
    /// Of a row's underside.
    [[nodiscard]] double y_of(int row) const { return at(cell_of(facade, row, 1).low).y; }
    [[nodiscard]] Point2 foot_of(const Slat& slat) const;
    [[nodiscard]] double height_of(const Slat& slat) const {
        return slat_length(facade, slat.row, slat.column) * factor.y;
    }
    /// If so, the ground is the window's lower edge.
    [[nodiscard]] bool shows_ground() const;

    const Board& board;
    const Facade& facade;
    Part part;
    Surround surround;
    Point2 factor;  ///< What a metre is on paper.
    Point2 size;    ///< Of the window on paper.
    double em;
    Canvas canvas;
    /// The marks of the windows and openings that found no room between the slats, and where these are shown.
    std::vector<std::pair<std::string, Box>> unmarked;
};

/// What lies behind the slats: the wall, rows, bays, openings, windows and empty cells. Labels keep clear of the
/// slats, whose letters are `cap` high.
void draw_wall(ElevationView& view, double cap);

/// Rails with their joints and brackets, the edges of panels, and the marks of rails, panels and shortened slats.
void draw_parts(ElevationView& view, double cap);

/// Round the cells that the latest revision changes.
void draw_clouds(ElevationView& view);

/// Row and column numbers, levels, the plan of one row, and the dimensions.
void draw_surround(ElevationView& view);

/// The names of storeys and each row's count by type, as far as they fit into `room` at the right of the surround.
void draw_side_notes(ElevationView& view, double room);

}  // namespace slatwright::drawing
