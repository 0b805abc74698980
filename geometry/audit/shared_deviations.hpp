#pragma once

#include "slatwright/audit.hpp"

namespace slatwright::auditing {

/// Findings that have one deviation in common, by about the same amount.
struct DeviationGroup {
    std::string words;                  ///< "are {} short"
    std::string statement;              ///< "1,043 slats are 30 mm short"
    std::vector<std::size_t> findings;  ///< Ascending.
};

/// Those that `shared_deviations` has a sentence for, in the same order.
[[nodiscard]] std::vector<DeviationGroup> deviation_groups(const std::vector<Finding>& findings);

}  // namespace slatwright::auditing
