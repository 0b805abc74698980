#pragma once

#include <vector>

#include "slatwright/screen.hpp"

namespace slatwright::supports {

/// Metres by which the chords of a bent rail stray from its arc.
inline constexpr double bend_error = 0.001;

/// A place on a wall. `point + depth * out` lies `depth` metres before it; at a mitre, before both its sides.
struct Spoke {
    Point2 point;
    Point2 out;
    [[nodiscard]] constexpr Point2 at(double depth) const { return point + depth * out; }
};

/// Where walls with these tangents meet at `point`.
[[nodiscard]] Spoke mitre_of(Point2 point, Point2 before, Point2 after);

/// Degrees; positive round an outer corner.
[[nodiscard]] inline double turn_between(Point2 before, Point2 after) {
    return angle_of({dot(before, after), cross(before, after)});
}

/// Rails go round an outer corner of at most so many degrees.
inline constexpr double sharpest_mitre = 120.001;

/// The course of rails before one facade. They follow its arcs and are mitred at its bends, but end at an inner corner
/// or a very sharp outer one. What lies between two such ends is a leg.
class RailLine {
public:
    RailLine(const Facade& facade, const SupportSystem& system);

    [[nodiscard]] std::size_t leg_of(int column) const { return segments_[segment_of(column)].leg; }

    /// From the left edge of one column to the right edge of another of its leg.
    [[nodiscard]] std::vector<Spoke> spokes(int first_column, int last_column) const;

    /// The plan of the space that the rail and the brackets of a column may take. It keeps clear of the wall.
    [[nodiscard]] Polygon claim_of(int column) const;

    [[nodiscard]] Station wall_at(double x) const { return station_in(segment_at(x), x); }

    /// 1 over the radius at `x`, positive where the wall is convex.
    [[nodiscard]] double curvature_at(double x) const { return segments_[segment_at(x)].curvature; }

    /// The stretches round its bends in which a bracket's web would miss the rail's straight side.
    [[nodiscard]] std::vector<Interval> bends_within(Interval stretch) const;

private:
    struct Segment {
        Path path;
        Interval x;
        double curvature = 0;
        std::size_t leg = 0;
        double turn = 0;   ///< At its start.
        double reach = 0;  ///< How far from its start the mitre there reaches along either side.
    };

    [[nodiscard]] std::size_t segment_at(double x) const;
    [[nodiscard]] std::size_t segment_of(int column) const;
    [[nodiscard]] Station station_in(std::size_t segment, double x) const;
    [[nodiscard]] bool is_mitred(std::size_t segment) const;
    [[nodiscard]] Spoke mitre_before(std::size_t segment) const;
    void add_spokes(std::vector<Spoke>& spokes, std::size_t index, Interval stretch) const;

    const Facade& facade_;
    double front_;  ///< Of the rail, from the wall.
    double joint_;
    std::vector<Segment> segments_;
};

/// Moves the first and the last spoke `distance` metres inward, as measured `depth` before the wall.
void shorten(std::vector<Spoke>& spokes, double distance, double depth);

}  // namespace slatwright::supports
