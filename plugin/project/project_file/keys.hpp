#pragma once

#include "plugin/project/project_file/value.hpp"

namespace slatwright::project_file {

/// Refuses a key that the format does not have, anywhere in `table`, and names the nearest right one.
void check_keys(const Value& table);

}  // namespace slatwright::project_file
