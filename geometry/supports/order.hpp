#pragma once

#include <string>
#include <vector>

#include "slatwright/screen.hpp"

namespace slatwright::supports {

/// Slats that come from one bar, whichever way they are mounted.
struct OrderPart {
    std::string mark;                ///< "S1"
    std::string description;         ///< "Slat 200 x 50 x 3 mm hollow"
    const SlatType* type = nullptr;  ///< The first of its types.
    std::string symbols;             ///< Of all of them.
    double length = 0;
    std::size_t count = 0;
    std::size_t spares = 0;
    std::optional<double> mass;  ///< kg each.
    double coated_area = 0;      ///< m2 each.
};

/// It refers to the screen's types.
[[nodiscard]] std::vector<OrderPart> parts_of(const Screen& screen);

/// Bars that are cut alike.
struct Cut {
    double stock = 0;
    std::size_t pieces = 0;  ///< From each.
    std::size_t bars = 0;
    double rest = 0;  ///< What is left of each after its trims, pieces and kerfs.
};

/// How a part and its spares are cut.
struct CutList {
    std::vector<Cut> cuts;
    std::size_t bars = 0;
    double waste = 0;  ///< The share of the bars that is no piece.
};

[[nodiscard]] CutList cut_list(const OrderPart& part, const Fabrication& fabrication);

/// The same from the bar that wastes least, of those from 3 to 7.5 m in steps of 50 mm. None unless it saves 1 % of
/// them.
[[nodiscard]] std::optional<CutList> from_special_bars(const OrderPart& part, Fabrication fabrication);

}  // namespace slatwright::supports
