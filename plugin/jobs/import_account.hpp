#pragma once

#include <string>

#include "slatwright/jobs.hpp"

namespace slatwright::jobs {

/// Counts the outer wall and the windows that got slats, and warns of each large wall that stays bare.
void account_for_walls(Import& imported, const Envelope& envelope, bool rows_were_fitted);

/// Those counts as a sentence.
[[nodiscard]] std::string shares_of(const Import& imported);

}  // namespace slatwright::jobs
