#pragma once

#include <optional>
#include <vector>

#include "geometry/supports/order.hpp"

namespace slatwright::supports {

struct CutPieces {
    std::size_t part = 0;
    std::size_t count = 0;  ///< From each bar.
    auto operator<=>(const CutPieces&) const = default;
};

/// Bars that are cut alike.
struct Cut {
    std::vector<CutPieces> pieces;  ///< From the longest.
    std::size_t bars = 0;
    double rest = 0;  ///< What is left of each after its trims, pieces and kerfs.
};

struct Cutting {
    double stock = 0;
    std::vector<Cut> cuts;
    std::size_t bars = 0;
    double waste = 0;  ///< The share of the bars that is no piece.
};

/// How the parts of one section, material and finish are cut, with their spares.
struct CutList {
    std::string profile;  ///< "Slat 200 x 50 x 3 mm hollow"
    Cutting from_stock;
    /// From the bar that wastes least, of those from 3 to 7.5 m in steps of 50 mm. None unless it saves 1 % of them.
    std::optional<Cutting> from_special_bars;
};

/// A few pieces take the fewest bars that they can; many are packed first-fit decreasing. Each fits into the stock.
[[nodiscard]] std::vector<CutList> cut_lists(const Order& order, const Fabrication& fabrication);

}  // namespace slatwright::supports
