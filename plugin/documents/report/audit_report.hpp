#pragma once

#include "slatwright/audit.hpp"

namespace slatwright::report {

/// The zones, and then the windows that have a limit, as zones without a count of slats.
[[nodiscard]] std::vector<ZoneCoverage> limited_parts(const Coverage& coverage);

/// " for type and position": what a pass holds for.
[[nodiscard]] std::string scope_of(const Audit& audit);

/// "Passed for type: ..." or "Failed: ...", of an audit against a design.
[[nodiscard]] std::string verdict_on(const Audit& audit);

/// Sentences on the delivery as a whole.
[[nodiscard]] std::vector<std::string> remarks_on(const Audit& audit);

/// Sentences on all that the verdict does not cover, the unseen slats included.
[[nodiscard]] std::vector<std::string> not_checked_in(const Audit& audit);

[[nodiscard]] std::vector<std::size_t> unseen_by_facade(const Audit& audit);

/// "212 of 240 slats"
[[nodiscard]] std::string share_seen(const Audit& audit);

/// Whether a scan or photographs left slats unseen.
[[nodiscard]] bool wants_standpoints(const Audit& audit);

/// As a sentence.
[[nodiscard]] std::string coordinates_of(const Standpoint& standpoint);

/// A sentence on the unseen slats that no standpoint is for. Empty if there are none.
[[nodiscard]] std::string beyond_standpoints(const Audit& audit);

/// An audit's coverage with a count for each symbol: the shapes that the design does not know are all `unknown_slat`.
struct TallyBySymbol {
    explicit TallyBySymbol(const Audit& audit);

    Screen screen;  ///< Only its types and its zoning.
    Coverage coverage;
};

}  // namespace slatwright::report
