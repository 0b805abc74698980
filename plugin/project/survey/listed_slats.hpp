#pragma once

#include <string_view>
#include <vector>

#include "plugin/project/survey/schedule.hpp"

namespace slatwright::survey {

/// The facades that the lines of schedules form, with no design to go by. Cells that no line names are empty.
/// Throws InputError for a line without a cell, or with a type that is none of `symbols`.
[[nodiscard]] Sequence sequence_in(const std::vector<Schedule>& schedules, std::string_view symbols);

}  // namespace slatwright::survey
