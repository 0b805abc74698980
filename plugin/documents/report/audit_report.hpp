#pragma once

#include "slatwright/audit.hpp"

namespace slatwright::report {

/// An audit's coverage with a count for each symbol: the shapes that the design does not know are all `unknown_slat`.
struct TallyBySymbol {
    explicit TallyBySymbol(const Audit& audit);

    Screen screen;  ///< Only its types and its zoning.
    Coverage coverage;
};

}  // namespace slatwright::report
