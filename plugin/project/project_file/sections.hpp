#pragma once

#include "plugin/project/project_file/value.hpp"
#include "slatwright/base.hpp"
#include "slatwright/screen.hpp"

// The larger parts of a project file. Each function takes the file's top table.

namespace slatwright::project_file {

[[nodiscard]] std::vector<SlatType> read_slat_types(const Value& top);

[[nodiscard]] Site read_site(const Value& top, Warnings& warnings);

/// Adds the buildings and facades to `plan`, which has its name and slat types. `defaults` has the grid and limits.
void read_buildings(const Value& top, const Facade& defaults, Screen& plan, Warnings& warnings);

}  // namespace slatwright::project_file
