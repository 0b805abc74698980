#pragma once

#include "geometry/supports/rail_line.hpp"
#include "slatwright/base.hpp"

namespace slatwright::supports {

/// Makes the rails, brackets and panels of a screen that has its support system and its mitres, in place of any that
/// it had.
void hang_rails(Screen& screen);

/// Adds those of the last rail.
void add_brackets(const Screen& screen, const RailLine& line, Supports& supports);

/// Of brackets that found no wall, or that stand farther apart than the system allows, and of too small a gap.
[[nodiscard]] Warnings warn_of_supports(const Screen& screen);

}  // namespace slatwright::supports
