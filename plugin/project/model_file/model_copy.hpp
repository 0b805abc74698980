#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "plugin/system/process.hpp"
#include "slatwright/base.hpp"

namespace slatwright::model_file {

using os::ScratchFile;

/// In bytes. Reading a model takes some seven times its size, and 32-bit addresses end at 4 GB.
inline constexpr std::size_t largest_model = sizeof(void*) < 8 ? std::size_t{256} << 20 : size_limits::model_bytes;

/// Whether `path` is a zip archive with an IFC or STEP file in it.
[[nodiscard]] bool holds_a_model(const std::filesystem::path& path);

/// The one IFC file in a zip archive. Throws InputError if there is not exactly one, or if it is too large.
[[nodiscard]] std::unique_ptr<ScratchFile> unzipped_ifc(const std::filesystem::path& path);

/// A STEP or IFC file in the plain ASCII that its standard asks for, however an editor has saved it; nothing if it
/// is that already.
[[nodiscard]] std::unique_ptr<ScratchFile> ascii_copy(const std::filesystem::path& path);

/// In lower case, with its dot.
[[nodiscard]] std::string extension_of(const std::filesystem::path& path);

}  // namespace slatwright::model_file
