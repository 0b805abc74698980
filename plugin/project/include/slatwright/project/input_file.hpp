#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "slatwright/core/text.hpp"

namespace slatwright {

/// Throws InputError if `path` is missing, a folder or larger than `max_bytes`, and SystemError if it may not be
/// read. `what` names its kind in messages: "a project file".
void check_input(const std::filesystem::path& path, std::string_view what, std::size_t max_bytes);

/// A text file, however it was saved, as UTF-8 with LF line ends. "-" is standard input. Throws as `check_input`.
[[nodiscard]] std::string read_text(const std::filesystem::path& path, std::string_view what, std::size_t max_bytes,
                                    Warnings& warnings, UnknownEncoding unknown = UnknownEncoding::refuse);

/// `share/slatwright` beside the running program's `bin`, in a build tree as in an installation.
[[nodiscard]] std::filesystem::path data_folder();

/// The running program.
[[nodiscard]] std::filesystem::path program_path();

}  // namespace slatwright
