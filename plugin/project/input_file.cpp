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

namespace {

std::string name_of_input(const fs::path& path) { return path == "-" ? "standard input" : path.string(); }

std::string bytes_of_input(const fs::path& path, std::string_view what, std::size_t max_bytes) {
    if (path == "-") return read_bytes(std::cin, name_of_input(path), what, max_bytes);
    check_input(path, what, max_bytes);
    std::ifstream file(path, std::ios::binary);
    return read_bytes(file, name_of_input(path), what, max_bytes);
}

}  // namespace

std::string read_text(const fs::path& path, std::string_view what, std::size_t max_bytes, Warnings& warnings,
                      UnknownEncoding unknown) {
    return decode_text(bytes_of_input(path, what, max_bytes), name_of_input(path), warnings, unknown);
}

std::string read_message_file(const fs::path& path, std::string_view encoding, Warnings& warnings) {
    constexpr std::string_view or_name_it =
        "Or name its code page in [message]: encoding = \"windows-1250\" for Central European, 1251 for Cyrillic, "
        "1252 for Western or 1254 for Turkish text.";
    const std::string place = name_of_input(path);
    const std::string bytes = bytes_of_input(path, "a message", size_limits::message_bytes);
    if (!encoding.empty()) return decode_text_in(bytes, place, encoding);
    try {
        const std::size_t before = warnings.size();
        std::string text = decode_text(bytes, place, warnings);
        if (const auto word = warnings.size() > before ? implausible_word(text) : std::nullopt) {
            throw InputError(fmt::format("{} is not UTF-8, and as Western text it would read \"{}\". Save it as UTF-8.",
                                         place, *word));
        }
        return text;
    } catch (const InputError& error) {
        if (bytes.find('\0') != std::string::npos) throw;
        throw InputError(fmt::format("{} {}", error.what(), or_name_it));
    }
}

}  // namespace slatwright
