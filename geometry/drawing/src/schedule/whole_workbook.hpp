#pragma once

#include <filesystem>

namespace slatwright {

/// Whether every XML part of the workbook ends with the tag that it begins with. libxlsxwriter passes its parts through
/// temporary files and does not notice when a full disk cuts one short.
[[nodiscard]] bool is_whole_workbook(const std::filesystem::path& path);

}  // namespace slatwright
