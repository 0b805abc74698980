/// A screen of slats: its site, facades and types, how it is laid out, and what it hides.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "slatwright/message.hpp"
#include "slatwright/shapes.hpp"
#include "slatwright/supports.hpp"

namespace slatwright {

/// Degrees north and east.
struct Location {
    double latitude = 0;
    double longitude = 0;
};

/// Where the project's origin lies on a map, in metres.
struct MapPosition {
    int epsg = 0;
    double easting = 0;
    double northing = 0;
};

/// Something nearby that casts a shadow: a vertical prism.
struct Neighbour {
    std::string name;
    Polygon footprint;  ///< Anticlockwise.
    double base = 0;
    double height = 0;  ///< Above its base.
};

/// How the sky's light is spread over it.
enum class SkyModel {
    perez,      ///< Brighter round the sun and at the horizon, after Perez and others (1990).
    isotropic,  ///< Equally bright everywhere.
};

struct Site {
    std::optional<Location> location;
    double elevation = 0;             ///< Of z = 0 above the sea.
    double north = 0;                 ///< Degrees clockwise from +Y to true north.
    std::optional<double> time_zone;  ///< Hours ahead of UTC, standard time.
    double albedo = 0.2;              ///< Of the ground.
    std::optional<MapPosition> map;
    std::vector<Neighbour> neighbours;
    SkyModel sky = SkyModel::perez;
};

/// A storey.
struct Level {
    std::string name;
    double elevation = 0;  ///< z of its floor.
};

/// sRGB.
struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
};

/// "#rrggbb".
[[nodiscard]] std::string hex(Colour colour);

struct SlatType {
    std::string name;
    char symbol = 0;  ///< An ASCII letter or digit. Two types never differ in letter case alone.
    /// In plan, anticlockwise, around the slat's axis, as for a facade that faces -Y, and not yet turned.
    Polygon profile;
    double angle = 0;  ///< Turns the profile, in degrees anticlockwise.
    double weight = 1;
    Colour colour;
    std::string material = "Aluminium";
    std::optional<double> density;   ///< kg/m3 of its material.
    std::vector<Polygon> holes;      ///< Of a hollow section: as the profile is, each anticlockwise too.
    std::string finish;              ///< For the order. May be empty.
    std::optional<double> modulus;   ///< Of elasticity, in Pa. Aluminium needs none.
    std::optional<double> strength;  ///< At which it yields, in Pa. Aluminium needs none.
    double corner_radius = 0;        ///< For the order: the profile has it already.
    std::string drawn_in;            ///< For the order: where a section that is no plain blade is given.
    double reflectance = 0.5;        ///< The share of sunlight that it scatters.
};

/// Of its profile less its holes, in m2.
[[nodiscard]] double section_area(const SlatType& type);

/// A rectangle around the axis, `length` along X.
[[nodiscard]] Polygon blade(double length, double thickness);

/// The profile turned by the type's angle: the shape that every slat of this type places.
[[nodiscard]] Polygon turned_profile(const SlatType& type);

/// The face-on width: the extent of the turned profile along the wall, in metres, rounded to a micrometre.
[[nodiscard]] double width(const SlatType& type);

[[nodiscard]] Micrometres micrometres(double metres);

/// Left, right and middle: one 0.31 x 0.03 m blade, 0.18, 0.18 and 0.31 m wide face-on.
[[nodiscard]] std::vector<SlatType> paper_slat_types();

/// The colour of the type at `index` unless the project gives one. The colour-blind can tell them apart.
[[nodiscard]] Colour default_colour(std::size_t index);

[[nodiscard]] std::vector<SlatSymbol> symbols_of(const std::vector<SlatType>& types);

/// One symbol for each type: "lrm".
[[nodiscard]] std::string alphabet_of(const std::vector<SlatType>& types);

/// What title blocks and file headers say.
struct Identity {
    std::string name;
    std::string id;    ///< GUIDs come from it. The name, where the project has no id.
    std::string date;  ///< As printed. The day of the time stamp, where the project gives none.
    std::string revision;
    std::string author;           ///< May be empty.
    std::string client;           ///< May be empty.
    std::int64_t time_stamp = 0;  ///< Seconds since 1970, UTC. Writers never read a clock.
    std::string number;           ///< Of the project. It may be empty, like the next two.
    std::string status;           ///< "For construction"
    std::string checker;
};

struct Grid {
    double pitch = 0.625;               ///< Measured along the wall.
    double slat_height = 1.70;          ///< Where slats differ in length, the commonest one: see `slat_length`.
    double row_gap = 0;                 ///< What each slat leaves of its cell's height, for supports too.
    double offset = 0.40;               ///< From the wall to a slat's axis.
    double foot = 0;                    ///< From a cell's bottom to its slat's: the rail and an end plate.
    std::optional<double> short_slats;  ///< A cell that is cut keeps a slat if that is at least so long.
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

/// A stretch of one coordinate.
struct Interval {
    double low = 0;
    double high = 0;
};

/// What is added to a row and a column to give the numbers that they were issued under. Those of a wall that has grown
/// to the left or downward go on with 0, -1, and so on.
struct Anchor {
    int rows = 0;
    int columns = 0;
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

