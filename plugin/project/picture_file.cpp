#include "plugin/project/picture_file.hpp"

#include <fmt/core.h>
#include <spng.h>

#include <memory>

namespace slatwright::picture_file {
namespace {

constexpr std::size_t most_pixels = 50'000'000;

/// Luma, as in ITU-R BT.601, times the pixel's opacity.
std::uint8_t darkness_of(const std::uint8_t* rgba) {
    return (255'000 - 299 * rgba[0] - 587 * rgba[1] - 114 * rgba[2]) * rgba[3] / 255'000;
}

}  // namespace

Picture parse_picture(std::string_view bytes, std::string_view place) {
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
    const std::size_t pixels = std::size_t{header.width} * header.height;
    if (pixels > most_pixels) {
        throw InputError(
            fmt::format("{} has {} by {} pixels, past the limit of 50 million. Scale it down: one pixel "
                        "for each slat is enough.",
                        place, grouped(header.width), grouped(header.height)));
    }
    std::vector<std::uint8_t> rgba(4 * pixels);
    check(spng_decode_image(png.get(), rgba.data(), rgba.size(), SPNG_FMT_RGBA8, SPNG_DECODE_TRNS));
    Picture picture{header.width, header.height, std::vector<std::uint8_t>(pixels)};
    for (std::size_t pixel = 0; pixel < pixels; ++pixel) picture.darkness[pixel] = darkness_of(&rgba[4 * pixel]);
    return picture;
}

}  // namespace slatwright::picture_file
