#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "slatwright/core/zones.hpp"
#include "slatwright/layout/path.hpp"
#include "slatwright/layout/site.hpp"
#include "slatwright/layout/slat_type.hpp"

namespace slatwright {

/// What title blocks and file headers say.
struct Identity {
    std::string name;
    std::string id;    ///< GUIDs come from it. The name, where the project has no id.
    std::string date;  ///< As printed. The day of the time stamp, where the project gives none.
    std::string revision;
    std::string author;           ///< May be empty.
    std::string client;           ///< May be empty.
    std::int64_t time_stamp = 0;  ///< Seconds since 1970, UTC. Writers never read a clock.
};

struct Grid {
    double pitch = 0.625;  ///< Measured along the wall.
    double slat_height = 1.70;
    double row_gap = 0;    ///< Above each row: a slat stands on the bottom of its cell.
    double offset = 0.40;  ///< From the wall to a slat's axis.
    [[nodiscard]] constexpr double cell_height() const { return slat_height + row_gap; }
};

struct Window {
    std::string name;
    Box area;
};

struct Building {
    std::string name;
    Path footprint;             ///< Closed and anticlockwise; empty for a building known by single facades only.
    double bottom = 0;          ///< z
    double top = 0;             ///< z
    std::vector<Level> levels;  ///< From the bottom; at least one.
};

/// Openings, windows and the outline are in facade coordinates: x along the path, y up from `base`.
struct Facade {
    std::string name;
    std::size_t building = 0;
    Path path;
    double base = 0;    ///< z of the lowest row's underside.
    double height = 0;  ///< Of the wall above `base`; at least that of its rows.
    Grid grid;
    int rows = 0;
    Polygon outline;  ///< Only cells inside it hold slats. Empty: the whole rectangle.
    std::vector<Box> openings;
    std::vector<Window> windows;
    double max_coverage = 0.33;
    double min_coverage = 0.32;
    bool own_limit = false;

    // Set by `lay_out`.
    int columns = 0;
    double margin = 0;  ///< From the path's start to the first cell.
    std::size_t first_slat = 0;
    std::size_t slat_count = 0;
};

/// Its type's turned profile, turned further by `rotation`, moved to `position`, and extruded up by the grid's
/// slat height.
struct Slat {
    std::string tag;  ///< "A1.13.01"
    std::uint32_t facade = 0;
    int row = 0;     ///< From 1 at the bottom.
    int column = 0;  ///< From 1 at the left.
    std::uint8_t type = 0;
    Point3 position;      ///< The foot of its axis.
    double rotation = 0;  ///< Degrees anticlockwise; 0 on a facade that faces -Y.
};

/// A designed or a measured screen. The facades of a designed one all have the same grid.
struct Screen {
    Identity identity;
    Site site;
    Zoning zoning;
    std::vector<SlatType> types;
    std::vector<Building> buildings;
    std::vector<Facade> facades;
    std::vector<Slat> slats;  ///< In reading order.
};

[[nodiscard]] std::span<const Slat> slats_of(const Screen& screen, const Facade& facade);

/// A cell in facade coordinates.
[[nodiscard]] Box cell_of(const Facade& facade, int row, int column);

/// The wall behind the middle of each column, from the left.
[[nodiscard]] std::vector<Station> column_stations(const Facade& facade);

/// The wall in facade coordinates: the outline, or else the whole rectangle.
[[nodiscard]] Polygon wall_of(const Facade& facade);

/// A slat's profile where it stands, in plan.
[[nodiscard]] Polygon footprint_of(const Screen& screen, const Slat& slat);

/// Row and column have at least two digits.
[[nodiscard]] std::string tag_of(const Facade& facade, int row, int column);

/// The slats' symbols; a cell without a slat is empty.
[[nodiscard]] Sequence sequence_of(const Screen& screen);

/// The same with every slat's type unknown.
[[nodiscard]] Sequence blank_of(const Screen& screen);

/// The facades' coverage limits as widths.
[[nodiscard]] Limits limits_of(const Screen& screen);

}  // namespace slatwright
