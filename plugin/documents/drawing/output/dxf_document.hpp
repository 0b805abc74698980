#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/drawings.hpp"
#include "slatwright/shapes.hpp"

namespace slatwright::drawing {

/// Names an object of a DXF file. 0 is none.
enum class Handle : std::uint32_t {};

/// Writes the groups of a DXF file: a code on one line and its value on the next.
class DxfStream {
public:
    explicit DxfStream(std::ostream& out) : out_(out) {}

    DxfStream& operator()(int code, std::string_view value);
    DxfStream& operator()(int code, int value);
    DxfStream& operator()(int code, double value);
    DxfStream& operator()(int code, Handle value);
    /// Under `code`, `code` + 10 and `code` + 20.
    DxfStream& operator()(int code, Point3 value);
    DxfStream& operator()(int code, Point2 value);

    [[nodiscard]] Handle new_handle() { return Handle{++handles_}; }
    /// Above any that `new_handle` can have given out for the largest screen.
    static constexpr Handle free_handle{0x7000'0000};

    /// Starts an object of `kind`.
    DxfStream& object(std::string_view kind, Handle own, Handle owner) { return (*this)(0, kind)(5, own)(330, owner); }
    /// Starts an entity with a handle of its own, which it returns.
    Handle entity(std::string_view kind, Handle owner, std::string_view layer, bool on_paper = false);

    void begin_section(std::string_view name) { (*this)(0, "SECTION")(2, name); }
    void end_section() { (*this)(0, "ENDSEC"); }
    /// Ends the file.
    void finish();

private:
    std::ostream& out_;
    std::string buffer_;
    std::uint32_t handles_ = 0;
};

/// Users' text as the value of a TEXT or an ATTRIB. Braces and most backslashes are special only in MTEXT, which is
/// why none is written.
[[nodiscard]] std::string dxf_text(std::string_view text);

// What a DXF file holds besides its blocks and entities.

inline constexpr std::string_view dxf_application = "SLATWRIGHT";

struct DxfBlock {
    std::string name;
    Handle record{};
    Handle layout{};  ///< Of model space and the paper spaces.
};

/// Where a sheet lies in model space.
struct DxfPlace {
    Point2 origin;
    double scale = 1;
};

/// All that one section of the file says about another.
struct DxfDocument {
    const DrawingSet& set;
    std::vector<DxfPlace> places;  ///< One for each sheet.
    Point2 extent;                 ///< Of model space, from the origin.
    DxfBlock model;
    std::vector<DxfBlock> papers;  ///< One for each sheet, as far as CAD programs allow.
    std::vector<DxfBlock> slats;   ///< One for each slat type.
    std::vector<DxfBlock> dimensions;
    Handle layouts{};
    Handle plot_style{};
};

[[nodiscard]] std::string_view text_style_of(const Lettering& lettering);
[[nodiscard]] std::string dimension_style_of(double scale);
[[nodiscard]] constexpr int true_colour(Colour colour) { return colour.red << 16 | colour.green << 8 | colour.blue; }

void write_header(DxfStream& out, const DxfDocument& document);
void write_tables(DxfStream& out, const DxfDocument& document);
void write_objects(DxfStream& out, const DxfDocument& document);

}  // namespace slatwright::drawing
