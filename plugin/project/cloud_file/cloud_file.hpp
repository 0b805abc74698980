#pragma once

#include <filesystem>

#include "plugin/project/cloud_file/parsers.hpp"

namespace slatwright::cloud_file {

/// By its first bytes or its name. An .xyz or .pts file that names slats is a total station's survey instead.
[[nodiscard]] bool is_cloud_file(const std::filesystem::path& path);

/// Adds a file's points. Throws InputError, or SystemError if its format needs a Python package that is not there.
void read_cloud_file(const std::filesystem::path& path, Collector& points);

}  // namespace slatwright::cloud_file
