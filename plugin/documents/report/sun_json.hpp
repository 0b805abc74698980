#pragma once

#include <string>
#include <vector>

#include "slatwright/sun.hpp"

namespace slatwright::report {

[[nodiscard]] std::string sun_json(const SunStudy& study);
[[nodiscard]] std::string sun_json(const Screen& screen, const Sunshine& sunshine, const SunlitTable& hourly);
[[nodiscard]] std::string sun_json(SkyDirection sun, const std::vector<FacadeSunlit>& facades);

}  // namespace slatwright::report
