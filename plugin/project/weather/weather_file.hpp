#pragma once

#include <filesystem>

#include "slatwright/sun.hpp"

namespace slatwright::weather_file {

/// An EPW file, or the one in a zip archive, which is how weather is downloaded. Throws InputError or SystemError.
[[nodiscard]] Weather read_weather(const std::filesystem::path& path);

}  // namespace slatwright::weather_file
