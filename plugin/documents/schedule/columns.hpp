#pragma once

#include <array>
#include <functional>
#include <span>
#include <string_view>
#include <variant>

#include "slatwright/screen.hpp"

namespace slatwright::schedule {

struct ScheduleColumn {
    std::string_view name;
    int places = 0;  ///< Decimals that a spreadsheet shows.
    std::string_view meaning;
};

inline constexpr auto schedule_columns = std::to_array<ScheduleColumn>({
    {"tag", 0, "facade.row.column"},
    {"facade", 0, "The facade's name."},
    {"row", 0, "From 1 at the bottom."},
    {"column", 0, "From 1 at the left, seen from outside."},
    {"type", 0, "The name of the slat type."},
    {"x", 4, "The foot of the slat's axis in project coordinates, in metres."},
    {"y", 4, "As x."},
    {"z", 3, "The level of the slat's underside, in metres."},
    {"rotation", 2,
     "The direction of the wall, left to right seen from outside, in degrees anticlockwise from +X seen from above. "
     "It does not include the angle."},
    {"guid", 0, "The slat's GlobalId in the IFC model."},
    {"symbol", 0, "The type's letter on the elevations."},
    {"along", 4, "From the facade's left end to the slat's axis, measured along the wall, in metres."},
    {"length", 3, "The length to which the slat is cut, in metres."},
    {"width", 3, "The face-on width, in metres."},
    {"angle", 2, "How far the profile is turned against the wall, in degrees anticlockwise seen from above."},
    {"outer_edge", 0, "The side on which the slat stands furthest from the wall, seen from outside."},
});

using ScheduleValue = std::variant<std::string_view, double>;

/// Calls `take` with each slat's values in the order of the columns. Numbers are rounded to six decimals.
void for_each_schedule_line(const Screen& screen, const std::function<void(std::span<const ScheduleValue>)>& take);

}  // namespace slatwright::schedule
