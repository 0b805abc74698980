#pragma once

#include <filesystem>

#include "plugin/project/project_file/value.hpp"
#include "slatwright/base.hpp"
#include "slatwright/project.hpp"

// The larger parts of a project file. Each function takes the file's top table.

namespace slatwright::project_file {

[[nodiscard]] std::vector<SlatType> read_slat_types(const Value& top, const std::filesystem::path& folder,
                                                    Warnings& warnings);

/// The profile and the holes of one `[[slat]]`.
void read_section(const Value& table, const std::filesystem::path& folder, SlatType& type, Warnings& warnings);

/// `[supports]`, for a plan that has its types. Makes room for them in `grid`.
void read_supports(const Value& top, Screen& plan, Grid& grid);

/// `[wind]` and `[fabrication]`, for a plan that has its types and facades.
void read_works(const Value& top, Screen& plan);

/// The language of the sheets, and the project's own words for it.
void read_language(const Value& top, const std::filesystem::path& folder, Project& project);

/// `[revision]`, for a project that has its facades and its message.
void read_revision(const Value& top, const std::filesystem::path& folder, Project& project);

[[nodiscard]] Site read_site(const Value& top, Warnings& warnings);

/// Adds the buildings and facades to `plan`, which has its name and slat types. `defaults` has the grid and limits.
void read_buildings(const Value& top, const Facade& defaults, Screen& plan, Warnings& warnings);

}  // namespace slatwright::project_file
