#pragma once

#include <string>

#include "geometry/capture/scan/cloud.hpp"
#include "slatwright/audit.hpp"

namespace slatwright::scanning {

/// Registers a cloud, reads each cell of the `chosen` facades and compares them with the reference, which has slats.
/// Throws InputError, naming `place`, if the cloud does not show the design.
[[nodiscard]] Audit audit_cloud(const Cloud& cloud, const Reference& reference, const std::vector<bool>& chosen,
                                const Tolerance& tolerance, const std::string& place, const Progress& progress);

}  // namespace slatwright::scanning
