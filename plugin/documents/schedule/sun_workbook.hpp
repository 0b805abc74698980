#pragma once

#include <filesystem>

#include "slatwright/sun.hpp"

namespace slatwright::schedule {

/// For each facade and window: irradiation and shading factors by period, and the shares by direction.
void write_sun_workbook(const std::filesystem::path& path, const Identity& identity, const SunStudy& study);

}  // namespace slatwright::schedule
