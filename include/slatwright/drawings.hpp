/// Sheets, schedules, quantities and revisions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/screen.hpp"

namespace slatwright {

enum class PaperSize { a0, a1, a2, a3 };

struct DrawingOptions {
    PaperSize paper = PaperSize::a1;
    std::string language = "en";  ///< "en", "de", or that of `words`.
    /// By the English phrase, with {1} to {9} for its values. They go before the shipped words of the language.
    std::map<std::string, std::string, std::less<>> words;
};

}  // namespace slatwright

// The display list that PDF, SVG and DXF all draw. Lengths are millimetres on paper from its lower left corner.
namespace slatwright {

/// As in CAD, a layer decides the weight, the dashes and the colour of all that is on it.
enum class Layer {
    frame,
    rule,
    text,
    caption,
    dimension,
    level,
    wall,
    hatch,
    opening,
    window,
    grid,
    axis,
    bay,
    cut,
    vacant_cell,
    slat,
    profile,
    label,
    site,
    highlight,
    ground,
    rail,
    bracket,
    panel,
    fixing,
    revision,
};
inline constexpr int layer_count = static_cast<int>(Layer::revision) + 1;

enum class Dashes { none, dashed, chain };

struct Pen {
    std::string_view layer_name;
    double weight = 0;
    Dashes dashes = Dashes::none;
    Colour colour;
};

[[nodiscard]] const Pen& pen_of(Layer layer);

/// Dashes and gaps by turns.
[[nodiscard]] std::vector<double> lengths_of(Dashes dashes);

struct Shape {
    Layer layer = Layer::rule;
    std::vector<Point2> points;
    bool closed = false;
    bool stroked = true;
    std::optional<Colour> fill;
};

struct Glyphs;

/// One line of text as its fonts set it, measured in cap heights from the left end of its baseline.
struct Lettering {
    std::string content;
    bool bold = false;
    double advance = 0;
    Box ink;
    std::shared_ptr<const Glyphs> glyphs;
};

enum class Align { left, centre, right };

struct Text {
    Layer layer = Layer::text;
    std::shared_ptr<const Lettering> lettering;
    Point2 at;          ///< On the baseline.
    double height = 0;  ///< Of a capital.
    Align align = Align::left;
    bool upward = false;  ///< Turned a quarter anticlockwise.
};

/// Where a point of a text's lettering lies on the sheet.
[[nodiscard]] Point2 on_sheet(const Text& text, Point2 point);
[[nodiscard]] Box ink_of(const Text& text);

/// Shapes in the order given, then texts.
struct Figure {
    std::vector<Shape> shapes;
    std::vector<Text> texts;
};

/// `figure` scaled about its origin, which is then moved to `to`.
[[nodiscard]] Figure placed(Figure figure, double factor, Point2 to);

/// A horizontal or vertical dimension.
struct Dimension {
    Point2 from;
    Point2 to;
    Point2 line_end;  ///< Where the dimension line meets the extension line of `to`.
    bool vertical = false;
    std::string wording;  ///< Its text, in which "<>" stands for the length measured to scale.
    Figure figure;        ///< Its lines and its one text.
};

/// One slat of the screen on its elevation.
struct Stamp {
    std::uint32_t slat = 0;
    std::uint8_t type = 0;
    Point2 at;                                ///< The foot of its axis.
    std::optional<std::uint32_t> own_figure;  ///< Of a slat that is not of the grid's length.

