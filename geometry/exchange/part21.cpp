#include "geometry/exchange/part21.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <iterator>

#include "slatwright/base.hpp"

namespace slatwright::part21 {
namespace {

using namespace exchange;

constexpr std::size_t buffer_bytes = 1 << 16;

constexpr bool is_plain(char32_t point) { return point >= ' ' && point <= '~' && point != '\'' && point != '\\'; }

/// The bytes that a code point takes in a `\X2\` or `\X4\` run; 0 for ASCII, which needs none.
constexpr int run_width(char32_t point) {
    if (point >= ' ' && point <= '~') return 0;
    return point <= 0xFFFF ? 2 : 4;
}

void append_escaped(std::string& line, std::string_view text) {
    int open_run = 0;
    for (const char32_t point : code_points(text)) {
        const int width = run_width(point);
        if (width != open_run && open_run != 0) line += R"(\X0\)";
        if (width != open_run && width != 0) line += width == 2 ? R"(\X2\)" : R"(\X4\)";
        open_run = width;
        if (width == 0) {
            line.append(is_plain(point) ? 1 : 2, static_cast<char>(point));
        } else {
            fmt::format_to(std::back_inserter(line), "{:0{}X}", static_cast<std::uint32_t>(point), 2 * width);
        }
    }
    if (open_run != 0) line += R"(\X0\)";
}

}  // namespace

void append(std::string& line, Ref ref) {
    if (!ref) return line.push_back('$');
    const fmt::format_int digits(ref.id);
    line += '#';
    line.append(digits.data(), digits.size());
}

void append(std::string& line, const Code& code) { line += code.text; }

void append(std::string& line, std::string_view text) {
    line += '\'';
    if (std::ranges::all_of(text, [](unsigned char byte) { return is_plain(byte); })) {
        line += text;
    } else {
        append_escaped(line, text);
    }
    line += '\'';
}

void append(std::string& line, double number) {
    std::array<char, 32> buffer{};
    const auto end =
        std::to_chars(buffer.begin(), buffer.end(), rounded(number, 1e10), std::chars_format::general, 15).ptr;
    const std::string_view text(buffer.begin(), end);
    const auto exponent = text.find('e');
    line += text.substr(0, exponent);
    if (text.find('.') == std::string_view::npos) line += '.';
    if (exponent != std::string_view::npos) line.append("E").append(text.substr(exponent + 1));
}

void append(std::string& line, Point2 point) { fill(line, "(?,?)", point.x, point.y); }

void append(std::string& line, Point3 point) { fill(line, "(?,?,?)", point.x, point.y, point.z); }

std::string_view append_up_to_gap(std::string& line, std::string_view pattern) {
    const auto gap = pattern.find('?');
    line += pattern.substr(0, gap);
    return pattern.substr(gap + 1);
}

Writer::Writer(std::ostream& out, const Header& header, const Identity& identity) : out_(out) {
    const auto time = fmt::format("{:%Y-%m-%dT%H:%M:%S}Z", fmt::gmtime(static_cast<std::time_t>(identity.time_stamp)));
    const auto author = author_of(identity);
    fill(buffer_,
         "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((?),'2;1');\nFILE_NAME(?,?,(?),(?),?,?,'none');\n"
         "FILE_SCHEMA((?));\nENDSEC;\nDATA;\n",
         header.description, header.file_name, time, author, author, fmt::format("Slatwright {}", version()),
         fmt::format("Slatwright - Slatwright - {}", version()), header.schema);
}

void Writer::finish() {
    buffer_ += "ENDSEC;\nEND-ISO-10303-21;\n";
    flush();
}

void Writer::end_line() {
    buffer_ += ";\n";
    if (buffer_.size() >= buffer_bytes) flush();
}

void Writer::flush() {
    out_ << buffer_;
    buffer_.clear();
}

std::string author_of(const Identity& identity) { return identity.author.empty() ? "Not stated" : identity.author; }

}  // namespace slatwright::part21
