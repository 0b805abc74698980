/// Snippets to append to an EnergyPlus model.
#pragma once

#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/screen.hpp"

namespace slatwright::energyplus {

inline constexpr std::string_view shares_file = "sun-energyplus.csv";
inline constexpr std::string_view schedules_file = "sun-energyplus.idf";
inline constexpr std::string_view slats_file = "sun-energyplus-slats.idf";

/// Users' text with "_" for each sign that would end a field or start a comment.
[[nodiscard]] std::string field(std::string_view text);

/// A facade or a window.
struct Surface {
    std::string title;  ///< As in sun-hourly.csv.
    std::string name;   ///< What a model must call it. No two differ in case alone.
    bool is_window = false;
};

/// In the order of a SunlitTable.
[[nodiscard]] std::vector<Surface> surfaces_of(const Screen& screen);

/// Gives each surface its column of `shares_file` as its sunlit fraction.
void write_schedules(std::ostream& out, const Screen& screen, int steps_an_hour, std::size_t days);

/// The slats and supports as shading surfaces.
void write_slats(std::ostream& out, const Screen& screen);

}  // namespace slatwright::energyplus
