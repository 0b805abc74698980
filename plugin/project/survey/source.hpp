#pragma once

#include <filesystem>
#include <string>

#include "plugin/project/survey/schedule.hpp"
#include "slatwright/base.hpp"
#include "slatwright/models.hpp"

namespace slatwright::survey {

/// What tells of the slats as built: solids, or else schedules and sequences as they were typed.
struct Source {
    std::optional<Model> model;
    std::vector<Schedule> schedules;
    std::optional<Sequence> typed;
    std::vector<std::string> unused;  ///< Sentences on the sheets that were not read.
};

/// Names a source in messages.
[[nodiscard]] std::string place_of(const std::filesystem::path& path);

/// Whether `path` is meant as a schedule or a sequence, going by its name.
[[nodiscard]] bool is_named_as_survey(const std::filesystem::path& path);

/// Tells the three apart by content, and joins the files of one delivery. `alphabet` lists the slat types' symbols, and
/// `sheets` names those of a workbook to read, if it is not empty. Throws InputError or SystemError.
[[nodiscard]] Source read_source(const std::vector<std::filesystem::path>& paths, std::string_view alphabet,
                                 const std::vector<std::string>& sheets, Warnings& warnings, const Progress& progress);

/// Adds the shapes of another file.
void join(Model& model, Model more);

/// Holds a source against the reference. A sequence must have the shape of its facades. Throws InputError.
[[nodiscard]] Audit audit_source(const Source& source, const Reference& reference, const Tolerance& tolerance,
                                 const std::string& place, Warnings& warnings);

}  // namespace slatwright::survey
