#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "slatwright/core/sequence.hpp"

namespace slatwright {

/// Widths are whole micrometres, so that comparing them with a limit is exact.
using Micrometres = std::int64_t;

enum class Per { project, facade, row, bay };

/// "project", "facade", "row" or "bay".
[[nodiscard]] std::string_view name_of(Per per);

/// What the limit holds for. Bays count from a facade's lower left corner; those at its far edges may be smaller.
struct Zoning {
    Per per = Per::facade;
    int bay_columns = 0;
    int bay_rows = 0;
};

/// A facade's coverage limits as mean widths, in picometres a slat.
struct WidthLimit {
    std::int64_t max = 0;  ///< Never exceeded in any of its zones.
    std::int64_t min = 0;  ///< Aimed at on the facade as a whole.
    bool own = false;      ///< With `Per::project`, such a facade is a zone by itself.
};

struct Limits {
    Zoning zoning;
    std::vector<WidthLimit> facades;  ///< One for each facade of the sequence.
};

/// The sum of widths that `slats` slats may have at a mean of `picometres`, rounded down.
[[nodiscard]] Micrometres total_width(std::int64_t picometres, std::size_t slats);

struct Zone {
    std::string name;                  ///< "project", "facade A1", "A1 row 13", "A1 rows 01-02, columns 01-06"
    std::size_t facade = 0;            ///< The first facade that it lies on.
    std::vector<std::uint32_t> slats;  ///< Indices in reading order, ascending; never empty.
    Micrometres max_width = 0;         ///< The most that its slats' widths may add up to.
};

/// Every slat of `shape` in exactly one zone; zones in the order of their first slats. Only which cells are empty
/// matters.
[[nodiscard]] std::vector<Zone> zones_of(const Sequence& shape, const Limits& limits);

}  // namespace slatwright
