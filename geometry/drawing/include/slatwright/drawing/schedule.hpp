#pragma once

#include <filesystem>
#include <ostream>

#include "slatwright/layout/screen.hpp"

namespace slatwright {

/// A header and a line for each slat in reading order, in metres and degrees. UTF-8, with a byte-order mark only if
/// a name needs it.
void write_schedule_csv(std::ostream& out, const Screen& screen);

/// The same as a workbook, with a bill of quantities. Its memory does not grow with the slats. Throws SystemError.
void write_schedule_workbook(const std::filesystem::path& path, const Screen& screen);

}  // namespace slatwright
