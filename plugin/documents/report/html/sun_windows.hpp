#pragma once

#include "plugin/documents/report/html/markup.hpp"
#include "slatwright/sun.hpp"

namespace slatwright::report {

/// The shading factors of all facades and windows, and the figures of the one that the reader picks.
[[nodiscard]] Html sun_windows(const SunStudy& study);

}  // namespace slatwright::report
