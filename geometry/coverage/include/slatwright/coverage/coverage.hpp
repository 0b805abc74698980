#pragma once

#include <string>
#include <vector>

#include "slatwright/layout/screen.hpp"

namespace slatwright {

/// Coverage is the share of some filled cells that their slats hide, seen square to the wall: 0 to 1.
/// Overlapping slats count once; empty cells do not count. A curved wall is unrolled.
struct ZoneCoverage {
    std::string name;
    std::size_t facade = 0;
    std::size_t slats = 0;
    double coverage = 0;
    double limit = 0;
    bool passed = true;  ///< Decided in whole micrometres, so equality passes.
};

struct RowCoverage {
    int row = 0;
    std::size_t slats = 0;
    double coverage = 0;
};

/// The share of a window's whole area that slats hide.
struct WindowCoverage {
    std::string name;
    double coverage = 0;
};

struct FacadeCoverage {
    std::string name;
    std::size_t slats = 0;
    double coverage = 0;
    double max = 0;
    double min = 0;
    bool passed = true;  ///< Every zone on it keeps its limit.
    bool reaches_min = true;
    std::vector<std::size_t> counts;  ///< By slat type.
    std::vector<RowCoverage> rows;    ///< From the top.
    std::vector<WindowCoverage> windows;
};

struct Coverage {
    std::size_t slats = 0;
    double coverage = 0;
    bool passed = true;               ///< Every zone keeps its limit.
    bool reaches_min = true;          ///< Every facade does.
    std::vector<std::size_t> counts;  ///< By slat type.
    std::vector<FacadeCoverage> facades;
    std::vector<ZoneCoverage> zones;
};

/// Measures the profiles where they stand, which need not be the middle of their cells.
[[nodiscard]] Coverage measure_coverage(const Screen& screen);

/// The same with the filled cells given as a blank sequence, for a built screen in which slats are missing or extra:
/// a cell that lost its slat still counts as area.
[[nodiscard]] Coverage measure_coverage(const Screen& screen, const Sequence& cells);

}  // namespace slatwright
