#include "plugin/cli/command.hpp"
#include "slatwright/jobs.hpp"

namespace slatwright::cli {

Command preview_command() {
    return {"preview",
            "Design the screen and print its summary, without writing files",
            {{"PROJECT", "", "The project file, or its folder", true}},
            [](const Arguments& arguments, const Progress& progress) -> Outcome {
                const Project project = read_project(arguments.text("PROJECT"));
                const Design made = design(project, progress);
                return {summary(made), preview_json(project, made), made.warnings,
                        made.coverage.passed && made.stands_wind};
            }};
}

}  // namespace slatwright::cli
