#include "plugin/project/picture_file.hpp"

#include <fmt/core.h>
#include <spng.h>

#include <memory>

namespace slatwright::picture_file {
namespace {

/// Luma, as in ITU-R BT.601, times the pixel's opacity.
std::uint8_t darkness_of(const std::uint8_t* rgba) {
    return (255'000 - 299 * rgba[0] - 587 * rgba[1] - 114 * rgba[2]) * rgba[3] / 255'000;
}

}  // namespace

void PixelLimit::check(std::uint32_t width, std::uint32_t height, std::string_view place) const {
    if (std::uint64_t{width} * height <= millions * 1'000'000) return;
    throw InputError(fmt::format("{} has {} by {} pixels, past the limit of {} million. {}", place, grouped(width),
                                 grouped(height), millions, way_out));
}

Png parse_png(std::string_view bytes, std::string_view place, const PixelLimit& limit) {
    const auto check = [&](int error) {
        if (error == 0) return;
        throw InputError(
            fmt::format("{} cannot be read as a PNG picture ({}). Save it as PNG.", place, spng_strerror(error)));
    };
    const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> png(spng_ctx_new(0), spng_ctx_free);
    spng_ihdr header{};
    check(spng_set_png_buffer(png.get(), bytes.data(), bytes.size()));
    check(spng_set_chunk_limits(png.get(), picture_bytes, picture_bytes));
    check(spng_get_ihdr(png.get(), &header));
    limit.check(header.width, header.height, place);
    Png result{header.width, header.height, std::vector<std::uint8_t>(std::size_t{4} * header.width * header.height)};
    check(spng_decode_image(png.get(), result.rgba.data(), result.rgba.size(), SPNG_FMT_RGBA8, SPNG_DECODE_TRNS));
    spng_decode_chunks(png.get());  // Those after the pixels may be damaged without harm.
    if (spng_exif exif{}; spng_get_exif(png.get(), &exif) == 0) result.exif.assign(exif.data, exif.length);
    return result;
}

Picture parse_picture(std::string_view bytes, std::string_view place) {
    const Png png = parse_png(bytes, place, {50, "Scale it down: one pixel for each slat is enough."});
    Picture picture{png.width, png.height, std::vector<std::uint8_t>(png.rgba.size() / 4)};
    for (std::size_t pixel = 0; pixel < picture.darkness.size(); ++pixel)
        picture.darkness[pixel] = darkness_of(&png.rgba[4 * pixel]);
    return picture;
}

}  // namespace slatwright::picture_file
