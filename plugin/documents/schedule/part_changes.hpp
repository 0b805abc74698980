#pragma once

#include "slatwright/drawings.hpp"

namespace slatwright::schedule {

/// Gives a revision that has its changed slats its `parts`, `refit` and `supports`.
void add_part_changes(Revision& revision, const Screen& before, const Screen& after);

}  // namespace slatwright::schedule
