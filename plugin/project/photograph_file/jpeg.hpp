#pragma once

#include "plugin/project/photograph_file/photograph_file.hpp"
#include "plugin/project/picture_file.hpp"

namespace slatwright::photograph_file {

/// A picture as its file holds it, which may be on its side.
struct Stored {
    photo::Raster raster;
    Point2 size;       ///< Before it was reduced.
    std::string exif;  ///< From its byte order on.
};

inline constexpr std::string_view exif_mark{"Exif\0\0", 6};
inline constexpr picture_file::PixelLimit pixel_limit{120, "Scale it down: 30 pixels from slat to slat are enough."};

/// Reduces it as `parse_photograph` may, where that comes free. Throws InputError.
[[nodiscard]] Stored parse_jpeg(std::string_view bytes, std::string_view place, double scale);

}  // namespace slatwright::photograph_file
