#pragma once

#include <string>
#include <vector>

#include "output/dxf_stream.hpp"
#include "slatwright/drawing/sheet.hpp"

// What a DXF file holds besides its blocks and entities.
namespace slatwright {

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

}  // namespace slatwright
