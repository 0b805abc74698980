#include "plugin/project/survey/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

#include "geometry/audit/survey_frame.hpp"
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
                     " has no header of a schedule. One of its first rows must name the column \"tag\" (or "
                     "\"facade\", \"row\" and \"column\"), and \"type\" or a measure such as \"x\" and \"y\". A point "
                     "file needs no header if its descriptions are the slats' tags.");
}

/// Sheets for different facades make one survey. Those that list the same slats are rivals.
bool list_same_slats(const std::vector<Schedule>& schedules) {
    std::map<std::string, const Schedule*> listed;
    for (const Schedule& schedule : schedules) {
        for (const auto& [number, cells] : schedule.lines()) {
            const std::string cell = cells[tag].empty()
                                         ? fmt::format("{}.{:0>2}.{:0>2}", cells[facade], cells[row], cells[column])
                                         : cells[tag];
            if (std::ranges::count(cell, '.') > 1 &&
                listed.emplace(caseless(cell), &schedule).first->second != &schedule)
                return true;
        }
    }
    return false;
}

Source read_workbook(const fs::path& path, const std::vector<std::string>& wanted) {
    check_input(path, "a survey", survey_bytes);
    Source source;
    std::vector<std::string> used;
    std::vector<std::string> unused;
    for (auto& [name, schedule] : sheets_in_workbook(path)) {
        const bool is_wanted =
            wanted.empty() ? schedule.has_header() : std::ranges::count(wanted, caseless(name), caseless) > 0;
        (is_wanted ? used : unused).push_back(fmt::format("\"{}\"", name));
        if (is_wanted && !schedule.has_header()) refuse_table(schedule.place());
        if (is_wanted) source.schedules.push_back(std::move(schedule));
    }
    if (used.size() < wanted.size()) {
        used.insert(used.end(), unused.begin(), unused.end());
        throw InputError(fmt::format("--sheet is \"{}\", but the sheets of {} are {}.", fmt::join(wanted, "\", \""),
                                     path.string(), fmt::join(used, ", ")));
    }
    if (used.empty()) refuse_table(path.string());
    if (used.size() > 1 && list_same_slats(source.schedules)) {
        throw InputError(
            fmt::format("{} lists the same slats on several sheets: {}. Choose the survey with `audit --sheet NAME`, "
                        "or save it as a file of its own.",
                        path.string(), fmt::join(used, ", ")));
    }
    if (!unused.empty())
        source.unused.push_back(
            fmt::format("These sheets of {} were not used: {}.", path.filename().string(), fmt::join(unused, ", ")));
    return source;
}

Source read_typed(const fs::path& path, std::string_view alphabet, Warnings& warnings) {
    const std::string place = place_of(path);
    const std::string text =
        read_text(path, "a model or a survey", survey_bytes, warnings, UnknownEncoding::lose_letters);
    if (text.find_first_not_of(" \t\n") == std::string::npos) {
        throw InputError(place + " is empty: it holds no slats. Give a model, a sequence or a schedule.");
    }
    if (auto schedule = schedule_in_text(text, place)) return {.schedules = {std::move(*schedule)}};
    try {
        return {.typed = parse_sequence(text, alphabet, place)};
    } catch (const InputError&) {
        if (has_extension(path, {".csv", ".tsv"})) refuse_table(place);
        throw;
    }
}

Source read_one(const fs::path& path, std::string_view alphabet, const std::vector<std::string>& sheets,
                Warnings& warnings, const Progress& progress) {
    if (is_model_file(path)) return {read_model(path, progress)};
    if (is_workbook(path)) return read_workbook(path, sheets);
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
            return {read_model(path, progress)};
        } catch (const InputError& as_model) {
            throw InputError(fmt::format("{}\nNor is it a survey: {}", as_model.what(), as_survey.what()));
        }
    }
}

template <class Item>
void append(std::vector<Item>& to, std::vector<Item> more) {
    std::ranges::move(more, std::back_inserter(to));
}

