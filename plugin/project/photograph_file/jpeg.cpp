#include "plugin/project/photograph_file/jpeg.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <csetjmp>
#include <cstdio>
#include <cstdlib>
#include <memory>

// clang-format off
#include <jpeglib.h>
#include <jerror.h>
// clang-format on

namespace slatwright::photograph_file {
namespace {

/// Cameras write about ten. Each costs a pass over the whole picture.
constexpr int most_scans = 64;

/// The library reports a fault by a call that must not return.
struct Trap : jpeg_error_mgr {
    Trap() : jpeg_error_mgr{} {
        jpeg_std_error(this);
        error_exit = [](j_common_ptr codec) {
            std::longjmp(static_cast<Trap*>(codec->err)->back, 1);  // NOLINT(*-setjmp-longjmp,*-err52-cpp)
        };
        emit_message = [](j_common_ptr codec, int /*level*/) {
            // After these the library would make up pixels. A file that only lacks its last marker is whole.
            const int code = codec->err->msg_code;
            const bool lacks_scans = code == JWRN_JPEG_EOF && static_cast<Trap*>(codec->err)->has_scans;
            if (lacks_scans || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC)
                codec->err->error_exit(codec);
        };
    }

    /// `calls` must hold nothing that has a destructor.
    template <class Calls>
    [[nodiscard]] bool survives(const Calls& calls) {
        if (setjmp(back) != 0) return false;  // NOLINT(*-setjmp-longjmp,*-err52-cpp)
        calls();
        return true;
    }

    std::jmp_buf back{};
    bool has_scans = false;
};

class JpegReader {
public:
    JpegReader(std::string_view bytes, std::string_view place) : bytes_(bytes), place_(place) { codec_.err = &trap_; }
    ~JpegReader() { jpeg_destroy_decompress(&codec_); }
    JpegReader(const JpegReader&) = delete;
    JpegReader& operator=(const JpegReader&) = delete;

    Stored read(double scale) {
        guard([&] {
            jpeg_create_decompress(&codec_);
            jpeg_mem_src(&codec_, reinterpret_cast<const unsigned char*>(bytes_.data()), bytes_.size());
            jpeg_save_markers(&codec_, JPEG_APP0 + 1, 0xffff);
            jpeg_read_header(&codec_, TRUE);
        });
        pixel_limit.check(codec_.image_width, codec_.image_height, place_);
        Stored stored{.size = {1. * codec_.image_width, 1. * codec_.image_height}, .exif = exif()};
        start(std::max(scale, report_pixels / std::max(stored.size.x, stored.size.y)));
        stored.raster = pixels();
        return stored;
    }

private:
    template <class Calls>
    void guard(const Calls& calls) {
        if (trap_.survives(calls)) return;
        std::array<char, JMSG_LENGTH_MAX> reason{};
        trap_.format_message(reinterpret_cast<j_common_ptr>(&codec_), reason.data());
        throw InputError(
            fmt::format("{} is cut short, damaged or of a rare kind of JPEG ({}). Copy it from the camera again, or "
                        "export it as an ordinary JPEG.",
                        place_, reason.data()));
    }

    [[nodiscard]] std::string exif() const {
        for (const auto* marker = codec_.marker_list; marker != nullptr; marker = marker->next) {
            const std::string_view data(reinterpret_cast<const char*>(marker->data), marker->data_length);
            if (data.starts_with(exif_mark)) return std::string(data.substr(exif_mark.size()));
        }
        return {};
    }

    void start(double scale) {
        const bool is_inked = codec_.jpeg_color_space == JCS_CMYK || codec_.jpeg_color_space == JCS_YCCK;
        codec_.out_color_space = is_inked ? JCS_CMYK : JCS_RGB;
        codec_.scale_num = 1;
        for (codec_.scale_denom = 1; codec_.scale_denom < 8 && 2 * scale * codec_.scale_denom <= 1;)
            codec_.scale_denom *= 2;
        trap_.has_scans = codec_.progressive_mode != 0;
        monitor_.progress_monitor = [](j_common_ptr codec) {
            if (reinterpret_cast<j_decompress_ptr>(codec)->input_scan_number > most_scans) ERREXIT(codec, JERR_NOTIMPL);
        };
        codec_.progress = &monitor_;
        guard([&] { jpeg_start_decompress(&codec_); });
    }

    photo::Raster pixels() {
        photo::Raster raster{static_cast<int>(codec_.output_width), static_cast<int>(codec_.output_height)};
        raster.rgb.reserve(raster.index(0, raster.height));
        std::vector<std::uint8_t> line(std::size_t{codec_.output_width} * codec_.output_components);
        // Adobe's programs store what the ink leaves of the paper, and others the ink.
        const auto left_by = [&](int ink) { return codec_.saw_Adobe_marker != 0 ? ink : 255 - ink; };
        for (int y = 0; y < raster.height; ++y) {
            std::uint8_t* start = line.data();
            guard([&] { jpeg_read_scanlines(&codec_, &start, 1); });
            if (codec_.output_components == 3) {
                raster.rgb.insert(raster.rgb.end(), line.begin(), line.end());
                continue;
            }
            for (std::size_t i = 0; i < line.size(); ++i) {
                if (i % 4 < 3) raster.rgb.push_back(left_by(line[i]) * left_by(line[i | 3U]) / 255);
            }
        }
        return raster;
    }

    std::string_view bytes_;
    std::string_view place_;
    Trap trap_;
    jpeg_progress_mgr monitor_{};
    jpeg_decompress_struct codec_{};
};

}  // namespace

Stored parse_jpeg(std::string_view bytes, std::string_view place, double scale) {
    return JpegReader(bytes, place).read(scale);
}

std::string format_jpeg(const photo::Raster& raster) {
    Trap trap;
    jpeg_compress_struct codec{};
    codec.err = &trap;
    unsigned char* bytes = nullptr;
    unsigned long size = 0;
    const bool is_written = trap.survives([&] {
        jpeg_create_compress(&codec);
        jpeg_mem_dest(&codec, &bytes, &size);
        codec.image_width = raster.width;
        codec.image_height = raster.height;
        codec.input_components = 3;
        codec.in_color_space = JCS_RGB;
        jpeg_set_defaults(&codec);
        jpeg_set_quality(&codec, 82, TRUE);
        jpeg_start_compress(&codec, TRUE);
        for (int y = 0; y < raster.height; ++y) {
            auto* line = const_cast<std::uint8_t*>(&raster.rgb[raster.index(0, y)]);
            jpeg_write_scanlines(&codec, &line, 1);
        }
        jpeg_finish_compress(&codec);
    });
    jpeg_destroy_compress(&codec);
    if (!is_written) throw SystemError("There is not enough memory to put a photograph into the report.");
    const std::unique_ptr<unsigned char, decltype(&std::free)> owned(bytes, std::free);
    return {reinterpret_cast<const char*>(bytes), size};
}

}  // namespace slatwright::photograph_file
