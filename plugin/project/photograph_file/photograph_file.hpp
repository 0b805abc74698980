/// JPEG and PNG as cameras save them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "geometry/capture/photo/raster.hpp"
#include "slatwright/shapes.hpp"

namespace slatwright::photograph_file {

inline constexpr std::size_t photograph_bytes = std::size_t{400} << 20;
/// Enough to tell a picture's format.
inline constexpr std::size_t signature_bytes = 16;
/// The longer side of a picture in a report.
inline constexpr int report_pixels = 2000;

struct Photograph {
    photo::Raster raster;         ///< Upright, and perhaps reduced.
    Point2 size;                  ///< Upright, in the file's own pixels.
    std::optional<double> focal;  ///< In those, as its EXIF gives it.
};

/// "JPEG", "PNG", "HEIC" and so on, by a file's first bytes; empty for what is no picture.
[[nodiscard]] std::string_view format_of(std::string_view start);

/// Throws InputError, with how to export a JPEG, unless they are those of a JPEG or a PNG.
void check_format(std::string_view start, std::string_view place);

/// It keeps at least `scale` of its pixels each way, and as many as a report shows. Throws InputError.
[[nodiscard]] Photograph parse_photograph(std::string_view bytes, std::string_view place, double scale = 1);

/// Pixels alone, with nothing on the camera or its place.
[[nodiscard]] std::string format_jpeg(const photo::Raster& raster);

}  // namespace slatwright::photograph_file