/// A point file does not say in which unit and order it is, so what fits is taken. A schedule's columns do say.
void report_frame(const auditing::SurveyFrame& frame, const Schedule& schedule, Audit& remarks) {
    const std::string& place = schedule.place();
    if (schedule.is_headless()) {
        remarks.notes.push_back(fmt::format("{} has no header. It was read as a point file in {}, with the {} first.",
                                            place, frame.places.name, frame.swapped ? "easting" : "northing"));
    } else if (frame.swapped) {
        remarks.model_faults.push_back(
            fmt::format("The x and y of {} are swapped, or else the screen is a mirror image of the design. If the "
                        "northing comes first, head the columns \"northing\" and \"easting\".",
                        place));
    }
    const bool may_be_any = schedule.is_point_file() && schedule.unit_of(x) == 1;
    if (frame.places.metres != 1 && !may_be_any) {
        remarks.model_faults.push_back(
            fmt::format("The coordinates of {} are {:.4g} times too large: its length unit is wrong. If they are in "
                        "{}, head the columns \"x ({})\" and so on.",
                        place, 1 / frame.places.metres, frame.places.name, frame.places.symbol));
    } else if (frame.places.metres != 1 && !schedule.is_headless()) {
        remarks.notes.push_back(
            fmt::format("{} names no unit. Its coordinates were read as {}.", place, frame.places.name));
    }
    if (frame.sizes.metres != 1 && frame.sizes.metres != frame.places.metres) {
        remarks.model_faults.push_back(
            fmt::format("The lengths of {} are {:.4g} times too large: its length unit is wrong. If they are in {}, "
                        "head the column \"length ({})\".",
                        place, 1 / frame.sizes.metres, frame.sizes.name, frame.sizes.symbol));
    }
}

Audit audit_lists(const Source& source, const Reference& reference, const Tolerance& tolerance,
                  const std::string& place, Warnings& warnings) {
    std::vector<Sighting> sightings;
    if (source.typed) sightings = sightings_of(in_shape_of(blank_of(reference.screen), *source.typed, place));
    Audit remarks{.not_checked = source.unused};
    for (const Schedule& schedule : source.schedules) {
        std::vector<Sighting> listed = sightings_in(schedule, reference, warnings);
        report_frame(auditing::put_right(listed, reference.screen, tolerance), schedule, remarks);
        append(sightings, std::move(listed));
        if (const auto unused = schedule.unused_columns(); !unused.empty()) {
            remarks.not_checked.push_back(
                fmt::format("These columns of {} were not used: {}.", schedule.place(), fmt::join(unused, ", ")));
        }
    }
    Audit audit = audit_survey(sightings, reference, tolerance);
    append(audit.model_faults, std::move(remarks.model_faults));
    append(audit.notes, std::move(remarks.notes));
    append(audit.not_checked, std::move(remarks.not_checked));
    return audit;
}

}  // namespace

std::string place_of(const fs::path& path) { return path == "-" ? "standard input" : path.string(); }

bool is_named_as_survey(const fs::path& path) {
    return path == "-" || has_extension(path, {".txt", ".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods"});
}

void join(Model& model, Model more) {
    for (Element& element : more.elements) element.mesh += model.meshes.size();
    append(model.meshes, std::move(more.meshes));
    append(model.elements, std::move(more.elements));
    append(model.skipped, std::move(more.skipped));
}

Source read_source(const std::vector<fs::path>& paths, std::string_view alphabet,
                   const std::vector<std::string>& sheets, Warnings& warnings, const Progress& progress) {
    if (!sheets.empty() && std::ranges::none_of(paths, is_workbook)) {
        throw InputError(
            fmt::format("--sheet is given, but {} is no .xlsx workbook. Leave it out.", place_of(paths.front())));
    }
    Source source = read_one(paths.front(), alphabet, sheets, warnings, progress);
    for (const fs::path& path : std::span(paths).subspan(1)) {
        Source more = read_one(path, alphabet, sheets, warnings, progress);
        if (more.model.has_value() != source.model.has_value()) {
            throw InputError(fmt::format("Of {} and {}, one is a model and one a survey. Audit each by itself.",
                                         place_of(paths.front()), place_of(path)));
        }
        if (more.model) join(*source.model, std::move(*more.model));
        if (more.typed) append(source.typed ? *source.typed : source.typed.emplace(), std::move(*more.typed));
        append(source.schedules, std::move(more.schedules));
        append(source.unused, std::move(more.unused));
    }
    return source;
}

Audit audit_source(const Source& source, const Reference& reference, const Tolerance& tolerance,
                   const std::string& place, Warnings& warnings) {
    if (reference.screen.slats.empty()) {
        throw InputError(fmt::format(
            "The key has no layout, so it cannot tell where the slats of {} belong. Use the key.json of the build.",
            place));
    }
    if (!source.model) return audit_lists(source, reference, tolerance, place, warnings);
    append(warnings, source.model->skipped);
    Audit audit = audit_model(*source.model, reference, tolerance, place);
    if (const Warnings& skipped = source.model->skipped; !skipped.empty()) {
        audit.not_checked.push_back(fmt::format("What could not be read of {} was not checked: see the {}.", place,
                                                counted(skipped.size(), "warning")));
    }
    return audit;
}

}  // namespace slatwright::survey
