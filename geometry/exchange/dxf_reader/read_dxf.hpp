#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "slatwright/base.hpp"
#include "slatwright/shapes.hpp"

namespace slatwright::dxf {

/// A connected run of lines and arcs.
struct Stroke {
    Path path;
    std::string layer;
    std::size_t line = 0;  ///< Of its first entity in the file.
    bool has_width = false;
    std::string_view fault;  ///< Why a curve has no path, and the way out.
};

struct Drawing {
    std::vector<Stroke> strokes;  ///< In the file's unit, with blocks in place. Ellipses and splines are chords.
    double unit = 0;              ///< In metres. 0 if the file names none.
    Warnings unread;              ///< The kinds of entity that are no lines, with their counts.
};

/// The model space of an ASCII DXF file, seen from above. Throws InputError.
[[nodiscard]] Drawing parse_drawing(std::string_view text, std::string_view place);

struct OutlineRequest {
    std::vector<std::string> layers;  ///< Empty: all that are shown.
    double usual_size = 1;            ///< Metres. It chooses between millimetres and metres for a file without a unit.
    std::string how_to_choose;        ///< A sentence on naming a layer.
};

/// The closed outlines that a drawing's strokes join up to, in metres and from the largest. Throws InputError for one
/// that is open or crosses itself.
[[nodiscard]] std::vector<Stroke> outlines_in(std::string_view text, std::string_view place,
                                              const OutlineRequest& request, Warnings& warnings);

}  // namespace slatwright::dxf
