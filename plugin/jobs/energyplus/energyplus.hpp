#pragma once

#include <functional>
#include <map>
#include <ostream>
#include <string>

#include "slatwright/jobs.hpp"

namespace slatwright::jobs {

/// Writers by the names of their files.
using Files = std::map<std::string, std::function<void(std::ostream&)>>;

/// The files for EnergyPlus. `host` may be null. The writers refer to the arguments.
[[nodiscard]] Files energyplus_files(const Screen& screen, const HostShape* host, const Sunshine& sunshine,
                                     const SunOptions& options, Warnings& warnings, const Progress& progress);

}  // namespace slatwright::jobs
