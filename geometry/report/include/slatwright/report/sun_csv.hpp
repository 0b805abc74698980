#pragma once

#include <ostream>
#include <vector>

#include "slatwright/sun/sunlit.hpp"
#include "slatwright/sun/weather.hpp"

namespace slatwright {

/// A line for each hour of `sunshine`: its time, the sun's direction, and the sunlit share of each facade and window.
void write_hourly_csv(std::ostream& out, const Screen& screen, const Sunshine& sunshine, const SunlitTable& hourly);

/// The first line of a file for EnergyPlus's Schedule:File:Shading.
void write_energyplus_header(std::ostream& out, const Screen& screen);

/// Its lines for some `days`. `table` has the same number of suns for each, at even steps.
void write_energyplus_days(std::ostream& out, const std::vector<Date>& days, const SunlitTable& table);

}  // namespace slatwright
