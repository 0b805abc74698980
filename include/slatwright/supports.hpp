/// What carries a screen's slats: rails, brackets, end plates and panels.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "slatwright/shapes.hpp"

namespace slatwright {

/// By how much aluminium grows from 20 to 80 degrees Celsius.
inline constexpr double warming_strain = 24e-6 * 60;

/// From the bottom, a cell holds a rail, an end plate, the slat, an end plate and the gap. The next rail lies on top of
/// the cell. Lengths are in metres.
struct SupportSystem {
    double rail_depth = 0.10;  ///< A hollow rectangle, centred on the slats' axes.
    double rail_height = 0.05;
    double rail_wall = 0.004;
    double rail_length = 6;  ///< At most.
    double bracket_spacing = 1.5;
    double end_plate = 0.005;  ///< Its thickness; 0 for none. In plan it is the convex hull of its slat.
    double gap = 0.02;
    std::optional<double> panel_width;
    std::string material = "EN AW-6060 T66";
    std::string finish;
    std::optional<double> reflectance;  ///< Without it, the mean of the slat types'.

    [[nodiscard]] double longest_rail() const { return std::min(rail_length, panel_width.value_or(rail_length)); }

    /// The gap between two rails.
    [[nodiscard]] double joint() const { return std::max(0.01, std::ceil(1000 * warming_strain * rail_length) / 1000); }
};

/// A cut across a rail, in plan: at an end, at a mitre, or between the chords of a bend.
struct Rib {
    Point2 back;  ///< Towards the wall.
    Point2 front;
};

/// Its ribs, turned by `rotation` and moved to `position`, outline its underside.
struct Rail {
    /// "A1.R02.13" under the slat A1.02.13, or "A1.H03.01" where its first slat hangs below it.
    std::string tag;
    std::size_t facade = 0;
    Box face;  ///< What it hides, in facade coordinates.
    int first_column = 0;
    int last_column = 0;
    Point3 position;  ///< The left end of its underside's centre line.
    double rotation = 0;
    std::vector<Rib> ribs;  ///< From the left; two for a straight rail.
    double length = 0;      ///< To cut it to: over its longer sides.
    std::size_t first_bracket = 0;
    std::size_t bracket_count = 0;
};

/// A T in plan, as tall as its rail, with its flange on the wall. Its web ends at the rail's back, or, where there is
/// no wall behind the rail, runs under it between two slats.
struct Bracket {
    static constexpr double plate = 0.01;    ///< The thickness of web and flange.
    static constexpr double flange = 0.12;   ///< Its width.
    static constexpr double anchors = 0.08;  ///< How far apart its two anchors are.

    std::string tag;  ///< "A1.R02.13.B1"
    std::size_t rail = 0;
    double along = 0;       ///< x of its web on the facade.
    Box face;               ///< Its flange in facade coordinates.
    Point3 position;        ///< The middle of its flange's lower edge, at the wall.
    double rotation = 0;    ///< As a slat's: unturned, its web points along -Y.
    double reach = 0;       ///< From `position` to the end of its web.
    bool is_fixed = false;  ///< One of each rail. In the others, the rail slides lengthwise.
    bool is_under = false;
    bool has_wall = true;  ///< False where it found no place off windows and openings.
};

/// A rail with the slats that stand on it, assembled in the shop.
struct ShopPanel {
    std::string tag;  ///< "A1.P02.13", after its first slat.
    std::size_t rail = 0;
};

struct Supports {
    SupportSystem system;
    /// Facades whose rails go on to a mitre: the right end of the first meets the left end of the second.
    std::vector<std::pair<std::size_t, std::size_t>> mitres;
    std::vector<Rail> rails;        ///< In fixing order: by facade, from the bottom, from the left.
    std::vector<Bracket> brackets;  ///< By rail, from the left.
    std::vector<ShopPanel> panels;
};

}  // namespace slatwright
