#pragma once

#include <filesystem>
#include <string>

namespace slatwright::input_file {

/// Empty unless it is a regular file that can be read, so that looking never uses up a pipe.
[[nodiscard]] std::string first_bytes(const std::filesystem::path& path, std::size_t most);

}  // namespace slatwright::input_file
