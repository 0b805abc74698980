#pragma once

#include <span>
#include <vector>

#include "plugin/documents/drawing/sheets/board.hpp"

// How the facades are scaled and cut up to fit the paper.
namespace slatwright::drawing {

/// The cells of a facade that one view shows, both ends included.
struct Part {
    std::size_t facade = 0;
    int first_row = 1;
    int last_row = 0;
    int first_column = 1;
    int last_column = 0;
    double scale = 1;
    Box window;  ///< What it shows of the wall, in facade coordinates.
};

/// A plan or a section squeezes what lies between the wall and the slats' front where that would take too much room.
struct Depth {
    double axis = 0;    ///< From the wall to the axes, on paper.
    double factor = 0;  ///< What a metre of a profile's depth is on paper.
    double whole = 0;   ///< From the wall to the front of the deepest slat, on paper.
};

/// The room that the numbers, the plan and the dimensions take around a part's window.
struct Surround {
    double row_numbers = 0;
    double column_numbers = 0;
    bool upward_numbers = false;
    Depth depth;
    Point2 before;  ///< At the left and below.
    Point2 after;   ///< At the right and above.
};

/// The scales at which the elevations of one screen can be read.
class ElevationScales {
public:
    explicit ElevationScales(const Board& board);

    /// The smallest drawing on which the letters still fit their cells.
    [[nodiscard]] double coarsest() const { return coarsest_; }
    /// Below 1 where cells are so slender that one of them would not fit the paper, and so are drawn shortened.
    [[nodiscard]] Point2 squeeze() const { return squeeze_; }
    /// What a metre along the facade and a metre up it are on paper.
    [[nodiscard]] Point2 factor(double scale) const { return 1000 / scale * squeeze_; }

    [[nodiscard]] Surround surround(const Facade& facade, double scale) const;
    /// The room that a part takes with its surround.
    [[nodiscard]] Point2 size(const Part& part) const;
    /// The wall is shown to its ends where the part reaches them.
    [[nodiscard]] Part with_window(Part part) const;
    /// The whole facade at the largest scale that fits a sheet, or else even parts in reading order.
    [[nodiscard]] std::vector<Part> parts_of(std::size_t facade) const;

private:
    /// Down to the ground, if the part starts at the bottom and the sheet has room for that.
    [[nodiscard]] Part with_ground(Part part) const;
    [[nodiscard]] std::vector<int> starts_of_rows(const Facade& facade) const;
    /// For the window alone.
    [[nodiscard]] Point2 room(const Facade& facade, double scale) const;

    const Board& board_;
    Box envelope_;
    double coarsest_ = 0;
    Point2 squeeze_{1, 1};
};

/// Rows of one height that follow one another.
struct RowRun {
    int first = 0;
    int count = 0;
    double height = 0;
};

[[nodiscard]] std::vector<RowRun> runs_of_rows(const Facade& facade, int first, int last);

/// The heights of the lowest and of the tallest row.
[[nodiscard]] Interval row_heights_of(std::span<const Facade> facades);

/// y of the top of a facade's wall, or of its head rail if that is higher.
[[nodiscard]] double top_of(const Screen& screen, const Facade& facade);

/// The slats that a part shows of one row.
[[nodiscard]] std::span<const Slat> slats_in(const Screen& screen, const Part& part, int row);

/// All of a row.
[[nodiscard]] std::span<const Slat> slats_in(const Screen& screen, std::size_t facade, int row);

/// From the facade's left end to a column's axis.
[[nodiscard]] double axis_of(const Facade& facade, int column);

/// A row's or a column's number as in the tags.
[[nodiscard]] std::string two_digits(int number);

}  // namespace slatwright::drawing
