#include <fmt/format.h>

#include <algorithm>

#include "plugin/cli/command.hpp"
#include "plugin/jobs/formats.hpp"
#include "slatwright/jobs.hpp"
#include "slatwright/reports.hpp"

namespace slatwright::cli {
namespace {

const std::vector<std::string> schemas{"IFC4", "IFC2X3", "IFC4X3"};
const std::vector<std::string> papers{"A0", "A1", "A2", "A3"};

/// The choices are listed in the order of the enumeration.
template <class Enumeration>
void choose(Enumeration& setting, const std::vector<std::string>& choices, const std::string& typed) {
    if (!typed.empty()) setting = static_cast<Enumeration>(std::ranges::find(choices, typed) - choices.begin());
}

std::vector<std::string> formats_of(const Arguments& arguments) {
    std::vector<std::string> formats = arguments.list("--formats");
    for (std::string& name : formats) {
        std::ranges::transform(name, name.begin(), [](unsigned char letter) { return std::tolower(letter); });
        if (name.starts_with('.')) name.erase(0, 1);
        if (name == "stp") name = "step";
    }
    if (!arguments.has("--formats") || std::ranges::count(formats, "all") > 0) return format_names();
    std::erase(formats, "none");
    std::erase(formats, "json");  // Always written, as is the next.
    std::erase(formats, "txt");
    return formats;
}

/// A folder of files is named once.
std::string listed(std::vector<std::string> files) {
    for (std::string& file : files) file.erase(std::min(file.find('/'), file.size() - 1) + 1);
    files.erase(std::unique(files.begin(), files.end()), files.end());
    return fmt::format("{}", fmt::join(files, ", "));
}

Outcome run_build(const Arguments& arguments, const Progress& progress) {
    Project project = read_project(arguments.text("PROJECT"));
    choose(project.models.ifc_schema, schemas, arguments.text("--ifc-schema"));
    choose(project.drawings.paper, papers, arguments.text("--paper"));
    if (arguments.has("--context")) project.models.context = true;
    const std::string folder = arguments.text("--output");
    std::vector<jobs::Format> further;
    if (arguments.has("--with-3dm")) further.push_back(jobs::rhino_format(arguments.text("--with-3dm")));
    const auto [design, files] = jobs::build_with(project, folder, formats_of(arguments), further, progress);
    std::string json = summary_json(design);
    add_member(json, "files", json_strings(files));
    return {fmt::format("{}\nWritten to {}: {}\n", summary(design), folder, listed(files)), json, design.warnings,
            design.coverage.passed && design.stands_wind};
}

}  // namespace

Command build_command() {
    return {"build",
            "Design the screen and write its models, drawings, schedules and report",
            {{"PROJECT", "", "The project file, or its folder", true},
             {"-o,--output", "DIR", "The folder to write to", true},
             {"--formats", "LIST", fmt::format("Some of {}; or none. Default: all", fmt::join(format_names(), ","))},
             {"--ifc-schema", "SCHEMA", "In place of the project's models.ifc_schema", false, schemas},
             {"--context", "", "Add the plain building volumes to the models"},
             {"--paper", "SIZE", "In place of the project's drawings.paper", false, papers},
             {"--with-3dm", "FILE", "For the Python package, which hands in the format 3dm with it"}},
            run_build};
}

}  // namespace slatwright::cli
