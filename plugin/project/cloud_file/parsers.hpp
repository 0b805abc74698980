/// Point clouds from streams. Each parser throws InputError for what it cannot read.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <istream>
#include <string>
#include <vector>

#include "geometry/capture/scan/cloud.hpp"
#include "slatwright/base.hpp"

namespace slatwright::cloud_file {

/// In all files together. Each takes 12 bytes of memory, of which the portable build has 4 GB.
inline constexpr std::uint64_t most_points = sizeof(void*) < 8 ? 50'000'000 : 200'000'000;

/// Gathers the points of one file after another.
class Collector {
public:
    explicit Collector(Progress progress = no_progress) : progress_(std::move(progress)) {}

    /// Names the file in messages.
    std::string place;
    Warnings warnings;
    std::string suspicion;  ///< A sentence to add if the cloud turns out not to fit.
    bool names_us_feet = false;

    /// A header promises so many more. Throws InputError if that is past the limit.
    void expect(std::uint64_t count);

    /// Scanners write (0, 0, 0) or no number for a ray that did not return. Those are left out.
    void add(Point3 point);

    /// The file named by `place` has been read.
    void end_file();

    /// Of those that were added, the ones left out too.
    [[nodiscard]] std::uint64_t count() const { return count_; }

    [[noreturn]] void refuse(std::string_view reason) const;
    [[noreturn]] void refuse_as_cut() const;

    [[nodiscard]] scanning::Cloud cloud() &&;

private:
    void choose_origin();

    Progress progress_;
    scanning::Cloud cloud_;
    std::vector<Point3> first_;  ///< Those before the origin is chosen.
    std::uint64_t count_ = 0;
    std::uint64_t expected_ = 0;
};

/// The number at `bytes`.
template <class Number>
[[nodiscard]] Number number_at(const char* bytes, std::endian order = std::endian::little) {
    std::array<char, sizeof(Number)> copy{};
    std::copy_n(bytes, copy.size(), copy.begin());
    if (order != std::endian::native) std::ranges::reverse(copy);
    return std::bit_cast<Number>(copy);
}

/// A stream in large blocks, handed out as lines or as records.
class Blocks {
public:
    explicit Blocks(std::istream& in) : in_(in) {}

    /// Null if the stream ends first. They last until the next call.
    [[nodiscard]] const char* take(std::size_t count);

    /// Ends at LF, CR LF or CR. False at the end. A line of over a megabyte comes in parts.
    [[nodiscard]] bool line(std::string_view& text);

private:
    bool fill(std::size_t count);

    std::istream& in_;
    std::string bytes_;
    std::size_t at_ = 0;
    char line_end_ = 0;  ///< The first line's last byte, so that binary data may begin with LF after a CR.
};

/// LAS 1.0 to 1.4. False if the points are compressed: then only the header is read.
[[nodiscard]] bool parse_las(std::istream& in, Collector& points);

/// The vertices of a PLY file.
void parse_ply(std::istream& in, Collector& points);

/// A point to a line, as in XYZ and PTS files.
void parse_xyz(std::istream& in, Collector& points);

}  // namespace slatwright::cloud_file
