#include "plugin/cli/command.hpp"
#include "plugin/jobs/view.hpp"
#include "slatwright/jobs.hpp"

namespace slatwright::cli {

Command preview_command() {
    return {"preview",
            "Design the screen and print its summary, without writing files",
            {{"PROJECT", "", "The project file, or its folder", true},
             {"--view", "", "With --json: the data of the report's 3D view, in place of the key and each slat"}},
            [](const Arguments& arguments, const Progress& progress) -> Outcome {
                const Project project = read_project(arguments.text("PROJECT"));
                Design made = design(project, progress);
                std::string json = arguments.has("--view") ? jobs::view_json(project, made, made.warnings)
                                                           : preview_json(project, made);
                return {summary(made), std::move(json), made.warnings, made.coverage.passed && made.stands_wind};
            }};
}

}  // namespace slatwright::cli
