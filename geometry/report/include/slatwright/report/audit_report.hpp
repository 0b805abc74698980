#pragma once

#include <string>
#include <vector>

#include "slatwright/coverage/audit.hpp"

namespace slatwright {

/// For the terminal: coverage, the first findings, the message and the verdict.
[[nodiscard]] std::string audit_summary(const Audit& audit);

/// An object with the keys of `coverage.json`, `text` and `findings`. Its `passed` is the whole audit's.
[[nodiscard]] std::string audit_json(const Audit& audit);

/// A line for each finding, and one without a tag for each fault of the model as a whole.
[[nodiscard]] std::string findings_csv(const Audit& audit);

/// A line for each facade, with its grid and its coverage; then, against a design, one for each zone.
[[nodiscard]] std::string audit_coverage_csv(const Audit& audit);

/// "wrong type".
[[nodiscard]] std::string in_words(Fault fault);

/// "2 missing, 1 wrong type".
[[nodiscard]] std::string tally_of(const std::vector<Finding>& findings);

/// The sentences that report a model which is shifted or turned as a whole.
[[nodiscard]] std::string description_of(const Alignment& alignment);

}  // namespace slatwright
