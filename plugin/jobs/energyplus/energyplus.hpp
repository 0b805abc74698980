#pragma once

#include <functional>
#include <map>
#include <ostream>
#include <string>

#include "slatwright/jobs.hpp"

namespace slatwright::jobs {

/// Writers by the names of their files.
using Files = std::map<std::string, std::function<void(std::ostream&)>>;

/// The files for EnergyPlus. `shadows` gives the sunlit shares for some suns. The writers refer to the arguments.
[[nodiscard]] Files energyplus_files(const Screen& screen, const Sunshine& sunshine, const SunOptions& options,
                                     const std::function<SunlitTable(std::vector<SkyDirection>)>& shadows,
                                     Warnings& warnings, const Progress& progress);

}  // namespace slatwright::jobs
