#include <fmt/core.h>

#include "plugin/project/cloud_file/parsers.hpp"

namespace slatwright::cloud_file {
namespace {

/// Where the public header block has each field.
namespace las {
constexpr std::size_t version = 24;
constexpr std::size_t header_size = 94;
constexpr std::size_t first_point = 96;
constexpr std::size_t format = 104;
constexpr std::size_t record_size = 105;
constexpr std::size_t short_count = 107;
constexpr std::size_t scales = 131;
constexpr std::size_t offsets = 155;
constexpr std::size_t least_header = 227;
constexpr std::size_t long_count = 247;
}  // namespace las

/// As the GeoTIFF key 3076 with the value 9003, or in well-known text.
bool names_us_feet(std::string_view records) {
    using namespace std::string_view_literals;
    return std::ranges::any_of(std::array{"\x04\x0C\0\0\x01\0\x2B\x23"sv, "US survey foot"sv, "Foot_US"sv, "ftUS"sv},
                               [&](std::string_view name) { return records.find(name) != std::string_view::npos; });
}

/// With the records that follow it, up to the first point.
std::string las_header(Blocks& blocks, const Collector& points) {
    const char* start = blocks.take(4);
    if (start == nullptr || std::string_view(start, 4) != "LASF")
        points.refuse("is no LAS or LAZ file: those begin with LASF. Export the scan again");
    std::string header = "LASF";
    const auto extend_to = [&](std::size_t size) {
        const char* more = blocks.take(size - header.size());
        if (more == nullptr) points.refuse_as_cut();
        header.append(more, size - header.size());
    };
    extend_to(las::least_header);
    if (header[las::version] != 1 || header[las::version + 1] < 0 || header[las::version + 1] > 5) {
        points.refuse(fmt::format("is LAS {}.{}, which cannot be read. Export it as LAS 1.2 or 1.4",
                                  int{header[las::version]}, int{header[las::version + 1]}));
    }
    const auto first_point = number_at<std::uint32_t>(&header[las::first_point]);
    if (first_point < las::least_header || first_point > 1 << 28)
        points.refuse("has a damaged header. Export the scan again");
    extend_to(first_point);
    return header;
}

std::uint64_t las_count(const std::string& header) {
    const std::size_t size = std::min<std::size_t>(header.size(), number_at<std::uint16_t>(&header[las::header_size]));
    const bool has_long = header[las::version + 1] >= 4 && size >= las::long_count + 8;
    const std::uint64_t count = has_long ? number_at<std::uint64_t>(&header[las::long_count]) : 0;
    return std::max<std::uint64_t>(count, number_at<std::uint32_t>(&header[las::short_count]));
}

}  // namespace

bool parse_las(std::istream& in, Collector& points) {
    Blocks blocks(in);
    const std::string header = las_header(blocks, points);
    const std::uint64_t count = las_count(header);
    points.expect(count);
    points.names_us_feet = points.names_us_feet || names_us_feet(header);
    const auto format = number_at<std::uint8_t>(&header[las::format]);
    if (format >= 64) return false;
    const auto size = number_at<std::uint16_t>(&header[las::record_size]);
    if (format > 10 || size < 20) {
        points.refuse(fmt::format(
            "has points of format {} and {} bytes, which LAS does not know. Export the scan again", format, size));
    }
    std::array<double, 3> scales{};
    std::array<double, 3> offsets{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        scales[axis] = number_at<double>(&header[las::scales + 8 * axis]);
        offsets[axis] = number_at<double>(&header[las::offsets + 8 * axis]);
        if (!std::isnormal(scales[axis]) || !std::isfinite(offsets[axis]))
            points.refuse("has a damaged header: a scale or an offset is no number. Export the scan again");
    }
    // LAS says to treat a withheld point as deleted. In 1.0 that bit was part of the class.
    const unsigned withheld = header[las::version + 1] == 0 ? 0 : format < 6 ? 0x80 : 0x04;
    for (std::uint64_t i = 0; i < count; ++i) {
        const char* record = blocks.take(size);
        if (record == nullptr) points.refuse_as_cut();
        const auto value = [&](std::size_t axis) {
            return number_at<std::int32_t>(record + 4 * axis) * scales[axis] + offsets[axis];
        };
        if ((number_at<std::uint8_t>(record + 15) & withheld) == 0) points.add({value(0), value(1), value(2)});
    }
    return true;
}

}  // namespace slatwright::cloud_file
