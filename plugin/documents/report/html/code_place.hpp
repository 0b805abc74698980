#pragma once

#include <optional>
#include <vector>

#include "slatwright/message.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::report {

/// A design on the distance-cost plane.
struct CodePlace {
    std::vector<Point2> curve;  ///< x is the mean width in metres, y the least divergence in bits.
    double limit = 0;           ///< The facades' limits as a mean width in metres, each weighted by its slats.
    OperatingPoint optimum;
    std::vector<OperatingPoint> tables;  ///< One for each table of the key.
    OperatingPoint slats;                ///< The slats as they stand.
};

/// None for an audit, without a key, or for issued slats that no code could have given.
[[nodiscard]] std::optional<CodePlace> code_place(const ReportContent& content);

}  // namespace slatwright::report
