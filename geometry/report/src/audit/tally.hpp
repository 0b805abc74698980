#pragma once

#include "slatwright/coverage/audit.hpp"

namespace slatwright {

/// An audit's coverage with a count for each symbol: the shapes that the design does not know are all `unknown_slat`.
struct TallyBySymbol {
    explicit TallyBySymbol(const Audit& audit);

    Screen screen;  ///< Only its types and its zoning.
    Coverage coverage;
};

}  // namespace slatwright
