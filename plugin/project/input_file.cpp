#include <fmt/core.h>

#include <array>
#include <fstream>
#include <iostream>

#include "slatwright/base.hpp"
#include "slatwright/project.hpp"

namespace slatwright {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_size(const std::string& place, std::string_view what, std::size_t max_bytes) {
    const std::size_t megabytes = max_bytes >> 20U;
    const std::string limit =
        megabytes >= 1024 ? fmt::format("{} GB", megabytes / 1024) : fmt::format("{} MB", megabytes);
    throw InputError(fmt::format("{} is past the limit of {} for {}. Check that it is the right file, or split it.",
                                 place, limit, what));
}

[[noreturn]] void fail_to_read(const std::string& place) {
    throw SystemError(fmt::format("Cannot read {}: {}.", place, std::generic_category().message(errno)));
}

/// Stops at the limit, since a pipe does not tell its size beforehand.
std::string read_bytes(std::istream& in, const std::string& place, std::string_view what, std::size_t max_bytes) {
    std::string bytes;
    std::array<char, 1 << 16> buffer{};
    while (in.read(buffer.data(), buffer.size()) || in.gcount() > 0) {
        bytes.append(buffer.data(), in.gcount());
        if (bytes.size() > max_bytes) refuse_size(place, what, max_bytes);
    }
    if (!in.eof()) fail_to_read(place);
    return bytes;
}

}  // namespace

void check_input(const fs::path& path, std::string_view what, std::size_t max_bytes) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (status.type() == fs::file_type::not_found || error == std::errc::filename_too_long) {
        throw InputError(fmt::format("{} does not exist. Give the path of {}.", path.string(), what));
    }
    if (fs::is_directory(status))
        throw InputError(fmt::format("{} is a folder. Give the path of {}.", path.string(), what));
    if (error) throw SystemError(fmt::format("Cannot read {}: {}.", path.string(), error.message()));
    if (!fs::is_regular_file(status)) return;  // To open a pipe would be to use it up.
    if (!std::ifstream(path)) fail_to_read(path.string());
    if (fs::file_size(path) > max_bytes) refuse_size(path.string(), what, max_bytes);
}

std::string read_text(const fs::path& path, std::string_view what, std::size_t max_bytes, Warnings& warnings,
                      UnknownEncoding unknown) {
    const std::string place = path == "-" ? "standard input" : path.string();
    std::ifstream file;
    if (path != "-") {
        check_input(path, what, max_bytes);
        file.open(path, std::ios::binary);
    }
    return decode_text(read_bytes(path == "-" ? std::cin : file, place, what, max_bytes), place, warnings, unknown);
}

}  // namespace slatwright
