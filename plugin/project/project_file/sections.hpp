#pragma once

#include <filesystem>

#include "plugin/project/project_file/value.hpp"
#include "slatwright/base.hpp"
#include "slatwright/screen.hpp"

// The larger parts of a project file. Each function takes the file's top table.

namespace slatwright::project_file {

[[nodiscard]] std::vector<SlatType> read_slat_types(const Value& top, const std::filesystem::path& folder,
                                                    Warnings& warnings);

/// The profile and the holes of one `[[slat]]`.
void read_section(const Value& table, const std::filesystem::path& folder, SlatType& type, Warnings& warnings);

/// `[wind]` and `[fabrication]`, for a plan that has its types and facades.
void read_works(const Value& top, Screen& plan);

[[nodiscard]] Site read_site(const Value& top, Warnings& warnings);

/// Adds the buildings and facades to `plan`, which has its name and slat types. `defaults` has the grid and limits.
void read_buildings(const Value& top, const Facade& defaults, Screen& plan, Warnings& warnings);

}  // namespace slatwright::project_file
