#pragma once

#include "slatwright/audit.hpp"

namespace slatwright::report {

/// The zones, and then the windows that have a limit, as zones without a count of slats.
[[nodiscard]] std::vector<ZoneCoverage> limited_parts(const Coverage& coverage);

/// " for type and position": what a pass holds for.
[[nodiscard]] std::string scope_of(const Audit& audit);

/// Sentences on the delivery as a whole.
[[nodiscard]] std::vector<std::string> remarks_on(const Audit& audit);

/// Sentences on all that the verdict does not cover, the unseen slats included.
[[nodiscard]] std::vector<std::string> not_checked_in(const Audit& audit);

/// An audit's coverage with a count for each symbol: the shapes that the design does not know are all `unknown_slat`.
struct TallyBySymbol {
    explicit TallyBySymbol(const Audit& audit);

    Screen screen;  ///< Only its types and its zoning.
    Coverage coverage;
};

}  // namespace slatwright::report
