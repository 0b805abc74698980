#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "geometry/supports/section.hpp"
#include "slatwright/base.hpp"

namespace slatwright::supports {

/// A slat between two pins, or the span of a rail that is nearest to failing, in newtons and metres.
struct Span {
    std::string part;  ///< Its mark.
    std::string description;
    SectionProperties section;
    double length = 0;
    double force_coefficient = 0;
    double load = 0;  ///< For each metre, unfactored.
    double stress = 0;
    double stress_limit = 0;
    double deflection = 0;
    double deflection_limit = 0;
    double frequency = 0;  ///< Hz, about the weak axis.
    double weight = 0;
    std::string advice;  ///< For one that fails: what would pass.
    std::string rail;    ///< The tag of the rail that has this span. Empty for a slat.
    bool is_overhang = false;
    bool is_held = true;  ///< False for a rail on a single bracket.

    [[nodiscard]] bool passed() const { return is_held && stress <= stress_limit && deflection <= deflection_limit; }
    /// The larger share of either limit.
    [[nodiscard]] double use() const {
        return std::max({stress / stress_limit, deflection / deflection_limit, is_held ? 0 : 9.99});
    }
    [[nodiscard]] double reaction() const { return load * length / 2; }
};

/// Unfactored.
struct BracketLoad {
    double wind = 0;    ///< N, square to the wall, either way.
    double weight = 0;  ///< N
    double moment = 0;  ///< N m: of the weight, at the wall.
};

struct WindCheck {
    double height = 0;         ///< Above the ground.
    double peak_pressure = 0;  ///< Pa
    std::vector<Span> spans;   ///< One for each part that is a slat or a rail.
    bool passed = true;
    std::vector<BracketLoad> brackets;  ///< One for each of the screen's.
};

/// After EN 1991-1-4 with its recommended values. The screen has a wind, and its types' materials are known.
/// Throws InputError for a building that is too tall for the standard.
[[nodiscard]] WindCheck check_wind(const Screen& screen);

/// What the check is not, and then what it takes for granted.
[[nodiscard]] std::vector<std::string> wind_assumptions(const Screen& screen);

/// For a screen without a wind.
[[nodiscard]] Warnings warn_of_slender_slats(const Screen& screen);

}  // namespace slatwright::supports
