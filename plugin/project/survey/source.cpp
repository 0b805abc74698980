#include "plugin/project/survey/source.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "plugin/project/model_file/model_copy.hpp"
#include "slatwright/project.hpp"

namespace slatwright::survey {
namespace {

using namespace model_file;

namespace fs = std::filesystem;

/// Room for the schedule of the largest project in UTF-16.
constexpr std::size_t survey_bytes = std::size_t{256} << 20;

bool has_extension(const fs::path& path, std::initializer_list<std::string_view> extensions) {
    return std::ranges::count(extensions, extension_of(path)) > 0;
}

[[noreturn]] void refuse_table(const std::string& place) {
    throw InputError(place +
                     " has no header of a schedule. One of its first rows must name the columns \"tag\" (or "
                     "\"facade\", \"row\" and \"column\") and \"type\" (or \"symbol\").");
}

Source read_workbook(const fs::path& path) {
    check_input(path, "a survey", survey_bytes);
    std::optional<Schedule> schedule = schedule_in_workbook(path);
    if (!schedule) refuse_table(path.string());
    return std::move(*schedule);
}

Source read_typed(const fs::path& path, std::string_view alphabet, Warnings& warnings) {
    const std::string place = place_of(path);
    const std::string text = read_text(path, "a model or a survey", survey_bytes, warnings);
    if (text.find_first_not_of(" \t\n") == std::string::npos) {
        throw InputError(place + " is empty: it holds no slats. Give a model, a sequence or a schedule.");
    }
    if (auto schedule = schedule_in_text(text, place)) return std::move(*schedule);
    try {
        return parse_sequence(text, alphabet, place);
    } catch (const InputError&) {
        if (has_extension(path, {".csv", ".tsv"})) refuse_table(place);
        throw;
    }
}

}  // namespace

std::string place_of(const fs::path& path) { return path == "-" ? "standard input" : path.string(); }

bool is_named_as_survey(const fs::path& path) {
    return path == "-" || has_extension(path, {".txt", ".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods"});
}

Source read_source(const fs::path& path, std::string_view alphabet, Warnings& warnings, const Progress& progress) {
    if (is_model_file(path)) return read_model(path, progress);
    if (is_workbook(path)) return read_workbook(path);
    if (has_extension(path, {".xlsx", ".xlsm", ".xls", ".ods"})) {
        check_input(path, "a survey", survey_bytes);
        throw InputError(path.string() +
                         " is cut short, locked by a password, or a workbook of another format. Save it as .xlsx or "
                         "as CSV.");
    }
    try {
        return read_typed(path, alphabet, warnings);
    } catch (const InputError& as_survey) {
        std::error_code error;
        if (is_named_as_survey(path) || !fs::is_regular_file(path, error)) throw;
        try {
            return read_model(path, progress);
        } catch (const InputError& as_model) {
            throw InputError(fmt::format("{}\nNor is it a survey: {}", as_model.what(), as_survey.what()));
        }
    }
}

Audit audit_source(const Source& source, const Reference& reference, const Tolerance& tolerance,
                   const std::string& place, Warnings& warnings) {
    if (reference.screen.slats.empty()) {
        throw InputError(fmt::format(
            "The key has no layout, so it cannot tell where the slats of {} belong. Use the key.json of the build.",
            place));
    }
    if (const auto* model = std::get_if<Model>(&source)) {
        warnings.insert(warnings.end(), model->skipped.begin(), model->skipped.end());
        return audit_model(*model, reference, tolerance, place);
    }
    const auto* schedule = std::get_if<Schedule>(&source);
    return audit_survey(schedule != nullptr
                            ? sightings_in(*schedule, reference, warnings)
                            : sightings_of(in_shape_of(blank_of(reference.screen), std::get<Sequence>(source), place)),
                        reference, tolerance);
}

}  // namespace slatwright::survey
