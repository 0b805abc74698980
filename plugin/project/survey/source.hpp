#pragma once

#include <filesystem>
#include <string>
#include <variant>

#include "plugin/project/survey/schedule.hpp"
#include "slatwright/base.hpp"
#include "slatwright/models.hpp"

namespace slatwright::survey {

/// What tells of the slats as built: solids, a schedule, or a sequence as it was typed.
using Source = std::variant<Model, Schedule, Sequence>;

/// Names a source in messages.
[[nodiscard]] std::string place_of(const std::filesystem::path& path);

/// Whether `path` is meant as a schedule or a sequence, going by its name.
[[nodiscard]] bool is_named_as_survey(const std::filesystem::path& path);

/// Tells the three apart by content. `alphabet` lists the slat types' symbols. Throws InputError or SystemError.
[[nodiscard]] Source read_source(const std::filesystem::path& path, std::string_view alphabet, Warnings& warnings,
                                 const Progress& progress);

/// Holds a source against the reference. A sequence must have the shape of its facades. Throws InputError.
[[nodiscard]] Audit audit_source(const Source& source, const Reference& reference, const Tolerance& tolerance,
                                 const std::string& place, Warnings& warnings);

}  // namespace slatwright::survey
