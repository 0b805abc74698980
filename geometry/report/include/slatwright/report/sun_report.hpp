#pragma once

#include <string>
#include <vector>

#include "slatwright/sun/year.hpp"

namespace slatwright {

/// What a sun study found, as the object of `sun.json` and as a table for the terminal.
struct SunReport {
    std::string json;
    std::string table;
};

/// A whole study.
[[nodiscard]] SunReport sun_report(const SunStudy& study);

/// The direct shading alone, from `hourly` shares for the hours of `sunshine`.
[[nodiscard]] SunReport sun_report(const Screen& screen, const Sunshine& sunshine, const SunlitTable& hourly);

/// One direction.
[[nodiscard]] SunReport sun_report(SkyDirection sun, const std::vector<FacadeSunlit>& facades);

}  // namespace slatwright