    std::optional<double> window_max_coverage;  ///< A limit for each of its windows.
    std::vector<double> row_tops;  ///< y of each row's top, from the bottom. Empty: all have the grid's height.
    /// By row and column, the heights that are left of a cell with a shortened slat. Set by `lay_out`.
    std::map<std::pair<int, int>, Interval> cut_cells;
    /// On a facade that keeps an issued grid: `lay_out` then keeps its `margin`.
    std::optional<Anchor> anchor;
    std::set<std::pair<int, int>> revised_cells;  ///< By row and column: those that the latest revision changes.

    /// As tags and sheets give them.
    [[nodiscard]] int row_number(int row) const { return row + (anchor ? anchor->rows : 0); }
    [[nodiscard]] int column_number(int column) const { return column + (anchor ? anchor->columns : 0); }
};

/// Its type's turned profile, turned further by `rotation`, moved to `position`, and extruded up by its
/// `slat_length`.
struct Slat {
    std::string tag;  ///< "A1.13.01"
    std::uint32_t facade = 0;
    int row = 0;     ///< From 1 at the bottom.
    int column = 0;  ///< From 1 at the left.
    std::uint8_t type = 0;
    Point3 position;      ///< The foot of its axis.
    double rotation = 0;  ///< Degrees anticlockwise; 0 on a facade that faces -Y.
};

/// The wind that slats are checked for: either `speed` with `terrain`, or `pressure`.
struct Wind {
    double speed = 0;     ///< The basic velocity, in m/s.
    int terrain = 2;      ///< The category of EN 1991-1-4, from 0 to 4.
    double pressure = 0;  ///< The peak velocity pressure, in Pa.
    double corner_factor = 1;
};

/// How slats are cut from bars, in metres.
struct Fabrication {
    std::optional<double> stock;  ///< By default 6 m, or what a longer slat needs.
    double kerf = 0.005;
    double trim = 0.02;    ///< At each end of a bar.
    double spares = 0.02;  ///< A share of each part's count.
};

/// A line of the revision table. It counts slats.
struct RevisionNote {
    std::string name;  ///< "B"
    std::string date;
    std::string note;
    std::size_t changed = 0;
    std::size_t added = 0;
    std::size_t removed = 0;
    std::size_t retyped = 0;  ///< Those of the changed ones that are of another type.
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
    std::optional<Wind> wind;
    Fabrication fabrication;
    std::optional<Supports> supports;
    std::vector<RevisionNote> revisions;  ///< From the first.
};

[[nodiscard]] std::span<const Slat> slats_of(const Screen& screen, const Facade& facade);

/// A whole cell in facade coordinates.
[[nodiscard]] Box cell_of(const Facade& facade, int row, int column);

/// y of the top of a row; 0 for row 0. Beyond the facade's rows, the nearest one repeats.
[[nodiscard]] double top_of_row(const Facade& facade, int row);

/// The row at height `y` and the column at `x`, or the nearest ones.
[[nodiscard]] int row_at(const Facade& facade, double y);
[[nodiscard]] int column_at(const Facade& facade, double x);

/// What a slat and its foot rail have of their cell: all of it, unless the slat is shortened.
[[nodiscard]] Box room_of(const Facade& facade, int row, int column);

[[nodiscard]] double slat_length(const Facade& facade, int row, int column);
[[nodiscard]] double slat_length(const Screen& screen, const Slat& slat);

/// The wall behind the middle of each column, from the left.
[[nodiscard]] std::vector<Station> column_stations(const Facade& facade);

/// z of the ground at a facade: its building's lowest level, where that lies between the building's bottom and the
/// slats.
[[nodiscard]] double ground_of(const Screen& screen, const Facade& facade);

/// The wall in facade coordinates: the outline, or else the whole rectangle.
[[nodiscard]] Polygon wall_of(const Facade& facade);

/// A slat's profile where it stands, in plan.
[[nodiscard]] Polygon footprint_of(const Screen& screen, const Slat& slat);

/// With the numbers of the row and the column, in at least two places.
[[nodiscard]] std::string tag_of(const Facade& facade, int row, int column);

/// The slats' symbols; a cell without a slat is empty.
[[nodiscard]] Sequence sequence_of(const Screen& screen);

/// The same with every slat's type unknown.
[[nodiscard]] Sequence blank_of(const Screen& screen);

/// The facades' coverage limits as widths. Where slats differ in length or have supports, also each slat's part in
/// them.
[[nodiscard]] Limits limits_of(const Screen& screen);

/// The windows' limits for a laid-out screen. Of a slat at a window's edge, as much counts as any type could hide
/// there. Throws InputError for a window that the narrowest slats would hide too much of.
[[nodiscard]] std::vector<SumLimit> window_limits_of(const Screen& screen);

/// How many whole cells of `size` fit into `extent`. A hundredth of a millimetre is forgiven.
[[nodiscard]] int whole_cells(double extent, double size);

/// The sides of a closed path that winds either way: anticlockwise from its first point, each left to right as seen
/// from outside.
[[nodiscard]] std::vector<Path> sides_of(const Path& footprint);

/// Centres cells on the facades of `plan` and puts a slat of the first type in each one that lies inside the outline
/// and clear of the openings, or that leaves room for a short slat. It places no supports.
[[nodiscard]] Screen lay_out(Screen plan);

/// The slat that a cell of a laid-out facade would hold.
[[nodiscard]] Slat slat_in(const Screen& screen, std::size_t facade, int row, int column);

/// `screen` with exactly the slats of `sequence`, which has its facades, rows and columns. An unknown slat gets the
/// first type.
[[nodiscard]] Screen place(Screen screen, const Sequence& sequence);

/// Sets each facade's `first_slat` and `slat_count` after slats were added or taken away.
void index_slats(Screen& screen);

/// The 22-character IFC GUID of the thing of this `kind` and `name`: a version 5 UUID of both and the project's id,
/// so that it outlives rebuilds and differs between projects.
[[nodiscard]] std::string guid(const Identity& identity, std::string_view kind, std::string_view name);

[[nodiscard]] inline std::string guid(const Identity& identity, const Slat& slat) {
    return guid(identity, "slat", slat.tag);
}

enum class ClashCause {
    nearness,  ///< Another wall, or its slats, are too near.
    offset,    ///< The slat reaches into its own wall.
    pitch,     ///< It hits the next slat of its own wall.
    inside,    ///< It stands within a building or a neighbour.
};

/// A cell in which a slat of some type would hit something. Touching is no clash.
struct Clash {
    std::size_t slat = 0;  ///< The cell that gives way: of two, the later in reading order.
    std::string with;      ///< "slat A2.01.01", "the wall of A2", "building B"
    bool at_inner_corner = false;
    ClashCause cause = ClashCause::nearness;
};

/// Finds the cells of a laid-out screen that must stay empty, each once, so that no choice of types in the others
/// can clash. The types that the slats have now do not matter, so a new message never moves a cell.
[[nodiscard]] std::vector<Clash> find_clashes(const Screen& screen);

/// Gives a laid-out screen without clashes the rails, brackets and panels of its support system, if it has one. A slat
/// whose head rail would hit something is shortened. Slats' types do not matter.
[[nodiscard]] Screen with_supports(Screen screen);

/// Coverage is the share of some filled cells that their slats and supports hide, seen square to the wall: 0 to 1.
/// Overlaps count once; empty cells, and what is cut off a cell, do not count. A curved wall is unrolled.
struct ZoneCoverage {
    std::string name;
    std::size_t facade = 0;
    std::size_t slats = 0;
    double coverage = 0;
    double limit = 0;
    bool passed = true;  ///< Decided in whole micrometres, so equality passes.
};

struct RowCoverage {
    int row = 0;
    std::size_t slats = 0;
    double coverage = 0;
};

/// The share of a window's whole area that slats and supports hide.
struct WindowCoverage {
    std::string name;
    double coverage = 0;
    std::optional<double> limit;
    bool passed = true;
};

struct FacadeCoverage {
    std::string name;
    std::size_t slats = 0;
    double coverage = 0;
    double max = 0;
    double min = 0;
    bool passed = true;  ///< Every zone and window on it keeps its limit.
    bool reaches_min = true;
    std::vector<std::size_t> counts;  ///< By slat type.
    std::vector<RowCoverage> rows;    ///< From the top.
    std::vector<WindowCoverage> windows;
};

struct Coverage {
    std::size_t slats = 0;
    double coverage = 0;
    bool passed = true;               ///< Every zone and window keeps its limit.
    bool reaches_min = true;          ///< Every facade does.
    std::vector<std::size_t> counts;  ///< By slat type.
    std::vector<FacadeCoverage> facades;
    std::vector<ZoneCoverage> zones;
};

/// Measures the profiles where they stand, which need not be the middle of their cells.
[[nodiscard]] Coverage measure_coverage(const Screen& screen);

/// The same with the filled cells given as a blank sequence, for a built screen in which slats are missing or extra:
/// a cell that lost its slat still counts as area.
[[nodiscard]] Coverage measure_coverage(const Screen& screen, const Sequence& cells);

}  // namespace slatwright