    /// Which of the set's `slat_figures` it shows.
    [[nodiscard]] std::size_t figure() const { return own_figure.value_or(type); }
};

/// Drawn in this order.
struct Artwork {
    Figure figure;
    std::vector<Stamp> stamps;
    std::vector<Dimension> dimensions;
    Figure marks;  ///< Labels that lie over the slats.
};

struct Sheet {
    std::string number;  ///< "E-01"
    std::string title;
    std::optional<double> scale;        ///< 50 for 1:50. None for a sheet of tables.
    std::optional<std::size_t> facade;  ///< Of an elevation.
    Artwork artwork;
};

struct DrawingSet {
    Point2 paper;  ///< Width and height.
    /// What a stamp of each slat type shows: at full size, around the foot of the slat's axis. Those of slats
    /// of other lengths follow.
    std::vector<Figure> slat_figures;
    std::vector<Sheet> sheets;  ///< A facade's elevations follow one another.
    char decimal_mark = '.';
};

/// The overview, the elevations, the details, the order and the reading key of a designed screen; with supports also
/// plans, bracket plans and part drawings. Each slat is stamped exactly once. Throws SystemError if no font is
/// installed, and InputError for a language without words.
[[nodiscard]] DrawingSet draw_sheets(const Screen& screen, const Key& key, const Coverage& coverage,
                                     const DrawingOptions& options = {});

// The writers may share one set from several threads.

/// A page for each sheet, with the fonts embedded. Throws SystemError.
void write_pdf(std::ostream& out, const DrawingSet& set, const Identity& identity);

/// R2010. Each sheet lies in model space, enlarged by its scale so that what it shows is full size in millimetres.
void write_dxf(std::ostream& out, const DrawingSet& set, const Screen& screen);

/// Some sheets of the set, one below the other.
void write_svg(std::ostream& out, const DrawingSet& set, std::span<const Sheet> sheets);

[[nodiscard]] std::span<const Sheet> elevations_of(const DrawingSet& set, std::size_t facade);

/// A file name without an extension for each facade: as near to its name as any file system allows, and distinct
/// even where letter case is not told apart.
[[nodiscard]] std::vector<std::string> file_stems_of(const std::vector<Facade>& facades);

/// What some slats add up to.
struct Quantity {
    std::size_t count = 0;
    double length = 0;               ///< m
    double volume = 0;               ///< m3 of material.
    std::optional<double> mass = 0;  ///< kg. None if one of the slats' types has no density.

    Quantity& operator+=(const Quantity& more);
};

/// `count` slats of one type, each `length` metres long.
[[nodiscard]] Quantity quantity_of(const SlatType& type, double length, std::size_t count);

/// One for each slat type.
[[nodiscard]] std::vector<Quantity> quantities_of(const Screen& screen, const Facade& facade);
[[nodiscard]] std::vector<Quantity> quantities_of(const Screen& screen);

[[nodiscard]] Quantity total_of(const std::vector<Quantity>& quantities);

/// A header and a line for each slat in reading order, in metres and degrees. UTF-8, with a byte-order mark only if
/// a name needs it.
void write_schedule_csv(std::ostream& out, const Screen& screen);

/// A line for each part to order: slats that differ only in their angle are one part.
void write_parts_csv(std::ostream& out, const Screen& screen);

/// A line for each way of cutting a bar.
void write_cuts_csv(std::ostream& out, const Screen& screen);

/// The three as a workbook, with a bill of quantities. Its memory does not grow with the slats. Throws SystemError.
void write_schedule_workbook(const std::filesystem::path& path, const Screen& screen);

/// What can differ between two slats with one tag. `profile` to `colour`, and `finish`, are changes to the type that
/// both have.
enum class Difference { type, profile, angle, material, colour, length, position, finish };

[[nodiscard]] std::string_view name_of(Difference difference);

/// An added slat has no `before`, and a removed one no `after`.
struct SlatChange {
    std::optional<Slat> before;
    std::optional<Slat> after;
    std::vector<Difference> differences;
};

/// The slats of one type, of one facade or of the whole screen.
struct QuantityChange {
    std::string name;
    Quantity before;
    Quantity after;
};

/// A part of the order whose count has changed. More are to be ordered, and fewer to be cancelled.
struct PartChange {
    std::string description;
    double length = 0;  ///< Of a slat or a rail.
    std::string material;
    std::string finish;
    std::string mark_before;  ///< Empty for a new part, as the next is for one that is gone.
    std::string mark_after;
    std::size_t before = 0;
    std::size_t after = 0;
};

/// Tags of rails and brackets. One has changed if it is another part or stands elsewhere, or if a rail has other holes.
struct SupportChanges {
    std::vector<std::string> changed;
    std::vector<std::string> added;
    std::vector<std::string> removed;
};

struct Revision {
    std::vector<SlatType> types_before;  ///< What the slats' type numbers refer to.
    std::vector<SlatType> types_after;
    std::vector<SlatChange> slats;  ///< In the new reading order, then the removed ones in the old.
    std::vector<QuantityChange> types;
    std::vector<QuantityChange> facades;
    QuantityChange total;
    std::vector<PartChange> parts;
    std::vector<std::string> refit;  ///< Tags of the slats that stay the same part, but are turned or moved.
    SupportChanges supports;
};

/// Slats are paired by tag, and differ in position from 0.1 mm or 0.01 degrees on. Types are paired by name, else by
/// shape, else by symbol, so renaming or reordering them changes no slat.
[[nodiscard]] Revision compare(const Screen& before, const Screen& after);

}  // namespace slatwright
