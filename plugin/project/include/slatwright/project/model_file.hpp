#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "slatwright/core/progress.hpp"
#include "slatwright/layout/model.hpp"

namespace slatwright {

/// Whether `path` is meant as a model: it begins as a STEP, IFC or zipped IFC file does, or it is named as one.
/// `read_model` then reads it or says what is wrong with it. False for "-" and for spreadsheets. Does not throw.
[[nodiscard]] bool is_model_file(const std::filesystem::path& path);

/// A STEP, IFC or zipped IFC file, told apart by content. It has at least one element. Throws InputError for a file
/// that is empty, cut short, of another kind or too large, and SystemError if an IFC file finds no IfcOpenShell.
/// Products of the `ignored` IFC classes are only counted, in `Model::skipped`, which may leave no element.
[[nodiscard]] Model read_model(const std::filesystem::path& path, const Progress& progress = no_progress,
                               const std::vector<std::string>& ignored = {});

}  // namespace slatwright
