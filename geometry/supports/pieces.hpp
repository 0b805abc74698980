/// The supports of a screen as placed shapes, and how its slats are fixed to them.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "geometry/supports/order.hpp"

namespace slatwright::supports {

inline constexpr Colour support_colour{0x5c, 0x61, 0x68};

/// A shape that pieces share: `plan` extruded up. A rail is hollow between its ribs.
struct PieceShape {
    OrderPart part;
    std::string name;  ///< "Rail R1", "End plate E1 left"
    Polygon plan;      ///< Anticlockwise.
    double height = 0;
    std::vector<Rib> ribs;
};

/// Its shape, turned by `rotation` and moved to `position`.
struct Piece {
    std::string tag;  ///< Of an end plate, its slat's with ".F" at the foot or ".H" at the head.
    std::size_t shape = 0;
    std::size_t facade = 0;
    std::size_t index = 0;  ///< Of its rail or bracket, or of an end plate's slat.
    Point3 position;
    double rotation = 0;
};

struct Pieces {
    std::vector<PieceShape> shapes;
    std::vector<Piece> pieces;  ///< The rails, the brackets, then the end plates.
};

/// None for a screen without supports.
[[nodiscard]] Pieces pieces_of(const Screen& screen);

// Each in plan, before it is placed, anticlockwise.
[[nodiscard]] Polygon plan_of(const std::vector<Rib>& ribs);
[[nodiscard]] Polygon plan_of(const Bracket& bracket);
[[nodiscard]] Polygon end_plate_of(const SlatType& type);  ///< Not yet turned by the type's angle.

/// The ribs of a rail's hollow.
[[nodiscard]] std::vector<Rib> hollow_ribs(std::vector<Rib> ribs, const SupportSystem& system);

/// The rail's section as a slat's, with its depth along X.
[[nodiscard]] SlatType rail_section(const SupportSystem& system);

/// From the left.
[[nodiscard]] std::span<const Bracket> brackets_of(const Screen& screen, const Rail& rail);

/// The right end of a rail's centre line, in plan.
[[nodiscard]] Point2 far_end_of(const Rail& rail);

/// A point in plan as x along a rail's centre line from its left end, and y from there towards the wall.
[[nodiscard]] Point2 on_rail(const Rail& rail, Point2 point);

/// The slats at one rail, from the left, by their index in the screen.
struct Seats {
    std::vector<std::size_t> standing;
    std::vector<std::size_t> hanging;
};

/// One for each rail.
[[nodiscard]] std::vector<Seats> seats_of(const Screen& screen);

/// Where a slat's end plate is screwed to a rail, before the slat is turned by its angle: two holes on its long axis.
/// They set the angle, so that one plate serves all types of a section.
[[nodiscard]] std::array<Point2, 2> plate_holes(const SlatType& type, const SupportSystem& system);

inline constexpr double hole_diameter = 0.0066;  ///< For M6.

/// A pair of holes in a rail, `on_rail`, from the left.
struct Drilling {
    std::size_t slat = 0;
    bool is_on_top = false;  ///< Its slat stands on the rail. Otherwise the holes guide the pins of the slat below.
    double along = 0;        ///< Of the slat's axis.
    std::array<Point2, 2> holes;
};

/// For each rail: the top face, then the underside.
[[nodiscard]] std::vector<std::vector<Drilling>> drillings_of(const Screen& screen);

/// Of a slat with its end plates, in kg.
[[nodiscard]] std::optional<double> fitted_mass(const Screen& screen, const Order& order, std::size_t slat);

/// Of each panel, in kg: its rail, slats and end plates. None where a slat's density is not known.
[[nodiscard]] std::vector<std::optional<double>> panel_masses(const Screen& screen, const Order& order);

}  // namespace slatwright::supports
