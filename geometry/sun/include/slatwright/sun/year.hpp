#pragma once

#include "slatwright/sun/study.hpp"
#include "slatwright/sun/sunlit.hpp"
#include "slatwright/sun/weather.hpp"

namespace slatwright {

struct SunYear {
    SunStudy study;
    SunlitTable hourly;  ///< A sun for each hour of the weather.
};

/// Direct, diffuse and ground-reflected irradiation on every facade, row, cell and window. Uses all cores, with the
/// same result for any number of them.
[[nodiscard]] SunYear study_sun(const Screen& screen, const Sunshine& sunshine, const Progress& progress = no_progress);

}  // namespace slatwright
