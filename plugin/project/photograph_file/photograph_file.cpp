#include "plugin/project/photograph_file/photograph_file.hpp"

#include <fmt/core.h>
#include <libexif/exif-data.h>

#include <algorithm>
#include <array>
#include <memory>

#include "plugin/project/photograph_file/jpeg.hpp"

namespace slatwright::photograph_file {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::size_t offset;
    std::string_view bytes;
    std::string_view format;
};

constexpr std::array<Signature, 17> signatures{{{0, "\xff\xd8\xff", "JPEG"},
                                                {0, "\x89PNG", "PNG"},
                                                {4, "ftyphe", "HEIC"},
                                                {4, "ftypmif", "HEIC"},
                                                {4, "ftypmsf", "HEIC"},
                                                {4, "ftypavi", "AVIF"},
                                                {4, "ftypcrx", "raw"},
                                                {0, "FUJIFILMCCD", "raw"},
                                                {8, "WEBPVP8", "WebP"},
                                                {0, "II*\0"sv, "TIFF or raw"},
                                                {0, "MM\0*"sv, "TIFF or raw"},
                                                {0, "GIF87a", "GIF"},
                                                {0, "GIF89a", "GIF"},
                                                {0, "\xff\x0a", "JPEG XL"},
                                                {3, "\x0cJXL ", "JPEG XL"},
                                                {3, "\x0cjP  ", "JPEG 2000"},
                                                {0, "8BPS\0"sv, "Photoshop"}}};

class Exif {
public:
    explicit Exif(const std::string& bytes) : data_(exif_data_new(), exif_data_unref) {
        const std::string marked = std::string(exif_mark) + bytes;
        exif_data_unset_option(data_.get(), EXIF_DATA_OPTION_FOLLOW_SPECIFICATION);  // It would add defaults.
        exif_data_load_data(data_.get(), reinterpret_cast<const unsigned char*>(marked.data()), marked.size());
    }

    /// 0 if the tag is absent. The thumbnail's tags do not count.
    [[nodiscard]] double number(ExifTag tag) const {
        if (!data_) return 0;
        const ExifEntry* entry = exif_content_get_entry(data_->ifd[EXIF_IFD_0], tag);
        if (entry == nullptr) entry = exif_content_get_entry(data_->ifd[EXIF_IFD_EXIF], tag);
        if (entry == nullptr || entry->data == nullptr || entry->size < exif_format_get_size(entry->format)) return 0;
        const ExifByteOrder order = exif_data_get_byte_order(data_.get());
        if (entry->format == EXIF_FORMAT_SHORT) return exif_get_short(entry->data, order);
        if (entry->format == EXIF_FORMAT_LONG) return exif_get_long(entry->data, order);
        if (entry->format != EXIF_FORMAT_RATIONAL) return 0;
        const ExifRational ratio = exif_get_rational(entry->data, order);
        return ratio.denominator == 0 ? 0 : 1. * ratio.numerator / ratio.denominator;
    }

    /// In pixels of a picture of this size. A focal length without the sensor's size tells nothing.
    [[nodiscard]] std::optional<double> focal(Point2 size) const {
        constexpr double film_diagonal = 43.27;
        double pixels = number(EXIF_TAG_FOCAL_LENGTH_IN_35MM_FILM) * length(size) / film_diagonal;
        if (pixels == 0) {
            const double unit = number(EXIF_TAG_FOCAL_PLANE_RESOLUTION_UNIT) == 3 ? 10 : 25.4;
            pixels = number(EXIF_TAG_FOCAL_LENGTH) * number(EXIF_TAG_FOCAL_PLANE_X_RESOLUTION) / unit;
        }
        return pixels > length(size) / 10 && pixels < 50 * length(size) ? std::optional(pixels) : std::nullopt;
    }

private:
    std::unique_ptr<ExifData, decltype(&exif_data_unref)> data_;
};

/// Transparent parts are white.
Stored stored_png(std::string_view bytes, std::string_view place) {
    auto [width, height, pixels, exif] = picture_file::parse_png(bytes, place, pixel_limit);
    const std::size_t count = pixels.size() / 4;
    for (std::size_t pixel = 0; pixel < count; ++pixel) {
        const int opacity = pixels[4 * pixel + 3];
        for (std::size_t i = 0; i < 3; ++i) pixels[3 * pixel + i] = 255 - (255 - pixels[4 * pixel + i]) * opacity / 255;
    }
    pixels.resize(3 * count);
    return {{static_cast<int>(width), static_cast<int>(height), std::move(pixels)}, {1. * width, 1. * height}, exif};
}

/// `orientation` is EXIF's, from 2 to 8.
photo::Raster upright(const photo::Raster& stored, int orientation) {
    const bool is_sideways = orientation >= 5;
    const bool from_right = orientation == 2 || orientation == 3 || orientation >= 7;
    const bool from_bottom = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    photo::Raster raster{is_sideways ? stored.height : stored.width, is_sideways ? stored.width : stored.height,
                         std::vector<std::uint8_t>(stored.rgb.size())};
    for (int y = 0; y < stored.height; ++y) {
        for (int x = 0; x < stored.width; ++x) {
            const int across = from_right ? stored.width - 1 - x : x;
            const int down = from_bottom ? stored.height - 1 - y : y;
            std::copy_n(&stored.rgb[stored.index(x, y)], 3,
                        &raster.rgb[is_sideways ? raster.index(down, across) : raster.index(across, down)]);
        }
    }
    return raster;
}

}  // namespace

std::string_view format_of(std::string_view start) {
    for (const auto& [offset, bytes, format] : signatures) {
        if (start.size() > offset && start.substr(offset).starts_with(bytes)) return format;
    }
    return start.size() > 10 && start.starts_with("BM") && start.substr(6, 4) == "\0\0\0\0"sv ? "BMP" : "";
}

void check_format(std::string_view start, std::string_view place) {
    const std::string_view format = format_of(start);
    if (format == "JPEG" || format == "PNG") return;
    if (format.empty())
        throw InputError(fmt::format("{} is neither a JPEG nor a PNG picture. Export it as JPEG.", place));
    throw InputError(fmt::format(
        "{} is in the format {}, but only JPEG and PNG are read. Export it as JPEG at full size{}.", place, format,
        format == "HEIC" ? ": on a Mac with File > Export in Preview or Photos, on Windows with Save as in Photos, on "
                           "Linux with heif-convert. An iPhone saves JPEG with Settings > Camera > Formats > Most "
                           "Compatible"
                         : " from any picture viewer"));
}

Photograph parse_photograph(std::string_view bytes, std::string_view place, double scale) {
    check_format(bytes, place);
    Stored stored = format_of(bytes) == "PNG" ? stored_png(bytes, place) : parse_jpeg(bytes, place, scale);
    const Exif exif(stored.exif);
    Photograph photograph{std::move(stored.raster), stored.size, exif.focal(stored.size)};
    const double orientation = exif.number(EXIF_TAG_ORIENTATION);
    if (orientation < 2 || orientation > 8) return photograph;
    photograph.raster = upright(photograph.raster, static_cast<int>(orientation));
    if (orientation >= 5) std::swap(photograph.size.x, photograph.size.y);
    return photograph;
}

}  // namespace slatwright::photograph_file
